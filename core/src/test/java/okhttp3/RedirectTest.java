package okhttp3;

import static okhttp3.Calls.get;
import static okhttp3.Calls.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.tern.testing.ReceivedRequest;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.io.IOException;
import java.net.CookieManager;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Redirects and challenges, and the secrets that must not travel with them. */
class RedirectTest {
  @RegisterExtension final ScriptedServer server = new ScriptedServer();
  @RegisterExtension final ScriptedServer other = new ScriptedServer();

  @AutoClose
  final OkHttpClient client = new OkHttpClient.Builder().addSecretHeader("X-Api-Key").build();

  private Request withSecrets() {
    Headers headers =
        Headers.of(
            "Authorization",
            "a",
            "Cookie",
            "b=c",
            "Proxy-Authorization",
            "d",
            "x-api-key",
            "e",
            "Accept",
            "f");
    return get(server.url("/")).newBuilder().headers(headers).build();
  }

  @Test
  void secretsStayBehindForGoodOnceARedirectLeavesTheOrigin() throws IOException {
    server.enqueue(Reply.redirect(302, other.url("/")), Reply.ok("back"));
    other.enqueue(Reply.redirect(302, server.url("/back")));

    assertThat(text(client, withSecrets())).isEqualTo("back");
    for (ReceivedRequest later : List.of(other.requests().get(0), server.requests().get(1))) {
      assertThat(later.headerLines())
          .map(line -> line.substring(0, line.indexOf(':')))
          .containsExactly("Accept", "Host", "Connection", "Accept-Encoding", "User-Agent");
    }
  }

  @Test
  void secretsFollowARedirectWithinTheOrigin() throws IOException {
    server.enqueue(Reply.redirect(302, "/b"), Reply.ok(""));
    text(client, withSecrets());

    assertThat(server.requests().get(1).headerLines())
        .isEqualTo(server.requests().get(0).headerLines());
    assertThat(server.connectionCount()).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({
    "301,POST,GET",
    "303,PUT,GET",
    "307,POST,POST",
    "308,PUT,PUT",
    "302,QUERY,QUERY",
    "303,QUERY,GET"
  })
  void statusDecidesWhetherTheBodyGoesAlong(int code, String method, String next)
      throws IOException {
    server.enqueue(Reply.redirect(code, "/b"), Reply.ok(""));
    RequestBody body = RequestBody.create("ab", MediaType.get("text/plain"));
    text(client, new Request.Builder().url(server.url("/")).method(method, body).build());

    ReceivedRequest second = server.requests().get(1);
    assertThat(second.method()).isEqualTo(next);
    assertThat(second.bodyText()).isEqualTo(next.equals("GET") ? "" : "ab");
  }

  @Test
  void loopEndsAfterTwentyFollowUps() {
    server.onRequest(request -> Reply.redirect(302, "/"));

    assertThatIOException()
        .isThrownBy(() -> text(client, get(server.url("/"))))
        .withMessage("Too many follow-up requests: 21");
    assertThat(client.connectionPool().idleConnectionCount()).isEqualTo(1);
  }

  @Test
  void handSetCookiesAndTheJarsShareOneHeader() throws IOException {
    CookieJar jar =
        new CookieJar() {
          @Override
          public void saveFromResponse(HttpUrl url, List<Cookie> cookies) {}

          @Override
          public List<Cookie> loadForRequest(HttpUrl url) {
            return List.of(Cookie.parse(url, "b=stored"), Cookie.parse(url, "x=y"));
          }
        };
    server.enqueue(Reply.ok(""));
    text(
        client.newBuilder().cookieJar(jar).build(),
        withSecrets().newBuilder().addHeader("Cookie", "own=1;b =2").build());

    assertThat(server.requests().get(0).headers("Cookie")).containsExactly("own=1; b=stored; x=y");
  }

  @Test
  void cookieThatARedirectSetsReplacesTheHandSetOne() throws IOException {
    server.onRequest(
        request ->
            "sid=new".equals(request.header("Cookie"))
                ? Reply.ok("in")
                : Reply.redirect(302, "/").header("Set-Cookie", "sid=new"));
    OkHttpClient browser =
        client.newBuilder().cookieJar(new JavaNetCookieJar(new CookieManager())).build();

    assertThat(text(browser, get(server.url("/")).newBuilder().header("Cookie", "sid=old").build()))
        .isEqualTo("in");
  }

  @Test
  void authenticatorThatThrowsLeaksNoConnection() {
    server.enqueue(Reply.status(401).body("who?"));
    Authenticator broken =
        (route, response) -> {
          throw new IllegalStateException("bug");
        };

    assertThatIllegalStateException()
        .isThrownBy(
            () -> text(client.newBuilder().authenticator(broken).build(), get(server.url("/"))));
    assertThat(client.connectionPool().idleConnectionCount()).isEqualTo(1);
  }

  @Test
  void jvmAuthenticatorAnswersBasicChallenges() throws IOException {
    server.enqueue(Reply.status(401).header("WWW-Authenticate", "Basic realm=\"r\""), Reply.ok(""));
    java.net.Authenticator.setDefault(
        new java.net.Authenticator() {
          @Override
          protected PasswordAuthentication getPasswordAuthentication() {
            return new PasswordAuthentication(getRequestingPrompt(), new char[] {'p'});
          }
        });
    try {
      text(
          client.newBuilder().authenticator(Authenticator.JAVA_NET_AUTHENTICATOR).build(),
          get(server.url("/")));
    } finally {
      java.net.Authenticator.setDefault(null);
    }

    assertThat(server.requests().get(1).header("Authorization"))
        .isEqualTo(Credentials.basic("r", "p"));
  }

  @Test
  void jvmAuthenticatorFailsTheCallIfTheJdkRefusesTheHost() throws IOException {
    server.enqueue(
        Reply.redirect(302, "http://a{b.test/"),
        Reply.status(401).header("WWW-Authenticate", "Basic"));
    OkHttpClient proxied =
        client
            .newBuilder()
            .proxy(new Proxy(Proxy.Type.HTTP, server.address()))
            .authenticator(Authenticator.JAVA_NET_AUTHENTICATOR)
            .build();
    Request request = get("http://a.test/");

    if (Runtime.version().feature() < 20) {
      assertThat(Calls.code(proxied, request)).isEqualTo(401);
    } else {
      assertThatIOException().isThrownBy(() -> text(proxied, request)).withMessageContaining("{");
    }
  }
}
