package dev.tern.internal.multiplex;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.internal.http2.ErrorCode;
import dev.tern.internal.http2.Settings;
import dev.tern.internal.multiplex.Http2Peer.GoAway;
import dev.tern.internal.multiplex.Http2Peer.Head;
import dev.tern.testing.Identity;
import dev.tern.testing.Loopback;
import dev.tern.testing.Peer;
import dev.tern.testing.ScriptedServer;
import dev.tern.testing.TestCertificates;
import java.net.InetAddress;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import javax.net.ssl.SSLPeerUnverifiedException;
import okhttp3.CertificatePinner;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.Response;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which calls share a connection, under TLS with ALPN. */
class SharingTest extends Http2Scenario {
  private static final Identity BOTH_HOSTS = TestCertificates.leaf("a.test", "b.test");

  @Override
  ScriptedServer newServer() {
    return ScriptedServer.tls(BOTH_HOSTS.sslContext());
  }

  @Override
  Request.Builder get() {
    return get("a.test");
  }

  @BeforeEach
  void useTls() {
    configure(
        builder ->
            builder
                .protocols(List.of(Protocol.HTTP_2, Protocol.HTTP_1_1))
                .sslSocketFactory(TestCertificates.socketFactory(), TestCertificates.trustManager())
                .dns(host -> List.of(Loopback.ADDRESS)));
  }

  @Test
  void concurrentFirstCallsShareOneDial() throws Exception {
    List<Future<Response>> calls = Stream.generate(() -> response(get())).limit(20).toList();
    Http2Peer peer = accept();
    List<Head> requests = new ArrayList<>();
    while (requests.size() < calls.size()) {
      requests.add(peer.readHead());
    }
    for (Head request : requests) {
      peer.headOnly(request.stream(), 204);
    }

    for (Future<Response> call : calls) {
      assertThat(await(call).protocol()).isEqualTo(Protocol.HTTP_2);
    }
    assertThat(requests).map(Head::stream).isSorted();
    assertThat(requests.get(0).get(":scheme")).isEqualTo("https");
    assertThat(server.connectionCount()).isOne();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void callsPastTheStreamLimitGetMoreConnections(int limit) throws Exception {
    List<Future<String>> calls = Stream.generate(() -> text(get())).limit(limit * 3L).toList();
    List<Http2Peer> peers = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      peers.add(accept(Settings.NONE.with(Settings.MAX_CONCURRENT_STREAMS, limit)));
    }
    for (Http2Peer peer : peers) {
      for (int i = 0; i < limit; i++) {
        peer.readHead();
      }
      assertThat(peer.sync().unclaimed()).isEmpty();
    }
    for (Http2Peer peer : peers) {
      for (int i = 0; i < limit; i++) {
        peer.respond(2 * i + 1, "ok");
      }
    }

    for (Future<String> call : calls) {
      assertThat(await(call)).isEqualTo("ok");
    }
    assertThat(server.connectionCount()).isEqualTo(3);
  }

  @Test
  void limitThatIsLoweredLaterIsKept() throws Exception {
    Http2Peer peer = pooled();
    launch(get());
    peer.readHead();
    peer.send(frames -> frames.settings(Settings.NONE.with(Settings.MAX_CONCURRENT_STREAMS, 1)));
    peer.send(frames -> frames.settings(Settings.NONE)).sync();

    assertNextCallDials();
  }

  @Test
  void anotherHostOnTheCertificateSharesTheConnection() throws Exception {
    Http2Peer peer = pooled();
    Future<String> call = text(get("b.test"));

    assertThat(peer.readHead().get(":authority")).isEqualTo("b.test:" + server.port());
    peer.respond(3, "shared");
    assertThat(await(call)).isEqualTo("shared");
  }

  @Test
  void hostThatIsNotOnTheCertificateDoesNotShare() throws Exception {
    assertRefusedOnItsOwnConnection(pooled(), "c.test");
  }

  @Test
  void hostWithOtherPinsDoesNotShare() throws Exception {
    String pin = TestCertificates.leaf("elsewhere.test").pin();
    CertificatePinner pinner = new CertificatePinner.Builder().add("b.test", pin).build();
    configure(builder -> builder.certificatePinner(pinner));

    assertRefusedOnItsOwnConnection(pooled(), "b.test");
  }

  @Test
  void hostAtAnotherAddressDoesNotShare() throws Exception {
    InetAddress elsewhere = Loopback.address(2);
    configure(b -> b.dns(host -> List.of(host.equals("a.test") ? Loopback.ADDRESS : elsewhere)));
    pooled();

    try (ScriptedServer other =
        new ScriptedServer(elsewhere, server.port(), BOTH_HOSTS.sslContext())) {
      other.onEveryConnection(socket -> new Http2Peer(socket).greet(Settings.NONE).answer("own"));
      assertThat(await(text(get("b.test")))).isEqualTo("own");
    }
  }

  @Test
  void misdirectedPostGoesAgainOnAConnectionOfItsOwn() throws Exception {
    Http2Peer shared = pooled();
    Future<String> call = text(post("order").url(server.url("b.test", "/")));
    shared.headOnly(shared.readHead().stream(), 421);

    Http2Peer own = accept();
    assertThat(own.readText(own.readHead().stream())).isEqualTo("order");
    own.respond(1, "ok");
    assertThat(await(call)).isEqualTo("ok");
    assertStillCarriesCalls(shared);
    Future<String> next = text(get("b.test"));
    own.answer("own");
    assertThat(await(next)).isEqualTo("own");
  }

  @Test
  void misdirectionOnTheHostsOwnConnectionIsReturned() throws Exception {
    Future<Response> call = response(get());
    Http2Peer peer = accept();
    peer.headOnly(peer.readHead().stream(), 421);

    assertThat(await(call).code()).isEqualTo(421);
  }

  @Test
  void getGoesAgainOverHttp1WhenTheServerRequiresIt() throws Exception {
    Http2Peer peer = pooled();
    answerNextConnectionInHttp1();
    Future<Response> call = response(get());
    peer.reset(peer.readHead().stream(), ErrorCode.HTTP_1_1_REQUIRED);

    assertThat(await(call).protocol()).isEqualTo(Protocol.HTTP_1_1);
    assertStillCarriesCalls(peer);
  }

  @Test
  void postGoesAgainOverHttp1WhenTheServerRequiresIt() throws Exception {
    Http2Peer peer = pooled();
    answerNextConnectionInHttp1();
    Future<Response> call = response(post("order"));
    peer.reset(peer.readHead().stream(), ErrorCode.HTTP_1_1_REQUIRED);

    assertThat(await(call).protocol()).isEqualTo(Protocol.HTTP_1_1);
    assertThat(server.awaitRequest(0).bodyText()).isEqualTo("order");
  }

  @Test
  void postThatTheServerBeganToAnswerDoesNotGoAgainOverHttp1() throws Exception {
    Http2Peer peer = pooled();
    Future<String> call = text(post("order"));
    peer.head(peer.readHead().stream(), 200).reset(3, ErrorCode.HTTP_1_1_REQUIRED);

    assertFails(call).hasMessage("stream was reset: HTTP_1_1_REQUIRED");
    assertThat(server.connectionCount()).isOne();
  }

  @Test
  void callDoesNotWaitOutAnothersStalledHandshake() throws Exception {
    server.onConnection(Peer::stall);
    launch(get());
    server.awaitStalls(1);

    List<Future<String>> calls = List.of(text(get()), text(get()), text(get()));
    accept().answer("ok").answer("ok").answer("ok");

    for (Future<String> call : calls) {
      assertThat(await(call)).isEqualTo("ok");
    }
  }

  @Test
  void callDoesNotWaitForSettingsThatAnothersConnectionNeverGets() throws Exception {
    launch(get());
    acceptSilently().readHead();

    assertNextCallDials();
  }

  @Test
  void postGoesOverHttp1WhenAGoAwayThatRequiresItLeavesItUnprocessed() throws Exception {
    Http2Peer peer = pooled();
    answerNextConnectionInHttp1();
    Future<Response> call = response(post("order"));
    peer.goAway(peer.readHead().stream() - 2, ErrorCode.HTTP_1_1_REQUIRED);

    assertThat(await(call).protocol()).isEqualTo(Protocol.HTTP_1_1);
  }

  @Test
  void stuckUploadUnderTlsTimesOutAndItsConnectionCloses() throws Exception {
    Http2Peer peer = pooledWithHugeWindows();
    OkHttpClient hasty = client.newBuilder().writeTimeout(Duration.ofMillis(250)).build();
    assertFails(text(hasty.newCall(endlessPost().build())))
        .isInstanceOf(SocketTimeoutException.class);

    client.connectionPool().evictAll();
    assertThat(peer.awaitHangUp().unclaimed()).noneMatch(GoAway.class::isInstance);
  }

  private void assertRefusedOnItsOwnConnection(Http2Peer first, String host) throws Exception {
    server.onConnection(Http2Peer::new);

    assertFails(text(get(host))).isInstanceOf(SSLPeerUnverifiedException.class);
    assertThat(first.sync().unclaimed()).isEmpty();
  }

  private Request.Builder get(String host) {
    return new Request.Builder().url(server.url(host, "/"));
  }

  /** The server takes the client's first choice of protocol, so an offer of HTTP/2 fails. */
  private void answerNextConnectionInHttp1() {
    server.onConnection(
        socket -> {
          socket.tlsSocket().setHandshakeApplicationProtocolSelector((tls, all) -> all.get(0));
          socket.readRequest().write("HTTP/1.1 204 No Content\r\n\r\n");
        });
  }
}
