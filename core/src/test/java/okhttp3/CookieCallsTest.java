package okhttp3;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.BrowserCookieJar;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.io.IOException;
import java.net.CookieHandler;
import java.net.CookieManager;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The ready jars at work in a client. */
class CookieCallsTest {
  @RegisterExtension final ScriptedServer server = new ScriptedServer();
  @TempDir Path folder;

  @Test
  void loginSurvivesARedirectAndARestart() throws IOException {
    server.enqueue(
        Reply.redirect(302, "/home").header("Set-Cookie", "id=7; Max-Age=3600"),
        Reply.ok(""),
        Reply.ok(""));

    get(BrowserCookieJar.persistent(folder.resolve("cookies.txt")));
    get(BrowserCookieJar.persistent(folder.resolve("cookies.txt")));

    assertThat(server.requests())
        .map(request -> request.header("Cookie"))
        .containsExactly(null, "id=7", "id=7");
  }

  @Test
  void bytesBeyondAsciiGoBackAsTheyCame() throws IOException {
    String pair = "city=K\u00E4se-Z\u00C3\u00BCrich";
    String reply = "HTTP/1.1 204 No Content\r\nSet-Cookie: " + pair + "\r\n\r\n";
    server.onEveryConnection(
        peer -> peer.readRequest().write(reply.getBytes(ISO_8859_1)).awaitHangUp());

    get(BrowserCookieJar.persistent(folder.resolve("cookies.txt")));
    get(BrowserCookieJar.persistent(folder.resolve("cookies.txt")));

    assertThat(server.awaitRequest(1).header("Cookie")).isEqualTo(pair);
  }

  @Test
  void bothNamesOfJavaNetCookieJarShareAHandler() throws IOException {
    CookieManager manager = new CookieManager();
    server.enqueue(Reply.ok("").header("Set-Cookie", "id=7"), Reply.ok(""));

    get(new JavaNetCookieJar(manager));
    get(new okhttp3.java.net.cookiejar.JavaNetCookieJar(manager));

    assertThat(server.awaitRequest(1).header("Cookie")).isEqualTo("id=7");
  }

  @ParameterizedTest
  @ValueSource(strings = {"http://{/", "http://a_b.example/", "http://%@a.example/#\u00A0"})
  void urlThatAUriCannotHoldBreaksNoHandler(String text) {
    HttpUrl url = HttpUrl.get(text);
    CookieJar jar = new JavaNetCookieJar(new CookieManager());

    jar.saveFromResponse(url, List.of(Cookie.parse(url, "a=b; Path=/other")));

    assertThat(jar.loadForRequest(url)).isEmpty();
  }

  @Test
  void failingHandlerFailsNoCall() throws IOException {
    server.enqueue(Reply.ok("done").header("Set-Cookie", "id=7"));
    CookieHandler broken =
        new CookieHandler() {
          @Override
          public Map<String, List<String>> get(URI uri, Map<String, List<String>> headers)
              throws IOException {
            throw new IOException("cannot read");
          }

          @Override
          public void put(URI uri, Map<String, List<String>> headers) throws IOException {
            throw new IOException("cannot write");
          }
        };

    assertThat(get(new JavaNetCookieJar(broken))).isEqualTo("done");
  }

  private String get(CookieJar jar) throws IOException {
    try (OkHttpClient client = new OkHttpClient.Builder().cookieJar(jar).build();
        Response response =
            client.newCall(new Request.Builder().url(server.url("/")).build()).execute()) {
      return response.body().string();
    }
  }
}
