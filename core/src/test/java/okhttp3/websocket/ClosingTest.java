package okhttp3.websocket;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.awaitility.Awaitility.await;

import dev.tern.testing.SuppliedSockets;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MonitorInfo;
import java.lang.management.ThreadMXBean;
import java.net.Socket;
import java.util.concurrent.CompletableFuture;
import okhttp3.WebSocket;
import okio.ByteString;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** RFC 6455 §5.5.1 and §7. */
class ClosingTest extends WebSocketRig {
  @Test
  void clientClosesAfterItsMessagesAndStillListens() throws Exception {
    open();
    socket.send("a");
    assertThat(socket.close(1000, "é")).isTrue();
    assertThat(socket.close(1001, null)).isFalse();
    assertThat(socket.send("b")).isFalse();
    serverExpects("81 61", "88 03e8c3a9");

    serverSends("8900 8101 63 8804 0fa0 6f6b");

    expect("text c", "closing 4000 ok", "closed 4000 ok");
    serverExpectsHangUp();
    assertThat(client.connectionPool().connectionCount()).isZero();
    await().until(() -> client.dispatcher().runningCallsCount() == 0);
  }

  /** It could hold up every other method, and before JDK 24 it pins a virtual thread. */
  @Test
  void cancelClosesTheSocketOutsideAnyMonitor() throws Exception {
    CompletableFuture<MonitorInfo[]> held = new CompletableFuture<>();
    builder.socketFactory(
        new SuppliedSockets(
            () ->
                new Socket() {
                  @Override
                  @SuppressWarnings("UnsynchronizedOverridesSynchronized")
                  public void close() throws IOException {
                    long[] self = {Thread.currentThread().getId()};
                    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
                    held.complete(threads.getThreadInfo(self, true, false)[0].getLockedMonitors());
                    super.close();
                  }
                }));
    open();

    socket.cancel();

    expect("failure SocketException");
    assertThat(held.get()).isEmpty();
  }

  @Test
  void serverClosesAndTheClientMayFinishSending() throws Exception {
    open();
    serverSends("8802 03e9 8101 61 8300");
    expect("closing 1001");

    assertThat(socket.send("b")).isTrue();
    socket.close(1000, null);

    serverExpects("81 62", "88 03e8");
    expect("closed 1001");
    serverExpectsHangUp();
  }

  @Test
  void emptyCloseIs1005AndMayInterruptAMessage() throws Exception {
    open();
    serverSends("0101 61 8800");
    expect("closing 1005");
  }

  @ParameterizedTest
  @ValueSource(ints = {1000, 1001, 1002, 1003, 1007, 1008, 1009, 1010, 1011, 1014, 3000, 4999})
  void validCodesTravelBothWaysWithTheLongestReason(int code) throws Exception {
    String reason = "x".repeat(123);
    String payload = String.format("%04x", code) + "78".repeat(123);
    open();
    socket.close(code, reason);
    serverExpects("88 " + payload);
    serverSends("887d" + payload);
    expect("closing " + code + " " + reason, "closed " + code + " " + reason);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 999, 1004, 1005, 1006, 1015, 1016, 2999, 5000, 65535})
  void invalidCodesAreRefusedBothWays(int code) throws Exception {
    open();
    assertThatIllegalArgumentException().isThrownBy(() -> socket.close(code, null));
    serverSends(String.format("8802 %04x", code));
    expectRefusal(1002, Integer.toString(code));
  }

  @Test
  void reasonIsMeasuredInBytes() throws Exception {
    open();
    assertThatIllegalArgumentException().isThrownBy(() -> socket.close(1000, "é".repeat(62)));
    assertThat(socket.send("still open")).isTrue();
  }

  @Test
  void halfACodeIsRefused() throws Exception {
    open();
    serverSends("8801 03");
    expectRefusal(1002, "length of 1");
  }

  @Test
  void reasonThatIsNotUtf8IsMended() throws Exception {
    open();
    serverSends("8803 03e8 e2");
    expect("closing 1000 \ufffd");
  }

  @Test
  void violationAfterOurCloseSendsNoSecondClose() throws Exception {
    open();
    socket.close(1000, null);
    serverExpects("88 03e8");
    serverSends("8300");
    expect("failure ProtocolException");
    serverExpectsHangUp();
  }

  @Test
  void hangUpInPlaceOfAnAnswerIsAFailure() throws Exception {
    open();
    socket.close(1000, null);
    serverExpects("88 03e8");
    peer.close();
    expect("failure EOFException");
  }

  @Test
  void unansweredCloseTimesOut() throws Exception {
    builder.webSocketCloseTimeout(100, MILLISECONDS);
    open();
    socket.close(1000, null);
    expect("failure SocketException");
    assertThat(failure)
        .hasMessage("Socket closed")
        .cause()
        .hasMessageContaining("within 100 ms (webSocketCloseTimeout)");
  }

  @Test
  void closeStuckBehindAMessageTimesOut() throws Exception {
    builder.webSocketCloseTimeout(100, MILLISECONDS).writeTimeout(0, MILLISECONDS);
    open();
    socket.send(ByteString.of(new byte[16 << 20]));
    socket.close(1000, null);
    expect("failure SocketException");
    assertThat(socket.queueSize()).isEqualTo(16 << 20);
  }

  @Test
  void closeTimeoutLeavesTimeForTheMessagesBeforeTheClose() throws Exception {
    builder.webSocketCloseTimeout(0, MILLISECONDS);
    open();
    socket.send(ByteString.of(new byte[16 << 20]));
    socket.close(1000, null);

    assertThat(serverReads().payload().size()).isEqualTo(16 << 20);
    serverExpects("88 03e8");
    expect("failure SocketException");
  }

  @Test
  void closeThatTheApplicationIgnoresEndsInAMissedPong() throws Exception {
    builder.webSocketCloseTimeout(1, MILLISECONDS).pingInterval(500, MILLISECONDS);
    open();
    serverSends("8802 03e9");
    expect("closing 1001", "failure SocketTimeoutException");
  }

  @Test
  void anyBytesStandInForALatePong() throws Exception {
    builder.pingInterval(500, MILLISECONDS);
    open();
    serverSends("8103");
    for (int i = 0; i < 3; i++) {
      serverExpects("89");
      serverSends("61");
    }
    expect("text aaa", "failure SocketTimeoutException");
  }

  @Test
  void cancelDropsTheConnectionWithoutAFrame() throws Exception {
    open();
    socket.cancel();
    expect("failure SocketException");
    serverExpectsHangUp();
    assertThat(socket.close(1000, null)).isFalse();
    assertThat(client.connectionPool().connectionCount()).isZero();
  }

  @Test
  void cancelAfterThePeerHasClosedIsSilent() throws Exception {
    open();
    serverSends("8800");
    expect("closing 1005");
    await().until(() -> client.dispatcher().runningCallsCount() == 0);
    socket.cancel();
    serverExpectsHangUp();
    assertThat(events.poll(200, MILLISECONDS)).isNull();
  }

  @Test
  void dispatcherCancelsAnOpenSocket() throws Exception {
    open();
    client.dispatcher().cancelAll();
    expect("failure SocketException");
    serverExpectsHangUp();
  }

  @Test
  void listenerThatThrowsFailsTheSocket() throws Exception {
    listener =
        new Recorder() {
          @Override
          public void onMessage(WebSocket webSocket, String text) {
            throw new IllegalStateException(text);
          }
        };
    open();
    serverSends("8101 61 8201 62");
    expect("failure IllegalStateException");
    serverExpectsHangUp();
  }

  @Test
  void nothingIsHeardBetweenCancelAndTheFailure() throws Exception {
    listener =
        new Recorder() {
          @Override
          public void onMessage(WebSocket webSocket, String text) {
            webSocket.cancel();
            super.onMessage(webSocket, text);
          }
        };
    open();
    serverSends("8101 61 8101 62 8800");
    expect("text a", "failure SocketException");
  }

  @Test
  void unansweredPingFails() throws Exception {
    builder.pingInterval(500, MILLISECONDS);
    open();
    serverExpects("89");
    serverSends("8a00");
    serverExpects("89");
    expect("failure SocketTimeoutException");
    assertThat(failure).hasMessageEndingWith("within 500ms (after 1 successful ping/pongs)");
  }
}
