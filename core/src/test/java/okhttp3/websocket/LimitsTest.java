package okhttp3.websocket;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.awaitility.Awaitility.await;

import dev.tern.testing.SuppliedSockets;
import java.io.IOException;
import java.net.Socket;
import java.util.stream.IntStream;
import okio.ByteString;
import org.junit.jupiter.api.Test;

class LimitsTest extends WebSocketRig {
  @Test
  void messageMayReachTheLimitButNotPassIt() throws Exception {
    builder.maxWebSocketMessageSize(3);
    open();
    serverSends("0102 6162 8001 63 8103 646566 0102 6162 8002");
    expect("text abc", "text def");
    expectRefusal(1009, "limit of 3 bytes (maxWebSocketMessageSize)");
  }

  @Test
  void limitIsValidatedAndCopied() {
    assertThatIllegalArgumentException().isThrownBy(() -> builder.maxWebSocketMessageSize(0));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> builder.maxWebSocketMessageSize(1L << 31));
    assertThat(
            builder
                .maxWebSocketMessageSize(5)
                .build()
                .newBuilder()
                .build()
                .maxWebSocketMessageSize())
        .isEqualTo(5);
  }

  @Test
  void serverThatNeverEndsAMessageIsTold1009() throws Exception {
    open();
    serverSends("0200");
    floodUntilAnswered(frame(0, new byte[1 << 16]));
    expectRefusal(1009, "limit of 67108864 bytes");
  }

  @Test
  void endlessEmptyFragmentsAreAnEndlessMessage() throws Exception {
    open();
    serverSends("0200");
    floodUntilAnswered(new byte[1 << 16]);
    expectRefusal(1009, "empty framing");
  }

  @Test
  void endlessEmptyDeflateBlocksAreAnEndlessMessage() throws Exception {
    open(DEFLATE);
    serverSends("427f 7fffffffffffffff");
    floodUntilAnswered(ByteString.decodeHex("000000ffff".repeat(10_000)).toByteArray());
    expectRefusal(1009, "empty framing");
  }

  @Test
  void overflowingTheQueueClosesAfterWhatIsInIt() throws Exception {
    connect();
    assertThat(socket.send(ByteString.of(new byte[(16 << 20) - 2]))).isTrue();
    assertThat(socket.send("é")).isTrue();
    assertThat(socket.send("x")).isFalse();
    assertThat(socket.queueSize()).isEqualTo(16 << 20);

    peer.write(acceptance());

    assertThat(serverReads().payload().size()).isEqualTo((16 << 20) - 2);
    serverExpects("81 c3a9", "88 03e9");
    await().until(() -> socket.queueSize() == 0);
  }

  @Test
  void emptyMessagesFillTheQueueToo() throws Exception {
    connect();
    int accepted = 0;
    while (accepted < 2 << 20 && socket.send(ByteString.EMPTY)) {
      accepted++;
    }
    assertThat(accepted).isEqualTo(1 << 20);
  }

  @Test
  void pingsThatOutrunTheirPongsAreOwedOnlyTheLatest() throws Exception {
    open();
    socket.send(ByteString.of(new byte[16 << 20]));
    await().until(() -> peer.input().available() > 0);
    serverSends("8900".repeat(5000) + "8901 ff 8100");
    expect("text ");

    assertThat(serverReads().first()).isEqualTo(0x82);
    int pongs = 1;
    while (serverReads().payload().size() == 0) {
      pongs++;
    }
    assertThat(pongs).isEqualTo(1024);
  }

  @Test
  void pongsDoNotKeepAMessageWaitingForever() throws Exception {
    builder.socketFactory(
        new SuppliedSockets(
            () -> {
              Socket narrow = new Socket();
              narrow.setSendBufferSize(4096);
              return narrow;
            }));
    open();
    peer.tcpSocket().setReceiveBufferSize(32 * 1024);
    socket.send(ByteString.of(new byte[256 * 1024]));
    await().until(() -> peer.input().available() > 0);
    socket.send("mine");

    // The client's socket is full, and the server pings twice for each frame that it reads.
    String pings = ("897d" + "00".repeat(125)).repeat(2);
    serverSends(pings.repeat(1000));
    assertThat(serverReads().first()).isEqualTo(0x82);
    int pongs = 0;
    while (pongs < 3000 && serverReads().first() == 0x8A) {
      pongs++;
      serverSends(pings);
    }
    assertThat(pongs).isLessThanOrEqualTo(1024);
  }

  @Test
  void serverThatStopsReadingMeetsTheWriteTimeout() throws Exception {
    builder.writeTimeout(300, MILLISECONDS);
    open();
    socket.send(ByteString.of(new byte[16 << 20]));
    expect("failure SocketTimeoutException");
  }

  @Test
  void messagesFromManyThreadsArriveWholeAndInEachThreadsOrder() throws Exception {
    open();
    IntStream.range(0, 4)
        .mapToObj(
            sender ->
                new Thread(
                    () -> IntStream.range(0, 2000).forEach(n -> socket.send(sender + " " + n))))
        .forEach(Thread::start);

    int[] next = new int[4];
    for (int i = 0; i < 8000; i++) {
      String text = serverReads().payload().utf8();
      int sender = text.charAt(0) - '0';
      assertThat(text).isEqualTo(sender + " " + next[sender]++);
    }
  }

  private void floodUntilAnswered(byte[] bytes) throws IOException {
    while (peer.input().available() == 0) {
      peer.write(bytes);
    }
  }
}
