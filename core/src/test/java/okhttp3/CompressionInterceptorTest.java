package okhttp3;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.io.IOException;
import java.util.Arrays;
import okio.Buffer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class CompressionInterceptorTest {
  private static final byte[] HELLO = Reply.gzip("hello".getBytes(UTF_8));

  @RegisterExtension final ScriptedServer server = new ScriptedServer();
  private final OkHttpClient client =
      new OkHttpClient.Builder().addInterceptor(new CompressionInterceptor(Gzip.INSTANCE)).build();
  private final Request.Builder request = new Request.Builder().url(server.url("/"));

  @Test
  void decodesEveryMemberKeepsTrailersAndReusesTheConnection() throws IOException {
    byte[] twice = new Buffer().write(HELLO).write(HELLO).readByteArray();
    server.onRequest(received -> coded("GZIP", twice).chunked(7, "Sum: 1"));

    for (int i = 0; i < 2; i++) {
      try (Response response = call()) {
        assertThat(response.header("Content-Encoding")).isNull();
        assertThat(response.body().source().readUtf8()).isEqualTo("hellohello");
        assertThat(response.trailers().get("Sum")).isEqualTo("1");
      }
    }
    assertThat(server.awaitRequest(0).header("Accept-Encoding")).isEqualTo("gzip");
    assertThat(server.connectionCount()).isEqualTo(1);
  }

  @Test
  void cutBodyFails() {
    server.enqueue(coded("gzip", Arrays.copyOf(HELLO, HELLO.length - 1)));
    assertThatIOException().isThrownBy(() -> call().body().string());
  }

  @Test
  void emptyBodyIsEmptyWhateverItsCoding() throws IOException {
    server.enqueue(coded("gzip", new byte[0]));
    assertThat(call().body().string()).isEmpty();
  }

  @Test
  void callersOwnAcceptEncodingGetsTheRawBytes() throws IOException {
    server.enqueue(coded("gzip", HELLO));
    request.header("Accept-Encoding", "gzip");
    assertThat(call().body().bytes()).isEqualTo(HELLO);
  }

  @Test
  void rangeIsAskedForWithoutACodingSinceAPartCouldNotBeDecoded() throws IOException {
    server.enqueue(Reply.status(206).body("llo"));
    request.header("Range", "bytes=2-");

    assertThat(call().body().string()).isEqualTo("llo");
    assertThat(server.awaitRequest(0).header("Accept-Encoding")).isNull();
  }

  @Test
  void otherAndStackedCodingsStayAsTheyCame() throws IOException {
    server.enqueue(coded("other", HELLO), coded("other", HELLO).header("Content-Encoding", "gzip"));
    for (int i = 0; i < 2; i++) {
      Response response = call();
      assertThat(response.headers("Content-Encoding")).hasSize(i + 1);
      assertThat(response.body().bytes()).isEqualTo(HELLO);
    }
  }

  @Test
  void answerToHeadKeepsItsHeaders() throws IOException {
    server.enqueue("HTTP/1.1 200 OK\nContent-Encoding: gzip\nContent-Length: 25\n\n");
    request.head();
    try (Response response = call()) {
      assertThat(response.header("Content-Length")).isEqualTo("25");
    }
  }

  private Response call() throws IOException {
    return client.newCall(request.build()).execute();
  }

  private static Reply coded(String coding, byte[] body) {
    return Reply.status(200).header("Content-Encoding", coding).body(body);
  }
}
