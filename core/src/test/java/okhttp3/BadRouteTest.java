package okhttp3;

import static okhttp3.Calls.get;
import static okhttp3.Calls.post;
import static okhttp3.Calls.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.junit.jupiter.api.Named.named;

import dev.tern.testing.Loopback;
import dev.tern.testing.Peer;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import dev.tern.testing.ScriptedServer.Script;
import dev.tern.testing.TestCertificates;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The first of two addresses, or of two proxies, takes connections and then fails. */
class BadRouteTest {
  private static final InetAddress BAD = Loopback.address(2);
  private static final Duration SHORT = Duration.ofMillis(400);

  @RegisterExtension
  final ScriptedServer good =
      new ScriptedServer().onRequest(request -> Reply.ok("ok").header("Connection", "close"));

  @RegisterExtension final ScriptedServer bad = new ScriptedServer(BAD, good.port(), null);

  @AutoClose
  final OkHttpClient client =
      new OkHttpClient.Builder()
          .fastFallback(false)
          .dns(host -> List.of(BAD, Loopback.ADDRESS))
          .build();

  private final Request order = post(good.url("two.test", "/"), "pay");

  static Stream<Named<Script>> faults() {
    return Stream.of(
        named("never answers", Peer::stall),
        named("hangs up", peer -> peer.readRequest().close()),
        named("resets", peer -> peer.readRequest().reset()),
        named("babbles", peer -> peer.readRequest().write("SSH-2.0\r\n")),
        named(
            "cuts the body",
            peer -> peer.readRequest().reply("HTTP/1.1 200 OK\nContent-Length: 9\n\na").close()),
        named(
            "stalls in the body",
            peer -> peer.readRequest().reply("HTTP/1.1 200 OK\nContent-Length: 9\n\na")));
  }

  private void assertOneFailureThenSuccesses(OkHttpClient hasty, OkHttpClient patient)
      throws IOException {
    assertThatIOException().isThrownBy(() -> text(hasty, order));
    for (int i = 0; i < 3; i++) {
      assertThat(text(patient, order)).isEqualTo("ok");
    }
    assertThat(bad.connectionCount()).isOne();
  }

  @ParameterizedTest
  @MethodSource("faults")
  void laterCallsGoToTheSecondAddress(Script fault) throws IOException {
    bad.onEveryConnection(fault);

    assertOneFailureThenSuccesses(client.newBuilder().readTimeout(SHORT).build(), client);
  }

  @ParameterizedTest
  @MethodSource("faults")
  void laterCallsGoToTheSecondProxy(Script fault) throws IOException {
    bad.onEveryConnection(fault);
    List<SocketAddress> reported = new CopyOnWriteArrayList<>();
    ProxySelector both =
        new ProxySelector() {
          @Override
          public List<Proxy> select(URI uri) {
            return List.of(
                new Proxy(Proxy.Type.HTTP, bad.address()),
                new Proxy(Proxy.Type.HTTP, good.address()));
          }

          @Override
          public void connectFailed(URI uri, SocketAddress address, IOException e) {
            reported.add(address);
          }
        };
    OkHttpClient proxied = client.newBuilder().proxySelector(both).build();

    assertOneFailureThenSuccesses(proxied.newBuilder().readTimeout(SHORT).build(), proxied);
    assertThat(reported).containsExactly(bad.address());
  }

  @Test
  void callTimeoutCountsAgainstAnAddressThatNeverAnswers() throws IOException {
    bad.onEveryConnection(Peer::stall);

    assertOneFailureThenSuccesses(client.newBuilder().callTimeout(SHORT).build(), client);
  }

  @Test
  void callTimeoutCountsAgainstAnAddressThatStallsTheHandshake() throws IOException {
    try (ScriptedServer secure =
            ScriptedServer.tls(TestCertificates.leaf("two.test").sslContext());
        ScriptedServer stalling = new ScriptedServer(BAD, secure.port(), null)) {
      secure.enqueue(Reply.ok("ok"));
      stalling.onEveryConnection(Peer::stall);
      OkHttpClient trusting =
          client
              .newBuilder()
              .sslSocketFactory(TestCertificates.socketFactory(), TestCertificates.trustManager())
              .build();
      Request request = get(secure.url("two.test", "/"));

      assertThatIOException()
          .isThrownBy(() -> text(trusting.newBuilder().callTimeout(SHORT).build(), request));
      assertThat(text(trusting, request)).isEqualTo("ok");
      assertThat(stalling.connectionCount()).isOne();
    }
  }

  @Test
  void callsTakeTurnsAmongAddressesThatHaveAllFailed() throws IOException {
    bad.onEveryConnection(peer -> peer.readRequest().close());
    good.onConnection(peer -> peer.readRequest().close());
    for (int i = 0; i < 3; i++) {
      assertThatIOException().isThrownBy(() -> text(client, order));
    }

    assertThat(text(client, order)).isEqualTo("ok");
  }

  @Test
  void getReachesTheOnlyHealthyAddressOfSeven() throws IOException {
    List<ScriptedServer> broken = new ArrayList<>();
    List<InetAddress> addresses = new ArrayList<>();
    try {
      for (int i = 3; i < 9; i++) {
        broken.add(
            new ScriptedServer(Loopback.address(i), good.port(), null)
                .onEveryConnection(peer -> peer.readRequest().close()));
        addresses.add(Loopback.address(i));
      }
      addresses.add(Loopback.ADDRESS);

      assertThat(
              text(
                  client.newBuilder().dns(host -> addresses).build(),
                  get(good.url("seven.test", "/"))))
          .isEqualTo("ok");
    } finally {
      broken.forEach(ScriptedServer::close);
    }
  }

  @Test
  void getLeavesAnAddressThatGoesBadAfterItHasWorked() throws IOException {
    bad.onConnection(peer -> peer.readRequest().reply(Reply.ok("once")).readRequest().close());
    bad.onEveryConnection(peer -> peer.readRequest().close());
    Request request = get(good.url("two.test", "/"));

    assertThat(text(client, request)).isEqualTo("once");
    assertThat(text(client, request)).isEqualTo("ok");
  }
}
