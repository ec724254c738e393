package okhttp3;

import static okhttp3.Calls.code;
import static okhttp3.Calls.get;
import static okhttp3.Calls.post;
import static okhttp3.Calls.streamed;
import static okhttp3.Calls.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.awaitility.Awaitility.await;

import dev.tern.testing.Peer;
import dev.tern.testing.ReceivedRequest;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import dev.tern.testing.SuppliedSockets;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A POST is neither lost nor doubled by a server that closes its connections without notice. */
class ClosingServerTest {
  @RegisterExtension final ScriptedServer server = new ScriptedServer();
  @AutoClose final OkHttpClient client = new OkHttpClient();

  /** Closes a moment after a response, with a reset if a request has come in that moment. */
  private static void closeSoon(Peer peer) throws IOException {
    peer.tcpSocket().setSoTimeout(20);
    try {
      peer.input().read();
      peer.reset();
    } catch (SocketTimeoutException quiet) {
      peer.close();
    }
  }

  private static void assertEachArrivesOnce(OkHttpClient client, ScriptedServer server, int count)
      throws IOException {
    List<String> orders = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      orders.add("order " + i);
      assertThat(code(client, post(server.url("/"), "order " + i))).isEqualTo(200);
    }
    assertThat(server.requests())
        .filteredOn(
            request ->
                request.header("Authorization") != null
                    || client.authenticator() == Authenticator.NONE)
        .extracting(ReceivedRequest::bodyText)
        .isEqualTo(orders);
  }

  @ParameterizedTest
  @EnumSource
  void serverClosesAfterEveryResponse(Wiring wiring) throws IOException {
    try (ScriptedServer closing = wiring.server();
        OkHttpClient wired = wiring.client().retryOnConnectionFailure(false).build()) {
      closing.onEveryConnection(peer -> closeSoon(peer.readRequest().reply(Reply.ok("a"))));

      assertEachArrivesOnce(wired, closing, 8);
    }
  }

  @Test
  void serverClosesOnlyAfterItsChallenges() throws IOException {
    server.onEveryConnection(
        peer -> {
          while (peer.readRequest().request().header("Authorization") != null) {
            peer.reply(Reply.ok("a"));
          }
          closeSoon(peer.reply(Reply.status(401)));
        });
    OkHttpClient signing =
        client
            .newBuilder()
            .authenticator(
                (route, response) ->
                    response.request().newBuilder().header("Authorization", "a").build())
            .build();

    assertEachArrivesOnce(signing, server, 8);
  }

  @Test
  void serverThatHasClosedAfterItsThirdResponseIsExpectedToAgain() throws IOException {
    server.onEveryConnection(
        peer -> {
          for (int i = 0; i < 3; i++) {
            peer.readRequest().reply(Reply.ok("a"));
          }
          if (peer.index() == 0) {
            peer.close();
          } else {
            closeSoon(peer);
          }
        });
    for (int i = 0; i < 3; i++) {
      code(client, post(server.url("/"), "first"));
    }
    server.awaitClosed(0);
    for (int i = 0; i < 12; i++) {
      code(client, post(server.url("/"), "later"));
    }

    assertThat(server.requests()).hasSize(15);
    assertThat(server.connectionCount()).isEqualTo(5);
  }

  @ParameterizedTest
  @EnumSource
  void serverClosesWhileTheBodyIsBeingMade(Wiring wiring) throws IOException {
    try (ScriptedServer closing = wiring.server();
        OkHttpClient wired = wiring.client().retryOnConnectionFailure(false).build()) {
      closing.onConnection(peer -> peer.readRequest().reply(Reply.ok("a")).stall().close());
      closing.enqueue(Reply.ok("b"));
      text(wired, get(closing.url("/")));
      RequestBody slow =
          streamed(
              3,
              false,
              sink -> {
                closing.release();
                closing.awaitClosed(0);
                sink.writeUtf8("pay");
              });

      assertThat(text(wired, post(closing.url("/"), slow))).isEqualTo("b");
    }
  }

  /** Pools a connection on which the server meets the next request with {@code then}. */
  private void pool(ScriptedServer closing, OkHttpClient wired, ScriptedServer.Script then)
      throws IOException {
    closing.onConnection(
        peer -> {
          peer.readRequest().reply(Reply.ok("a"));
          await()
              .pollDelay(Duration.ZERO)
              .pollInterval(Duration.ofMillis(1))
              .until(() -> peer.tcpSocket().getInputStream().available() > 0);
          then.run(peer);
        });
    closing.enqueue(Reply.ok("second try"));
    text(wired, get(closing.url("/")));
  }

  /** Returns a client whose link seems slow, so that any prompt close has crossed its request. */
  private OkHttpClient distant() {
    SuppliedSockets sockets =
        new SuppliedSockets(
            () ->
                new Socket() {
                  @Override
                  public void connect(SocketAddress endpoint, int timeout) throws IOException {
                    super.connect(endpoint, timeout);
                    await().pollDelay(Duration.ofMillis(600)).until(this::isConnected);
                  }

                  @Override
                  public InetAddress getInetAddress() {
                    return new InetSocketAddress(0).getAddress(); // Any but the loopback.
                  }
                });
    return client.newBuilder().socketFactory(sockets).build();
  }

  @Test
  @EnabledOnOs(OS.LINUX) // Other systems may show only the reset.
  void postThatCrossedTheServersCloseIsSentAgain() throws IOException {
    OkHttpClient distant = distant();
    pool(server, distant, peer -> peer.shutdownOutput().drop());

    assertThat(text(distant, post(server.url("/"), "pay"))).isEqualTo("second try");
    assertThat(server.requests())
        .extracting(ReceivedRequest::method)
        .containsExactly("GET", "POST");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void promptCloseAloneDoesNotSendAPostAgain(boolean reset) throws IOException {
    OkHttpClient distant = distant();
    pool(
        server,
        distant,
        reset ? peer -> peer.readRequest().reset() : peer -> peer.readRequest().close());

    assertThatIOException().isThrownBy(() -> text(distant, post(server.url("/"), "pay")));
    assertThat(server.connectionCount()).isOne();
  }

  @Test
  void shortCallTimeoutDoesNotCostAConnectionForEachPost() throws IOException {
    server.onRequest(request -> Reply.ok("a"));
    code(client, post(server.url("/"), "warm"));
    OkHttpClient hasty = client.newBuilder().callTimeout(Duration.ofMillis(290)).build();
    for (int i = 0; i < 5; i++) {
      code(hasty, post(server.url("/"), "pay"));
    }

    assertThat(server.connectionCount()).isOne();
  }

  @Test
  void socketThatStandsForAPipeIsNeverReadToProbeIt() throws IOException {
    server.onRequest(request -> Reply.ok("a"));
    SuppliedSockets pipes =
        new SuppliedSockets(
            () ->
                new Socket() {
                  @Override
                  public synchronized void setSoTimeout(int ignored) {}

                  @Override
                  public int getLocalPort() {
                    return -1;
                  }
                });

    assertEachArrivesOnce(client.newBuilder().socketFactory(pipes).build(), server, 3);
    assertThat(server.connectionCount()).isOne();
  }

  static Stream<Arguments> endsAfterReading() {
    List<Named<ScriptedServer.Script>> ends =
        List.of(
            Named.of("close", peer -> peer.readRequest().close()),
            Named.of("drop", peer -> peer.readRequest().drop()),
            Named.of("reset", peer -> peer.readRequest().reset()),
            Named.of("half-close", peer -> peer.readRequest().shutdownOutput()),
            Named.of("half-close and reset", peer -> peer.readRequest().shutdownOutput().reset()),
            Named.of(
                "close after the first bytes",
                peer -> {
                  peer.tcpSocket().getInputStream().skipNBytes(20);
                  peer.shutdownOutput().drop();
                }));
    return Stream.of(Wiring.values())
        .flatMap(wiring -> ends.stream().map(end -> Arguments.of(wiring, end)));
  }

  @ParameterizedTest
  @MethodSource("endsAfterReading")
  void postThatTheServerMayHaveActedOnIsNotSentAgain(Wiring wiring, ScriptedServer.Script end)
      throws IOException {
    try (ScriptedServer closing = wiring.server();
        OkHttpClient wired = wiring.client().build()) {
      pool(closing, wired, end);
      RequestBody flushed = streamed(3, false, sink -> sink.writeUtf8("pay").flush());

      assertThatIOException().isThrownBy(() -> text(wired, post(closing.url("/"), flushed)));
      assertThat(closing.connectionCount()).isOne();
    }
  }

  @Test
  void longPostOfWhichTheServerHasReadTheHeadIsNotSentAgain() throws IOException {
    pool(server, client, peer -> peer.readHead().close());

    assertThatIOException()
        .isThrownBy(() -> text(client, post(server.url("/"), "x".repeat(40_000))));
    assertThat(server.connectionCount()).isOne();
  }
}
