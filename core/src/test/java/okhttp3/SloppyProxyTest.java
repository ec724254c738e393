package okhttp3;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static okhttp3.Calls.get;
import static okhttp3.Calls.text;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.Proxy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Proxies that bend their protocol, and that work with other clients. */
class SloppyProxyTest {
  @RegisterExtension final ScriptedServer proxy = new ScriptedServer();
  @RegisterExtension final ScriptedServer origin = ScriptedServer.tls().enqueue(Reply.ok("in"));

  private OkHttpClient.Builder through(Proxy.Type type) {
    return Wiring.CHANNEL.client().proxy(new Proxy(type, proxy.address()));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Content-Length: 3~~abc",
        "Content-Length: 3~~",
        "Content-Length: none~~",
        "Transfer-Encoding: chunked~~"
      })
  void successOfConnectMayAnnounceABody(String rest) throws IOException {
    proxy.onConnection(
        peer -> {
          peer.readHead();
          for (byte b : ("HTTP/1.1 200 OK~" + rest).replace("~", "\r\n").getBytes(ISO_8859_1)) {
            peer.write(new byte[] {b});
          }
          peer.relayTo(origin.address());
        });

    try (OkHttpClient client = through(Proxy.Type.HTTP).build()) {
      assertThat(text(client, get(origin.url("/")))).isEqualTo("in");
    }
  }

  @Test
  void socksProxyThatInsistsOnAPasswordTakesAnEmptyOne() throws IOException {
    proxy.onConnection(
        peer -> {
          InputStream in = peer.input();
          in.skipNBytes(1);
          assertThat(in.readNBytes(in.read())).contains(2);
          peer.write(new byte[] {5, 2});
          in.skipNBytes(1);
          assertThat(in.readNBytes(in.read())).isNotEmpty();
          assertThat(in.read()).isZero();
          peer.write(new byte[] {1, 0});
          in.skipNBytes(10);
          peer.write(new byte[] {0, 0, 0, 1, 0, 0, 0, 0, 0, 0}).relayTo(origin.address());
        });

    try (OkHttpClient client = through(Proxy.Type.SOCKS).build()) {
      assertThat(text(client, get(origin.url("/")))).isEqualTo("in");
    }
  }

  @Test
  void handSetCredentialsStayWithTheProxyAcrossARedirect() throws IOException {
    proxy.onEveryConnection(
        peer -> {
          while (!peer.readRequest().request().method().equals("CONNECT")) {
            boolean first = peer.request().target().contains("a.test");
            peer.reply(Reply.redirect(302, first ? "http://b.test/" : origin.url("/")));
          }
          peer.reply("HTTP/1.1 200 OK").relayTo(origin.address());
        });
    Request signed =
        get("http://a.test/").newBuilder().header("Proxy-Authorization", "key").build();

    try (OkHttpClient client = through(Proxy.Type.HTTP).build()) {
      assertThat(text(client, signed)).isEqualTo("in");
    }
    assertThat(proxy.awaitRequest(1).header("Proxy-Authorization")).isEqualTo("key");
    assertThat(origin.awaitRequest(0).header("Proxy-Authorization")).isNull();
  }

  @Test
  void handSetCookieFollowsItsSiteToHttps() throws IOException {
    proxy.onConnection(peer -> peer.readRequest().reply(Reply.redirect(301, "https://localhost/")));
    proxy.onConnection(
        peer -> peer.readRequest().reply("HTTP/1.1 200 OK").relayTo(origin.address()));
    Request request =
        get("http://localhost/")
            .newBuilder()
            .header("Cookie", "a=b")
            .header("Authorization", "c")
            .build();

    try (OkHttpClient client = through(Proxy.Type.HTTP).build()) {
      assertThat(text(client, request)).isEqualTo("in");
    }
    assertThat(origin.awaitRequest(0).header("Cookie")).isEqualTo("a=b");
    assertThat(origin.awaitRequest(0).header("Authorization")).isNull();
  }
}
