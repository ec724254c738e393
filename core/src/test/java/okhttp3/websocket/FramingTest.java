package okhttp3.websocket;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import okio.ByteString;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** RFC 6455 §5 and §8. */
class FramingTest extends WebSocketRig {
  @ParameterizedTest
  @CsvSource({"17, 17", "125, 125", "126, 126", "65535, 126", "65536, 127", "1000003, 127"})
  void messagesUseTheShortestLengthThatFits(int size, int lengthCode) throws Exception {
    byte[] payload = new byte[size];
    new Random(size).nextBytes(payload);
    open();

    socket.send(ByteString.of(payload));
    Frame sent = serverReads();
    peer.write(frame(0x82, payload));

    assertThat(sent).isEqualTo(new Frame(0x82, lengthCode, sent.maskKey(), ByteString.of(payload)));
    expect("binary " + size + " bytes");
  }

  @Test
  void everyFrameHasAFreshMask() throws Exception {
    open();
    Set<Integer> keys = new HashSet<>();
    for (int i = 0; i < 20; i++) {
      socket.send("");
      keys.add(serverReads().maskKey());
    }
    assertThat(keys).hasSizeGreaterThan(18);
  }

  @ParameterizedTest
  @CsvSource({
    "8100, 'text '",
    "8200, 'binary '",
    "8202 fffe, binary fffe",
    "0101 61 0000 0001 62 8000, text ab",
    "0201 01 8001 02, binary 0102",
    "0102 f09f 0001 98 8001 80, text 😀",
    "8104 f48fbfbf, text \udbff\udfff",
    "8103 efbfbd, text \ufffd",
    "8103 efbbbf, text \ufeff",
    "8a02 6869 8101 61, text a",
    "817e 0001 61, text a",
    "8103 61ff62, text a\ufffdb",
    "0101 e2 8001 82, text \ufffd",
    "817f 0000000000000001 61, text a",
  })
  void acceptableFramesArrive(String hex, String event) throws Exception {
    open();
    serverSends(hex);
    expect(event);
  }

  @ParameterizedTest
  @CsvSource({
    "c100, 1002, rsv1",
    "a100, 1002, rsv2",
    "9100, 1002, rsv3",
    "c900, 1002, rsv1",
    "8180 00000000, 1002, masked",
    "0900, 1002, must be final",
    "0a00, 1002, must be final",
    "0800, 1002, must be final",
    "897e, 1002, 125B",
    "8a7f, 1002, 125B",
    "887e, 1002, 125B",
    "8000, 1002, Unknown opcode: 0",
    "0000, 1002, Unknown opcode: 0",
    "0100 8100, 1002, Expected continuation",
    "0200 0200, 1002, Expected continuation",
    "827f 8000000000000000, 1002, Frame length 0x8000000000000000",
    "827f 7fffffffffffffff, 1009, limit of 67108864 bytes",
    "827f 0000000004000001, 1009, limit of 67108864 bytes",
  })
  void brokenRuleFailsTheConnectionAtOnce(String hex, int code, String why) throws Exception {
    open();
    serverSends("8101 61" + hex);
    expect("text a");
    expectRefusal(code, why);
    assertThat(socket.send("late")).isFalse();
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4, 5, 6, 7, 11, 12, 13, 14, 15})
  void reservedOpcodeFailsAndNothingAfterItIsHeard(int opcode) throws Exception {
    open();
    serverSends(Integer.toHexString(0x80 | opcode) + "00 8900 8101 61");
    expectRefusal(1002, "opcode: " + Integer.toHexString(opcode));
  }

  @Test
  void clientHangsUpOnAnOffenderThatStays() throws Exception {
    open();
    serverSends("8300");
    expect("failure ProtocolException");
    serverExpects("88 03ea");
    serverExpectsHangUp();
  }

  @Test
  void pingsAreAnsweredInOrderEvenInsideAMessage() throws Exception {
    open();
    serverSends("0101 61 8900 8902 fffe 897d" + "ab".repeat(125));
    serverExpects("8a", "8a fffe", "8a " + "ab".repeat(125));
    serverSends("8001 62");
    expect("text ab");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "81", "817e 00", "8105 6162", "0101 61"})
  void connectionThatEndsWithoutACloseFrameFails(String hex) throws Exception {
    open();
    serverSends(hex);
    peer.close();
    expect("failure EOFException");
  }

  @Test
  void readTimeoutAppliesInsideAFrameOnly() throws Exception {
    builder.readTimeout(500, MILLISECONDS);
    open();
    assertThat(events.poll(700, MILLISECONDS)).isNull();

    serverSends("8101 61 8105 62");
    expect("text a", "failure SocketTimeoutException");
  }
}
