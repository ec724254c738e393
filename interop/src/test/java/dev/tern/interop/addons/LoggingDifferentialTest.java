package dev.tern.interop.addons;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.interop.Bodies;
import dev.tern.interop.differential.RealOkHttp;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import okhttp3.FormBody;
import okhttp3.MediaType;
import okhttp3.MultipartBody;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okhttp3.logging.HttpLoggingInterceptor;
import okhttp3.logging.LoggingEventListener;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The same calls give the same log on Tern and on OkHttp, times and the User-Agent apart. */
class LoggingDifferentialTest {
  private static final List<Reply> REPLIES =
      List.of(
          Reply.ok("héllo\nworld").header("X-Secret", "s").header("Set-Cookie", "a=b"),
          Reply.ok(""),
          Reply.status(204),
          Reply.status(204).header("Content-Length", 0),
          Reply.status(304),
          Reply.status(500).body("broken"),
          Reply.transcript("HTTP/1.1 200\nContent-Length: 1\n\nx"),
          Reply.ok("chunked").chunked(2),
          Reply.ok("").chunked(1),
          Reply.ok("x".repeat(70_000)),
          Reply.status(200).gzipBody("zipped"),
          Reply.status(200).gzipBody("zipped").chunked(9),
          Reply.status(200).gzipBody("\0\1"),
          Reply.ok("x").header("Content-Encoding", "br"),
          Reply.ok("x").header("Content-Encoding", "identity"),
          Reply.ok("data: x\n\n").header("Content-Type", "text/event-stream"),
          Reply.status(200)
              .header("Content-Type", "text/plain; charset=iso-8859-1")
              .body("café au lait".getBytes(ISO_8859_1)),
          Reply.status(200).body("café".getBytes(ISO_8859_1)),
          Reply.ok("x".repeat(15) + "\0"),
          Reply.ok("x".repeat(16) + "\0"),
          Reply.ok("😀".repeat(15) + "\u0085"),
          Reply.ok("\t\r\n\u001f"));

  @RegisterExtension final ScriptedServer server = new ScriptedServer();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "NONE application",
        "BASIC application",
        "BASIC network",
        "HEADERS application",
        "HEADERS network",
        "BODY application",
        "BODY network",
        "NONE events"
      })
  void logsMatch(String mode) {
    server.onRequest(
        request ->
            request.method().equals("HEAD")
                ? Reply.status(200).header("Content-Length", 5)
                : REPLIES.get(Integer.parseInt(request.target().replaceAll("^/(\\d+).*", "$1"))));
    BiFunction<String, String, List<String>> okhttp = RealOkHttp.load(Calls.class);
    // The events of bodiless responses are compared with those of other calls.
    String url = server.url("/") + "#" + (mode.endsWith("events") ? 0 : REPLIES.size());

    List<String> expected = okhttp.apply(mode, url);

    assertThat(expected.isEmpty()).isEqualTo(mode.equals("NONE application"));
    assertThat(new Calls().apply(mode, url)).containsExactlyElementsOf(expected);
  }

  static final class Calls implements BiFunction<String, String, List<String>> {
    private static final MediaType TEXT = MediaType.get("text/plain");

    @Override
    public List<String> apply(String mode, String urlAndCount) {
      List<String> log = new ArrayList<>();
      HttpLoggingInterceptor.Logger logger =
          line -> log.add(line.replaceAll("\\d+ ?ms", "Nms").replaceAll("^(User-Agent:).*", "$1"));
      HttpLoggingInterceptor logging = new HttpLoggingInterceptor(logger);
      logging.setLevel(HttpLoggingInterceptor.Level.valueOf(mode.substring(0, mode.indexOf(' '))));
      logging.redactHeader("x-secret");
      logging.redactQueryParams("KEY", "bare");
      OkHttpClient.Builder builder = new OkHttpClient.Builder();
      (mode.endsWith("network") ? builder.networkInterceptors() : builder.interceptors())
          .add(logging);
      if (mode.endsWith("events")) {
        builder.eventListenerFactory(new LoggingEventListener.Factory(logger));
      }
      OkHttpClient client = builder.build();
      int hash = urlAndCount.indexOf('#');
      for (Request.Builder request :
          requests(
              urlAndCount.substring(0, hash), Integer.parseInt(urlAndCount.substring(hash + 1)))) {
        try (Response response = client.newCall(request.build()).execute()) {
          response.body().bytes();
        } catch (IOException e) {
          throw new AssertionError(e);
        }
      }
      client.connectionPool().evictAll();
      return log;
    }

    private static List<Request.Builder> requests(String url, int replyCount) {
      List<Request.Builder> requests = new ArrayList<>();
      for (int i = 0; i < replyCount; i++) {
        requests.add(to(url + i));
      }
      String first = url + 0;
      RequestBody text = RequestBody.create("héllo", TEXT);
      RequestBody binary = RequestBody.create(new byte[] {0, 1});
      requests.addAll(
          List.of(
              to(first + "?a=%20b+c&key=1&Key=2&bare&other#f").header("X-Secret", "s"),
              to(first).head(),
              to(first).post(text),
              to(first).put(text).header("Content-Type", "a/b"),
              to(first).post(text).gzip(),
              to(first).post(text).header("Content-Encoding", "br"),
              to(first).post(binary),
              to(first).post(binary).gzip(),
              to(first).post(RequestBody.EMPTY),
              to(first).post(new FormBody.Builder().add("a", "é").build()),
              to(first).post(new MultipartBody.Builder("b").addFormDataPart("a", "b").build()),
              to(first).post(Bodies.streamed(-1, sink -> sink.writeUtf8("streamed"))),
              to(first).post(Bodies.oneShot("streamed"))));
      return requests;
    }

    private static Request.Builder to(String url) {
      return new Request.Builder().url(url);
    }
  }
}
