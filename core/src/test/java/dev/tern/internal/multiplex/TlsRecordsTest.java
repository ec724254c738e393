package dev.tern.internal.multiplex;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.testing.Peer;
import dev.tern.testing.ScriptedServer;
import dev.tern.testing.TestCertificates;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Future;
import okhttp3.Protocol;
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
}
