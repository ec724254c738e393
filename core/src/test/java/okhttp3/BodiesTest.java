package okhttp3;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.io.BufferedReader;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.zip.GZIPInputStream;
import okio.Buffer;
import okio.ForwardingSource;
import okio.Okio;
import okio.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BodiesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16BE", "UTF-16LE", "UTF-32BE", "UTF-32LE"})
  void aByteOrderMarkOverridesTheDeclaredCharset(String charset) throws IOException {
    byte[] bytes = "\ufeffsterne 🐦 été".getBytes(Charset.forName(charset));
    MediaType latin1 = MediaType.get("text/plain; charset=iso-8859-1");

    assertThat(ResponseBody.create(bytes, latin1).string()).isEqualTo("sterne 🐦 été");
    assertThat(new BufferedReader(ResponseBody.create(bytes, latin1).charStream()).readLine())
        .isEqualTo("sterne 🐦 été");
  }

  @Test
  void theSharedEmptyBodyOutlivesBeingClosed() throws IOException {
    ResponseBody.EMPTY.charStream().close();
    ResponseBody.EMPTY.close();

    assertThat(ResponseBody.EMPTY.charStream().read()).isEqualTo(-1);
    assertThat(ResponseBody.EMPTY.string()).isEmpty();
  }

  /** On JDK 17 it looks for a further member only if some bytes are {@code available()}. */
  @Test
  void theJdksGzipReaderFindsEveryMemberInAByteStream() throws IOException {
    Buffer members = new Buffer();
    for (int i = 0; i < 100; i++) {
      members.write(Reply.gzip(new byte[] {'a'}));
    }
    Reply reply = Reply.status(200).body(members.readByteArray());
    try (ScriptedServer server = new ScriptedServer().enqueue(reply);
        OkHttpClient client = new OkHttpClient();
        Response response = client.newCall(Calls.get(server.url("/"))).execute()) {
      assertThat(new GZIPInputStream(response.body().byteStream()).readAllBytes()).hasSize(100);
    }
  }

  @Test
  void aGzippedBodyGetsNoEndingAfterAnUndeclaredException() {
    RequestBody failing =
        Calls.streamed(-1, false, sink -> throwUndeclared(new TimeoutException("as Kotlin may")));
    RequestBody gzipped = Calls.post("http://a.test", failing).newBuilder().gzip().build().body();
    Buffer sent = new Buffer();

    assertThatThrownBy(() -> gzipped.writeTo(sent)).isInstanceOf(TimeoutException.class);
    assertThatIOException().isThrownBy(() -> new GZIPInputStream(sent.inputStream()).read());
  }

  @SuppressWarnings("unchecked")
  private static <T extends Throwable> void throwUndeclared(Throwable failure) throws T {
    throw (T) failure;
  }

  @Test
  void aFileIsReadAnewEachTime() throws IOException {
    Path file = Files.writeString(folder.resolve("a"), "one");
    RequestBody body = RequestBody.create(file.toFile(), null);
    assertThat(written(body).readUtf8()).isEqualTo("one");

    Files.writeString(file, "three");

    assertThat(body.contentLength()).isEqualTo(5);
    assertThat(written(body).readUtf8()).isEqualTo("three");
  }

  @Test
  void aMissingFileIsNotSentAsAnEmptyOne() {
    RequestBody missing = RequestBody.create(folder.resolve("missing").toFile(), null);
    try (ScriptedServer server = new ScriptedServer().onRequest(request -> Reply.ok(""));
        OkHttpClient client = new OkHttpClient()) {
      Call call = client.newCall(new Request.Builder().url(server.url("/")).put(missing).build());

      assertThatIOException().isThrownBy(call::execute).withMessageContaining("missing");
      server.awaitClosed(0);
      assertThat(server.requests()).isEmpty();
    }
  }

  @Test
  void aDescriptorIsSentFromWhereItStandsAndOnlyOnce() throws IOException {
    Path file = Files.writeString(folder.resolve("a"), "skip rest");
    try (FileInputStream in = new FileInputStream(file.toFile())) {
      in.skipNBytes(5);
      RequestBody body = RequestBody.create(in.getFD(), null);

      assertThat(body.isOneShot()).isTrue();
      assertThat(written(body).readUtf8()).isEqualTo("rest");
      assertThatIOException().isThrownBy(() -> written(body));
    }
  }

  @Test
  void aGzippedBodyInflatesToTheOriginal() throws IOException {
    Buffer sent = written(gzipped(RequestBody.create("pay 10", null)));

    assertThat(new GZIPInputStream(sent.inputStream()).readAllBytes())
        .isEqualTo("pay 10".getBytes(UTF_8));
  }

  @Test
  void aGzippedBodyThatFailsHasNoValidEnding() {
    RequestBody failing =
        Calls.streamed(
            -1,
            false,
            sink -> {
              sink.writeUtf8("pay 10").flush();
              throw new IOException("disk gone");
            });
    Buffer sent = new Buffer();

    assertThatIOException()
        .isThrownBy(() -> gzipped(failing).writeTo(sent))
        .withMessage("disk gone");
    assertThatIOException()
        .isThrownBy(() -> new GZIPInputStream(sent.inputStream()).readAllBytes());
  }

  @Test
  void textOfABodyThatOverstatesItsLengthIsRead() throws IOException {
    ResponseBody body = ResponseBody.create(new Buffer().writeUtf8("short"), null, Long.MAX_VALUE);

    assertThat(body.string()).isEqualTo("short");
  }

  @Test
  void sourceThatReportsProgressMeetsItsEndOnce() throws IOException {
    List<Long> reads = new ArrayList<>();
    Source reporting =
        new ForwardingSource(new Buffer().writeUtf8("whole")) {
          @Override
          public long read(Buffer sink, long count) throws IOException {
            reads.add(super.read(sink, count));
            return reads.get(reads.size() - 1);
          }
        };

    assertThat(ResponseBody.create(Okio.buffer(reporting), null, -1).string()).isEqualTo("whole");
    assertThat(reads).containsExactly(5L, -1L);
  }

  private static RequestBody gzipped(RequestBody body) {
    return new Request.Builder().url("http://a.test/").post(body).gzip().build().body();
  }

  private static Buffer written(RequestBody body) throws IOException {
    Buffer content = new Buffer();
    body.writeTo(content);
    return content;
  }

  /** Closing empties the buffer, which another thread may do between any two reads. */
  @Test
  void bodyThatIsClosedWhileItIsReadIsNeverReturnedShort() {
    AtomicReference<ResponseBody> body = new AtomicReference<>();
    Source closedAtItsEnd =
        new ForwardingSource(new Buffer().writeUtf8("the whole body")) {
          @Override
          public long read(Buffer sink, long limit) throws IOException {
            long count = super.read(sink, limit);
            if (count < 0) {
              body.get().close();
            }
            return count;
          }
        };
    body.set(ResponseBody.create(Okio.buffer(closedAtItsEnd), null, -1));

    assertThatIOException().isThrownBy(body.get()::string).withMessageContaining("closed");
  }
}
