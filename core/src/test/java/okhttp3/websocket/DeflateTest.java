package okhttp3.websocket;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.zip.Deflater;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** RFC 7692. The compressed forms of "Hello" are those of its §7.2.3. */
class DeflateTest extends WebSocketRig {
  @Test
  void bothDirectionsReferBackToEarlierMessages() throws Exception {
    builder.minWebSocketMessageToCompress(5);
    open(DEFLATE);
    socket.send("Hello");
    socket.send("Hell");
    socket.send("Hello");
    serverExpects("c1 f248cdc9c90700", "81 48656c6c", "c1 f200110000");

    serverSends("4103 f248cd 8900 8004 c9c90700 c105 f200110000");
    expect("text Hello", "text Hello");
  }

  @Test
  void clientForgetsWhenAsked() throws Exception {
    builder.minWebSocketMessageToCompress(0);
    open(DEFLATE + "; client_no_context_takeover ;Server_Max_Window_Bits=\"9\"");
    socket.send("Hello");
    socket.send("");
    socket.send("Hello");
    serverExpects("c1 f248cdc9c90700", "81", "c1 f248cdc9c90700");
  }

  @Test
  void serverThatPromisedToForgetMayNotReferBack() throws Exception {
    open(DEFLATE + "; server_no_context_takeover");
    serverSends("c107 f248cdc9c90700 c105 f200110000");
    expect("text Hello");
    expectRefusal(1007, "too far back");
  }

  @Test
  void compressionStartsAt1024BytesByDefault() throws Exception {
    open(DEFLATE);
    socket.send("x".repeat(1023));
    socket.send("x".repeat(1024));
    assertThat(serverReads().first()).isEqualTo(0x81);
    assertThat(serverReads().first()).isEqualTo(0xc1);
  }

  @ParameterizedTest
  @CsvSource({
    "4100 c000, 1002, rsv1",
    "c900, 1002, rsv1",
    "a100, 1002, rsv2",
    "c202 ffff, 1007, DataFormatException",
    "c207 002000dfff 6162, 1007, cut short",
  })
  void brokenCompressionFailsTheConnection(String hex, int code, String why) throws Exception {
    open(DEFLATE);
    serverSends(hex);
    expectRefusal(code, why);
  }

  @Test
  void limitCountsInflatedBytes() throws Exception {
    builder.maxWebSocketMessageSize(100_000);
    open(DEFLATE);
    peer.write(frame(0xc2, deflatedZeros(100_000)));
    expect("binary 100000 bytes");
    peer.write(frame(0x42, deflatedZeros(100_001)));
    expectRefusal(1009, "limit of 100000 bytes");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x-other",
        "permessage-deflate, permessage-deflate",
        "permessage-deflate; unknown",
        "permessage-deflate; client_max_window_bits=10",
        "permessage-deflate; server_max_window_bits",
        "permessage-deflate; server_max_window_bits=7",
        "permessage-deflate; server_max_window_bits=16",
        "permessage-deflate; server_no_context_takeover=1",
        "permessage-deflate; server_no_context_takeover; server_no_context_takeover",
      })
  void termsThatWereNotOfferedCloseWith1010BeforeAnyMessage(String terms) throws Exception {
    connect();
    socket.send("queued");
    peer.write(acceptance("Sec-WebSocket-Extensions: " + terms));
    assertThat(serverReads().toString()).startsWith("88 03f2");
    assertThat(socket.send("late")).isFalse();
  }

  private static byte[] deflatedZeros(int count) {
    Deflater deflater = new Deflater(9, true);
    deflater.setInput(new byte[count]);
    byte[] out = new byte[4096];
    int size = deflater.deflate(out, 0, out.length, Deflater.SYNC_FLUSH);
    deflater.end();
    return Arrays.copyOf(out, size - 4);
  }
}
