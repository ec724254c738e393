package okhttp3.logging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Where the log departs from OkHttp's. The interop module compares all the rest. */
class StreamingBodiesTest {
  private static final String CHUNKED = "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n";

  @RegisterExtension final ScriptedServer server = new ScriptedServer();
  private final List<String> log = new CopyOnWriteArrayList<>();
  private final HttpLoggingInterceptor logging =
      new HttpLoggingInterceptor(line -> log.add(line.replaceAll("\\d+ms", "Nms")))
          .setLevel(HttpLoggingInterceptor.Level.BODY);
  private final OkHttpClient.Builder client = new OkHttpClient.Builder().readTimeout(Duration.ZERO);
  private final Request.Builder request = new Request.Builder().url(server.url("/"));

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void streamFlowsAndIsLoggedWhenItEnds(boolean network) throws IOException {
    server.onConnection(
        peer ->
            peer.readRequest()
                .write(CHUNKED + "2\r\na\n\r\n")
                .stall()
                .write("1\r\nb\r\n0\r\n\r\n"));
    (network ? client.networkInterceptors() : client.interceptors()).add(logging);

    try (Response response = client.build().newCall(request.build()).execute()) {
      assertThat(response.body().source().readUtf8LineStrict()).isEqualTo("a");
      server.release();
      assertThat(response.body().string()).isEqualTo("b");
    }
    assertThat(log).endsWith("", "a\nb", "<-- END HTTP (Nms, 3-byte body)");
  }

  @Test
  void closingAnEndlessStreamDoesNotWaitForIt() throws IOException {
    server.onConnection(peer -> peer.readRequest().write(CHUNKED + "1\r\na\r\n").awaitHangUp());

    try (Response response = call()) {
      response.body().source().require(1);
    }

    assertThat(log).endsWith("a", "<-- END HTTP (Nms, closed after 1 bytes)");
    server.awaitClosed(0);
  }

  @Test
  void finishedBodyThatIsClosedUnreadIsStillLogged() throws IOException {
    server.enqueue(Reply.ok("abc").chunked(1));
    call().close();
    assertThat(log).endsWith("abc", "<-- END HTTP (Nms, 3-byte body)");
  }

  @Test
  void brokenStreamFailsItsReader() throws IOException {
    server.onConnection(peer -> peer.readRequest().write(CHUNKED + "1\r\na\r\n").close());
    Response response = call();
    assertThatIOException().isThrownBy(() -> response.body().string());
    assertThat(log.get(log.size() - 1)).contains("failed with").endsWith("after 1 bytes)");
  }

  @Test
  void hugeBodiesPassWholeAndAreLoggedInPart() throws IOException {
    String huge = "x".repeat(5 << 20);
    server.enqueue(Reply.ok(huge));
    request.post(RequestBody.create(huge, null));

    assertThat(call().body().bytes().length).isEqualTo(5 << 20);

    assertThat(server.awaitRequest(0).body().length).isEqualTo(5 << 20);
    assertThat(log.get(2)).isEqualTo("--> END POST (5242880-byte body omitted)");
    assertThat(log.get(log.size() - 2).length()).isEqualTo(4 << 20);
    assertThat(log.get(log.size() - 1))
        .isEqualTo("<-- END HTTP (Nms, 5242880-byte body, first 4194304 bytes shown)");
  }

  @Test
  void gzipThatIsCorruptOrInflatesHugelyIsLeftToItsReader() throws IOException {
    request.header("Accept-Encoding", "gzip");
    for (byte[] body : List.of(Reply.gzip(new byte[5 << 20]), new byte[] {1, 2, 3})) {
      server.enqueue(Reply.status(200).header("Content-Encoding", "gzip").body(body));
      assertThat(call().body().bytes()).isEqualTo(body);
      assertThat(log).endsWith("<-- END HTTP (encoded body omitted)");
    }
  }

  private Response call() throws IOException {
    return client
        .build()
        .newBuilder()
        .addInterceptor(logging)
        .build()
        .newCall(request.build())
        .execute();
  }
}
