package okhttp3.logging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.tern.testing.ClosedPort;
import dev.tern.testing.Reply;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import okhttp3.Call;
import okhttp3.FormBody;
import okhttp3.MediaType;
import okhttp3.MultipartBody;
import okhttp3.RequestBody;
import okhttp3.Response;
import okio.Buffer;
import okio.BufferedSink;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * An application's body may report progress or drain a stream, so the log adds no writing of it.
 */
class RequestBodiesTest extends LoggingScenario {
  @ParameterizedTest
  @CsvSource({"false, 4", "true, 4", "false, -1", "true, -1"})
  void bodyIsWrittenOnlyToTheServer(boolean network, long length) throws IOException {
    if (network) {
      client.addNetworkInterceptor(client.interceptors().remove(0));
    }
    server.enqueue(Reply.ok(""));
    Draining body = new Draining("once", length);

    try (Response response = post(body).execute()) {
      assertThat(response.request().body()).isSameAs(body);
    }

    assertThat(body.writes).isOne();
    assertThat(server.awaitRequest(0).bodyText()).isEqualTo("once");
    assertThat(log).containsSequence("", "once", "--> END POST (" + length + "-byte body)");
  }

  @Test
  void oneShotBodyIsLeftAlone() throws IOException {
    server.enqueue(Reply.ok(""));
    Draining body = new Draining("once", 4);
    body.oneShot = true;

    post(body).execute().close();

    assertThat(server.awaitRequest(0).bodyText()).isEqualTo("once");
    assertThat(log).contains("--> END POST (one-shot body omitted)");
  }

  @Test
  void laterInterceptorsStillSeeFormsAndMultiparts() throws IOException {
    List<RequestBody> seen = new CopyOnWriteArrayList<>();
    client.addInterceptor(
        chain -> {
          seen.add(chain.request().body());
          return chain.proceed(chain.request());
        });
    server.enqueue(Reply.ok(""), Reply.ok(""));
    FormBody form = new FormBody.Builder().add("a", "b").build();
    Draining file = new Draining("content", 7);

    post(form).execute().close();
    post(multipart(file, new Draining("more", 4))).execute().close();

    assertThat(seen.get(0)).isSameAs(form);
    assertThat(seen.get(1)).isInstanceOf(MultipartBody.class);
    assertThat(file.writes).isOne();
    assertThat(server.awaitRequest(1).bodyText()).contains("content", "more").isIn(log);
  }

  @Test
  void longPartsAreSentWholeAndLoggedInPart() throws IOException {
    server.enqueue(Reply.ok(""));
    String text = "x".repeat(3 << 20);

    post(multipart(new Draining(text, -1), new Draining(text, -1))).execute().close();

    String sent = server.awaitRequest(0).bodyText();
    assertThat(sent.length()).isGreaterThan(6 << 20);
    assertThat(log.get(3).equals(sent.substring(0, 4 << 20))).isTrue();
    assertThat(log.get(4)).isEqualTo("--> END POST (-1-byte body, first 4194304 bytes shown)");
  }

  @ParameterizedTest
  @CsvSource({"4, 1, 4-byte body", "-1, 0, body not sent in full"})
  void bodyThatNobodyWroteIsLoggedIfItsLengthIsKnown(long length, int writes, String note)
      throws IOException {
    Draining body = new Draining("once", length);
    try (ClosedPort closed = new ClosedPort()) {
      request.url("http://127.0.0.1:" + closed.port());
      assertThatIOException().isThrownBy(post(body)::execute);
    }

    assertThat(body.writes).isEqualTo(writes);
    assertThat(log.get(log.size() - 2)).isEqualTo("--> END POST (" + note + ")");
    assertThat(log).last().asString().startsWith("<-- HTTP FAILED: ");
  }

  @Test
  void canceledCallMakesNoProgress() {
    client.addInterceptor(
        chain -> {
          chain.call().cancel();
          return chain.proceed(chain.request());
        });
    Draining body = new Draining("once", 4);

    assertThatIOException().isThrownBy(post(body)::execute);

    assertThat(body.writes).isZero();
    assertThat(log).contains("--> END POST (body not sent in full)");
  }

  private Call post(RequestBody body) {
    return client.build().newCall(request.post(body).build());
  }

  private static MultipartBody multipart(RequestBody first, RequestBody second) {
    return new MultipartBody.Builder()
        .addFormDataPart("title", "holiday")
        .addFormDataPart("file", "a.txt", first)
        .addPart(new MultipartBody.Builder().addPart(second).build())
        .build();
  }

  private static final class Draining extends RequestBody {
    private final Buffer content = new Buffer();
    private final long length;
    boolean oneShot;
    int writes;

    Draining(String text, long length) {
      content.writeUtf8(text);
      this.length = length;
    }

    @Override
    public MediaType contentType() {
      return MediaType.get("text/plain");
    }

    @Override
    public long contentLength() {
      return length;
    }

    @Override
    public boolean isOneShot() {
      return oneShot;
    }

    @Override
    public void writeTo(BufferedSink sink) throws IOException {
      writes++;
      sink.writeAll(content);
    }
  }
}
