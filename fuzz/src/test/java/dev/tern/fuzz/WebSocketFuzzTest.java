package dev.tern.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import dev.tern.internal.wsframe.DeflateTerms;
import dev.tern.internal.wsframe.FrameDecoder;
import dev.tern.internal.wsframe.FrameEncoder;
import dev.tern.internal.wsframe.Violation;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import okio.ByteString;
import org.junit.jupiter.params.provider.MethodSource;

class WebSocketFuzzTest {
  private static final int MESSAGE_LIMIT = 4096;
  private static final int BINARY = 2;
  private static final DeflateTerms DEFLATE = new DeflateTerms(false, false, 15);

  /** Mostly the examples of RFC 6455 §5.7 and RFC 7692 §7.2.3. */
  static Stream<byte[]> streams() {
    return Inputs.hex(
        "8105 48656c6c6f 8900 8a00 8804 03e8 6f6b",
        "0103 48656c 8901 61 8004 6c6f c3a9 827e0002 0102",
        "8185 37fa213d 7f9f4d5158",
        "c107 f248cdc9c90700 c105 f200110000 4103 f248cd 8004 c9c90700",
        "c108 f348cdc9c9070000 c10b 000500faff48656c6c6f00");
  }

  @MethodSource("streams")
  @FuzzTest
  void frames(byte[] input) throws IOException {
    Inputs.sameHoweverSplit(input, size -> decode(input, size, true, DEFLATE));
    Inputs.sameHoweverSplit(input, size -> decode(input, size, false, null));

    if (input.length <= MESSAGE_LIMIT) {
      ByteArrayOutputStream sent = new ByteArrayOutputStream();
      FrameEncoder encoder = new FrameEncoder(true, DEFLATE, 8, sent);
      ByteString message = ByteString.of(input);
      encoder.write(BINARY, message);
      encoder.write(BINARY, message);
      encoder.release();
      assertThat(decode(sent.toByteArray(), Inputs.pieceSize(input), false, DEFLATE))
          .containsExactly(message, message);
    }
  }

  private static List<Object> decode(byte[] input, int size, boolean client, DeflateTerms terms) {
    List<Object> heard = new ArrayList<>();
    FrameDecoder.Listener listener =
        new FrameDecoder.Listener() {
          @Override
          public void onText(String text) {
            assertThat(text.getBytes(UTF_8).length).isLessThanOrEqualTo(MESSAGE_LIMIT);
            heard.add(text);
          }

          @Override
          public void onBinary(ByteString bytes) {
            assertThat(bytes.size()).isLessThanOrEqualTo(MESSAGE_LIMIT);
            heard.add(bytes);
          }

          @Override
          public void onPing(ByteString payload) {
            heard.add(List.of("ping", payload));
          }

          @Override
          public void onPong() {
            heard.add(List.of("pong"));
          }

          @Override
          public void onClose(int code, String reason) {
            heard.add(List.of(code, reason));
          }
        };
    FrameDecoder decoder = new FrameDecoder(client, terms, MESSAGE_LIMIT, listener);
    try {
      for (byte[] piece : Inputs.pieces(input, size)) {
        decoder.feed(piece, 0, piece.length);
      }
    } catch (Violation violation) {
      // A message with two faults may be refused for either.
      assertThat(violation.closeCode()).isIn(1002, 1007, 1009);
      heard.add(List.of("violation"));
    } finally {
      decoder.release();
    }
    return heard;
  }
}
