package dev.tern.internal.multiplex;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.internal.http2.Settings;
import dev.tern.testing.Peer;
import dev.tern.testing.ScriptedServer;
import dev.tern.testing.TestCertificates;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import okhttp3.Protocol;
import okhttp3.Response;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A response is delivered whatever follows it in the same TCP segment. */
class TlsRecordsTest extends Http2Scenario {
  private Http2Peer peer;
  private Peer socket;

  @Override
  ScriptedServer newServer() {
    return ScriptedServer.tls();
  }

  @BeforeEach
  void connect() throws Exception {
    configure(
        builder ->
            builder
                .protocols(List.of(Protocol.HTTP_2, Protocol.HTTP_1_1))
                .sslSocketFactory(
                    TestCertificates.socketFactory(), TestCertificates.trustManager()));
    peer = pooled();
    socket = peer.socket();
    assertThat(socket.tlsSocket().getSession().getProtocol()).isEqualTo("TLSv1.3");
  }

  /** The cuts fall before the next record, within its header, behind that, and in its content. */
  @ParameterizedTest
  @ValueSource(ints = {0, 3, 5, 12})
  void newKeyAndPartOfARecordDoNotHoldItBack(int cut) throws Exception {
    Future<String> first = text(get());
    int firstStream = peer.readHead().stream();
    Future<String> second = text(get());
    int secondStream = peer.readHead().stream();

    byte[] answerAndKey =
        socket.capture(
            unused -> peer.respond(firstStream, "one").socket().tlsSocket().startHandshake());
    byte[] next = socket.capture(unused -> peer.respond(secondStream, "two"));
    sendTogether(answerAndKey, Arrays.copyOf(next, cut));
    assertThat(await(first)).isEqualTo("one");

    sendTogether(Arrays.copyOfRange(next, cut, next.length), new byte[0]);
    assertThat(await(second)).isEqualTo("two");
    assertStillCarriesCalls(peer);
  }

  @Test
  void damagedRecordFailsOnlyTheCallsThatAreUnanswered() throws Exception {
    Future<String> first = text(get());
    int firstStream = peer.readHead().stream();
    Future<String> second = text(post("order"));
    int secondStream = peer.readHead().stream();

    byte[] answer = socket.capture(unused -> peer.respond(firstStream, "one"));
    byte[] damaged = socket.capture(unused -> peer.respond(secondStream, "two"));
    damaged[10] ^= 1;
    sendTogether(answer, damaged);

    assertThat(await(first)).isEqualTo("one");
    assertFails(second);
  }

  private void sendTogether(byte[] front, byte[] back) throws IOException {
    byte[] both = Arrays.copyOf(front, front.length + back.length);
    System.arraycopy(back, 0, both, front.length, back.length);
    socket.tcpSocket().getOutputStream().write(both);
  }

  /**
   * TLS answers a new key with one of its own, which cannot be written while an upload is stuck.
   */
  @Test
  void newKeyDoesNotHoldBackTheRefusalOfAStuckUpload() throws Exception {
    peer.send(frames -> frames.settings(Settings.NONE.with(Settings.INITIAL_WINDOW_SIZE, 1 << 30)))
        .send(frames -> frames.windowUpdate(0, 1 << 30))
        .sync();
    Future<Response> call = response(endlessPost());
    int stream = peer.readHead().stream();
    // What the server sends may widen the client's send buffer one last time.
    for (int i = 0; i < 2; i++) {
      peer.send(frames -> frames.windowUpdate(0, 1));
      awaitFullSocket();
    }

    sendTogether(
        socket.capture(unused -> peer.headOnly(stream, 413).socket().tlsSocket().startHandshake()),
        new byte[0]);

    assertThat(await(call).code()).isEqualTo(413);
  }

  private void awaitFullSocket() throws IOException {
    InputStream unread = socket.tcpSocket().getInputStream();
    AtomicInteger last = new AtomicInteger(-1);
    Awaitility.await()
        .during(Duration.ofMillis(300))
        .until(
            () -> {
              int now = unread.available();
              return last.getAndSet(now) == now;
            });
  }
}
