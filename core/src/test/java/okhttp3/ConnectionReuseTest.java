package okhttp3;

import static okhttp3.Calls.code;
import static okhttp3.Calls.get;
import static okhttp3.Calls.post;
import static okhttp3.Calls.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A connection is reused only when it is known to be good. */
class ConnectionReuseTest {
  @RegisterExtension final ScriptedServer server = new ScriptedServer();
  @AutoClose final OkHttpClient client = new OkHttpClient();

  @ParameterizedTest
  @EnumSource
  void healthyConnectionCarriesEveryCall(Wiring wiring) throws IOException {
    try (ScriptedServer peer = wiring.server();
        OkHttpClient wired = wiring.client().build()) {
      peer.onRequest(request -> Reply.ok(request.method()));
      for (int i = 0; i < 3; i++) {
        assertThat(text(wired, get(peer.url("/")))).isEqualTo("GET");
        assertThat(text(wired, post(peer.url("/"), "a"))).isEqualTo("POST");
      }
      assertThat(peer.connectionCount()).isEqualTo(1);
    }
  }

  @ParameterizedTest
  @EnumSource
  void connectionThatTheServerClosedIsNotWrittenTo(Wiring wiring) throws IOException {
    try (ScriptedServer peer = wiring.server();
        OkHttpClient wired = wiring.client().retryOnConnectionFailure(false).build()) {
      peer.onConnection(first -> first.readRequest().reply(Reply.ok("a")).stall().close());
      peer.enqueue(Reply.ok("b"));
      text(wired, get(peer.url("/")));
      peer.release();
      peer.awaitClosed(0);

      assertThat(text(wired, post(peer.url("/"), "pay"))).isEqualTo("b");
    }
  }

  @ParameterizedTest
  @EnumSource
  void unrequestedResponseThatComesLaterReachesNoCaller(Wiring wiring) throws Exception {
    try (ScriptedServer peer = wiring.server();
        OkHttpClient wired = wiring.client().build()) {
      CountDownLatch sent = new CountDownLatch(1);
      peer.onConnection(
          first -> {
            first.tcpSocket().setTcpNoDelay(true);
            first.readRequest().reply(Reply.ok("a")).stall().reply(Reply.ok("stray"));
            sent.countDown();
          });
      peer.enqueue(Reply.ok("b"));
      text(wired, get(peer.url("/")));
      peer.release();
      sent.await();

      assertThat(text(wired, get(peer.url("/")))).isEqualTo("b");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "HTTP/1.1 200 OK\nContent-Length: 1\n\naHTTP/1.1 200 OK\r\nContent-Length: 1\r\n\r\nz",
        "HTTP/1.1 200 OK\nContent-Length: 1\n\nab",
        "HTTP/1.1 200 OK\nConnection: foo, CLOSE\nContent-Length: 1\n\na",
        "HTTP/1.0 200 OK\nContent-Length: 1\n\na",
        "HTTP/1.1 200 OK\nKeep-Alive: timeout=0\nContent-Length: 1\n\na",
        "HTTP/1.1 200 OK\nContent-Length: 9\nTransfer-Encoding: chunked\n\n1\r\na\r\n0\r\n\r\n",
        "HTTP/1.1 204 No Content\nContent-Length: 5",
        "HTTP/1.1 304 Not Modified\nTransfer-Encoding: chunked",
      })
  void doubtfulConnectionIsDropped(String transcript) throws IOException {
    server.enqueue(transcript).enqueue(Reply.ok("b"));
    text(client, get(server.url("/")));

    assertThat(client.connectionPool().connectionCount()).isZero();
    assertThat(text(client, get(server.url("/")))).isEqualTo("b");
  }

  @Test
  void connectionIsRetiredWhenTheServersIdleLimitNears() throws IOException {
    server.enqueue(Reply.ok("a").header("Keep-Alive", "max=5, timeout=1"));
    text(client, get(server.url("/")));

    server.awaitClosed(0);
    assertThat(client.connectionPool().connectionCount()).isZero();
  }

  @Test
  void bodyClosedUnreadLeavesTheConnectionReusable() throws IOException {
    server.enqueue(Reply.ok("unwanted").chunked(3), Reply.ok("unwanted"), Reply.ok("c"));
    code(client, get(server.url("/")));
    code(client, get(server.url("/")));

    assertThat(text(client, get(server.url("/")))).isEqualTo("c");
    assertThat(server.connectionCount()).isEqualTo(1);
  }

  @Test
  void busyConnectionIsReplacedAtItsMaximumAge() {
    server.onRequest(request -> Reply.ok("a"));
    OkHttpClient young = client.newBuilder().maxConnectionAge(Duration.ofMillis(50)).build();

    await()
        .pollInterval(Duration.ofMillis(5))
        .until(() -> code(young, get(server.url("/"))) == 200 && server.connectionCount() > 1);
  }

  @Test
  void surplusIdleConnectionsAreClosed() throws IOException {
    server.onRequest(request -> Reply.ok("a"));
    List<Response> open = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      open.add(client.newCall(get(server.url("/"))).execute());
    }
    assertThat(client.connectionPool().connectionCount()).isEqualTo(8);
    open.forEach(Response::close);

    await().until(() -> server.openConnectionCount() == 5);
    assertThat(client.connectionPool().idleConnectionCount()).isEqualTo(5);
  }

  @Test
  void cancellingAFinishedCallDoesNotHarmItsConnection() throws IOException {
    server.onRequest(request -> Reply.ok("a"));
    Call finished = client.newCall(get(server.url("/")));
    finished.execute().body().string();
    finished.cancel();

    text(client, post(server.url("/"), "b"));
    assertThat(server.connectionCount()).isEqualTo(1);
  }

  static Stream<Arguments> newAndUsedConnections() {
    return Stream.of(Wiring.values())
        .flatMap(wiring -> Stream.of(Arguments.of(wiring, false), Arguments.of(wiring, true)));
  }

  @ParameterizedTest
  @MethodSource("newAndUsedConnections")
  void connectionThatClosesDuringANetworkInterceptorIsNotWrittenTo(Wiring wiring, boolean used)
      throws IOException {
    try (ScriptedServer peer = wiring.server();
        OkHttpClient wired = wiring.client().retryOnConnectionFailure(false).build()) {
      peer.onConnection(
          first -> {
            if (used) {
              first.readRequest().reply(Reply.ok("a"));
            } else if (first.isTls()) {
              first.tlsSocket().startHandshake();
            }
            first.stall().close();
          });
      peer.enqueue(Reply.ok("b"));
      if (used) {
        text(wired, get(peer.url("/")));
      }
      OkHttpClient slow =
          wired
              .newBuilder()
              .addNetworkInterceptor(
                  chain -> {
                    peer.awaitStalls(1);
                    peer.release();
                    await().until(() -> peer.awaitConnection(0).isClosed());
                    return chain.proceed(chain.request());
                  })
              .build();

      assertThat(text(slow, post(peer.url("/"), Calls.oneShot("pay")))).isEqualTo("b");

      assertThat(peer.connectionCount()).isEqualTo(2);
      assertThat(peer.awaitRequest(used ? 1 : 0).bodyText()).isEqualTo("pay");
    }
  }

  @ParameterizedTest
  @EnumSource
  void answerThatComesDuringANetworkInterceptorOnANewConnectionCounts(Wiring wiring)
      throws IOException {
    try (ScriptedServer peer = wiring.server();
        OkHttpClient wired =
            wiring
                .client()
                .addNetworkInterceptor(
                    chain -> {
                      peer.awaitStalls(1);
                      await().until(() -> peer.connectionCount() == 1);
                      return chain.proceed(chain.request());
                    })
                .build()) {
      peer.onConnection(first -> first.reply(Reply.status(503).body("full")).stall());

      assertThat(text(wired, get(peer.url("/")))).isEqualTo("full");
    }
  }
}
