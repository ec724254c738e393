package okhttp3;

import static okhttp3.Calls.code;
import static okhttp3.Calls.get;
import static okhttp3.Calls.post;
import static okhttp3.Calls.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.testing.Peer;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Proxy;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** NTLM and Negotiate log in a connection, so every leg of their handshake stays on one. */
class ConnectionLoginTest {
  private static final Authenticator NTLM =
      (route, response) -> {
        boolean proxy = response.code() == 407;
        String challenge = response.header(proxy ? "Proxy-Authenticate" : "WWW-Authenticate");
        if (!challenge.startsWith("NTLM")) {
          return null;
        }
        return response
            .request()
            .newBuilder()
            .header(
                proxy ? "Proxy-Authorization" : "Authorization",
                challenge.equals("NTLM") ? "NTLM one" : "NTLM three")
            .build();
      };

  @RegisterExtension final ScriptedServer server = new ScriptedServer();

  @AutoClose
  final OkHttpClient client =
      Wiring.CHANNEL.client().authenticator(NTLM).proxyAuthenticator(NTLM).build();

  /**
   * Challenges each request before reading its body, until the login on this connection is done.
   */
  private static Peer logIn(Peer peer, int code, String version, String framing)
      throws IOException {
    String asks = code == 401 ? "WWW-Authenticate" : "Proxy-Authenticate";
    boolean challenged = false;
    while (true) {
      String given =
          peer.readHead().request().header(code == 401 ? "Authorization" : "Proxy-Authorization");
      if (challenged && "NTLM three".equals(given)) {
        return peer.readBody(OutputStream.nullOutputStream());
      }
      challenged = "NTLM one".equals(given);
      peer.write(
          version
              + " "
              + code
              + " No\r\n"
              + asks
              + (challenged ? ": NTLM two" : ": NTLM")
              + "\r\n"
              + framing.replace("~", "\r\n"));
      peer.readBody(OutputStream.nullOutputStream());
    }
  }

  @ParameterizedTest
  @CsvSource({"401, false", "401, true", "407, false", "407, true"})
  void largeUploadThatIsChallengedEarly(int code, boolean expect) throws IOException {
    server.onEveryConnection(
        peer -> logIn(peer, code, "HTTP/1.1", "Content-Length: 2~~no").reply(Reply.ok("in")));
    OkHttpClient chosen =
        client
            .newBuilder()
            .proxy(code == 407 ? new Proxy(Proxy.Type.HTTP, server.address()) : null)
            .build();
    Request upload = post(server.url("/"), RequestBody.create(new byte[16 << 20], null));

    assertThat(
            text(
                chosen,
                expect ? upload.newBuilder().header("Expect", "100-continue").build() : upload))
        .isEqualTo("in");
    assertThat(server.connectionCount()).isOne();
  }

  static Stream<Arguments> doubtfulChallenges() {
    return Stream.of(
        Arguments.of("HTTP/1.0", "Content-Length: 0~~"),
        Arguments.of("HTTP/1.1", "Keep-Alive: timeout=0~Content-Length: 0~~"),
        Arguments.of("HTTP/1.1", "Proxy-Connection: close~Content-Length: 0~~"),
        Arguments.of("HTTP/1.1", "Content-Length: 9~Transfer-Encoding: chunked~~0~~"),
        Arguments.of("HTTP/1.1", "Content-Length: 2000000~~" + "x".repeat(2_000_000)));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("doubtfulChallenges")
  void challengeThatWouldOtherwiseDropItsConnection(String version, String framing)
      throws IOException {
    server.onEveryConnection(peer -> logIn(peer, 401, version, framing).reply(Reply.ok("in")));
    OkHttpClient young = client.newBuilder().maxConnectionAge(Duration.ofMillis(1)).build();

    assertThat(text(young, post(server.url("/"), "pay"))).isEqualTo("in");
    assertThat(server.connectionCount()).isOne();
  }

  static Stream<Arguments> tunnelChallenges() {
    return Stream.concat(doubtfulChallenges(), Stream.of(Arguments.of("HTTP/1.1", "~")));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("tunnelChallenges")
  void loginForATunnel(String version, String framing) throws IOException {
    try (ScriptedServer origin = ScriptedServer.tls().enqueue(Reply.ok("in"))) {
      server.onEveryConnection(
          peer ->
              logIn(peer, 407, version, framing)
                  .reply("HTTP/1.1 200 OK")
                  .relayTo(origin.address()));
      OkHttpClient proxied =
          client.newBuilder().proxy(new Proxy(Proxy.Type.HTTP, server.address())).build();

      assertThat(text(proxied, get(origin.url("/")))).isEqualTo("in");
      assertThat(server.connectionCount()).isOne();
    }
  }
}
