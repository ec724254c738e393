package okhttp3;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static okhttp3.Calls.code;
import static okhttp3.Calls.enqueue;
import static okhttp3.Calls.get;
import static okhttp3.Calls.post;
import static okhttp3.Calls.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tern.Proxies;
import dev.tern.testing.ClosedPort;
import dev.tern.testing.Loopback;
import dev.tern.testing.Peer;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.StandardProtocolFamily;
import java.net.URI;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import okio.BufferedSource;
import okio.ByteString;
import okio.Okio;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** HTTP proxies, tunnels, SOCKS5 and Unix domain sockets. */
class ProxyTest {
  private static final String OPEN = "HTTP/1.1 200 Connection established";
  private static final Reply CHALLENGE =
      Reply.status(407).header("Proxy-Authenticate", "Basic realm=\"p\"");

  @RegisterExtension final ScriptedServer proxy = new ScriptedServer();
  @RegisterExtension final ScriptedServer origin = ScriptedServer.tls();

  @AutoClose
  final OkHttpClient client =
      Wiring.CHANNEL
          .client()
          .proxy(new Proxy(Proxy.Type.HTTP, proxy.address()))
          .proxyAuthenticator(
              (route, response) ->
                  response.challenges().stream().anyMatch(c -> c.scheme().equals("Basic"))
                      ? response
                          .request()
                          .newBuilder()
                          .header("Proxy-Authorization", "secret")
                          .build()
                      : null)
          .build();

  private void tunnel(Peer peer) throws IOException {
    peer.readRequest().reply(OPEN).relayTo(origin.address());
  }

  private OkHttpClient through(Proxy other) {
    return client.newBuilder().proxy(other).build();
  }

  @Test
  void cleartextGoesToTheProxyWithItsUrlButNoUserOrFragment() throws IOException {
    proxy.enqueue(CHALLENGE, Reply.ok("a"));

    assertThat(text(client, get("http://u:p@far.test:81/x?y#z"))).isEqualTo("a");
    assertThat(proxy.requests().get(1).line()).isEqualTo("GET http://far.test:81/x?y HTTP/1.1");
    assertThat(proxy.requests().get(1).header("Proxy-Authorization")).isEqualTo("secret");
  }

  @Test
  void challengeWithABodyIsAnsweredOnTheSameConnection() throws IOException {
    proxy.onConnection(
        peer -> tunnel(peer.readRequest().reply(CHALLENGE.body("denied").chunked(2))));
    origin.enqueue(Reply.ok("a"));

    assertThat(text(client, get(origin.url("/")))).isEqualTo("a");
    assertThat(proxy.requests().get(1).header("Proxy-Authorization")).isEqualTo("secret");
    assertThat(origin.requests().get(0).header("Proxy-Authorization")).isNull();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Connection: close\nContent-Length: 0",
        "Content-Length: 0",
        "Server: x\n\nuntil close"
      })
  void proxyThatClosesAfterItsChallengeIsDialledAgain(String rest) throws IOException {
    String challenge = "HTTP/1.1 407 No\nProxy-Authenticate: Basic realm=\"p\"\n" + rest;
    proxy
        .onConnection(peer -> peer.readRequest().reply(challenge).close())
        .onConnection(this::tunnel);
    origin.enqueue(Reply.ok("a"));

    assertThat(text(client, get(origin.url("/")))).isEqualTo("a");
    assertThat(proxy.requests().get(1).header("Proxy-Authorization")).isEqualTo("secret");
  }

  @Test
  void endlessChallengesEnd() {
    proxy.onRequest(request -> CHALLENGE);

    assertThatIOException()
        .isThrownBy(() -> text(client, get(origin.url("/"))))
        .withMessage("Too many tunnel connections attempted: 21");
  }

  @Test
  void originInsideATunnelNeverGetsTheProxysCredentials() throws IOException {
    proxy.onConnection(this::tunnel);
    origin.enqueue(CHALLENGE);
    Request handSet =
        get(origin.url("/")).newBuilder().header("Proxy-Authorization", "mine").build();

    assertThat(code(client, handSet)).isEqualTo(407);
    assertThat(origin.requests())
        .singleElement()
        .matches(r -> r.header("Proxy-Authorization") == null);
  }

  @Test
  void credentialsForOneProxyDoNotFollowAFailoverToAnother() throws IOException {
    try (ScriptedServer direct = new ScriptedServer()) {
      List<Proxy> order = new ArrayList<>(List.of(client.proxy(), Proxy.NO_PROXY));
      proxy.enqueue(CHALLENGE.header("Connection", "close"));
      direct.enqueue(Reply.ok("a"));
      ProxySelector changing = selector(() -> List.of(order.remove(0)), new ArrayList<>());

      text(client.newBuilder().proxy(null).proxySelector(changing).build(), get(direct.url("/")));
      assertThat(direct.requests().get(0).header("Proxy-Authorization")).isNull();
    }
  }

  @Test
  void proxyItselfMayBeBehindTls() throws IOException {
    try (ScriptedServer secure = ScriptedServer.tls()) {
      secure.onConnection(this::tunnel).enqueue(Reply.ok("forwarded"));
      origin.onRequest(request -> Reply.ok("tunnelled"));
      OkHttpClient nested = through(Proxies.parse("https://me:p%40ss@localhost:" + secure.port()));

      assertThat(text(nested, get(origin.url("/")))).isEqualTo("tunnelled");
      assertThat(text(nested, post(origin.url("/"), "again"))).isEqualTo("tunnelled");
      assertThat(text(nested, get("http://far.test/"))).isEqualTo("forwarded");
      assertThat(secure.requests())
          .hasSize(2)
          .allMatch(r -> Credentials.basic("me", "p@ss").equals(r.header("Proxy-Authorization")));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"far.test", "under_score.test", "-odd.1x"})
  void failingProxyIsReportedAndNeverBypassed(String host) throws IOException {
    try (ClosedPort dead = new ClosedPort()) {
      List<SocketAddress> reported = new ArrayList<>();
      ProxySelector selector =
          selector(() -> List.of(new Proxy(Proxy.Type.HTTP, dead.address())), reported);
      OkHttpClient selecting =
          client
              .newBuilder()
              .proxy(null)
              .proxySelector(selector)
              .dns(name -> List.of(Loopback.ADDRESS))
              .build();

      assertThatThrownBy(() -> text(selecting, get(proxy.url(host, "/"))))
          .isInstanceOf(ConnectException.class);
      assertThat(reported).containsExactly(dead.address());
      assertThat(proxy.connectionCount()).isZero();
    }
  }

  @Test
  void socksProxyGetsTheNameAndEachClientsOwnPassword() throws IOException {
    List<String> heard = new CopyOnWriteArrayList<>();
    proxy.onRequest(request -> Reply.ok("a"));
    proxy.onEveryConnection(
        peer -> {
          InputStream in = peer.input();
          in.skipNBytes(4);
          peer.write(new byte[] {5, 2});
          heard.add(new String(in.readNBytes(5), ISO_8859_1));
          peer.write(new byte[] {1, 0});
          heard.add(new String(in.readNBytes(15), ISO_8859_1));
          peer.write(new byte[] {5, 0, 0, 3, 1, 'x', 0, 0}).serve();
        });

    text(through(Proxies.socks5("127.0.0.1", proxy.port(), "u", "1")), get("http://far.test/"));
    text(through(Proxies.socks5("127.0.0.1", proxy.port(), "u", "2")), get("http://far.test/"));

    String connect = "\5\1\0\3\10far.test\0P";
    assertThat(heard).containsExactly("\1\1u\0011", connect, "\1\1u\0012", connect);
  }

  @Test
  void socksRefusalSaysWhy() {
    proxy.onConnection(peer -> peer.write(new byte[] {5, 0, 5, 2}).awaitHangUp());

    assertThatIOException()
        .isThrownBy(
            () ->
                text(
                    through(new Proxy(Proxy.Type.SOCKS, proxy.address())), get("http://far.test/")))
        .withMessageEndingWith("could not connect to far.test:80: not allowed by its rules");
  }

  @Test
  @Tag("jvm") // Android has no Unix domain channels.
  void unixSocketCarriesCallsAndIsReused(@TempDir Path folder) throws Exception {
    Path path = folder.resolve("s");
    try (ServerSocketChannel listener = ServerSocketChannel.open(StandardProtocolFamily.UNIX)) {
      listener.bind(UnixDomainSocketAddress.of(path));
      OkHttpClient local = through(Proxies.unixSocket(path));
      CompletableFuture<String> first = enqueue(local.newCall(get("http://docker/a")));
      try (SocketChannel peer = listener.accept()) {
        BufferedSource in = Okio.buffer(Okio.source(Channels.newInputStream(peer)));
        assertThat(in.readUtf8LineStrict()).isEqualTo("GET /a HTTP/1.1");
        peer.write(ByteBuffer.wrap(Reply.ok("a").bytes()));
        assertThat(first.get()).isEqualTo("a");

        CompletableFuture<String> second = enqueue(local.newCall(get("http://docker/b")));
        assertThat(in.indexOf(ByteString.encodeUtf8("GET /b"))).isPositive();
        peer.write(ByteBuffer.wrap(Reply.ok("b").bytes()));
        assertThat(second.get()).isEqualTo("b");
      }
    }
  }

  @Test
  @Tag("jvm") // Android has no Unix domain channels.
  void missingUnixSocketIsNamed(@TempDir Path folder) {
    Path path = folder.resolve("absent");

    assertThatThrownBy(() -> text(through(Proxies.unixSocket(path)), get("http://docker/")))
        .isInstanceOf(ConnectException.class)
        .hasMessageContaining(path.toString());
  }

  private static ProxySelector selector(Supplier<List<Proxy>> choice, List<SocketAddress> failed) {
    return new ProxySelector() {
      @Override
      public List<Proxy> select(URI uri) {
        assertThat(uri.getHost()).isNotNull();
        return choice.get();
      }

      @Override
      public void connectFailed(URI uri, SocketAddress address, IOException e) {
        failed.add(address);
      }
    };
  }
}
