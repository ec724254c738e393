package dev.tern.internal.wsframe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import okio.ByteString;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FrameCodingTest {
  private static final DeflateTerms DEFLATE = new DeflateTerms(false, false, 15);

  /** The examples of RFC 6455 §5.7 and RFC 7692 §7.2.3, and their near neighbours. */
  @ParameterizedTest
  @CsvSource({
    "true, 810548656c6c6f, Hello",
    "false, 818537fa213d7f9f4d5158, Hello",
    "true, 010348656c 80026c6f, Hello",
    "true, 890548656c6c6f, ping Hello",
    "false, 8a8537fa213d7f9f4d5158, pong",
    "true, c107f248cdc9c90700, Hello",
    "true, 4103f248cd 8004c9c90700, Hello",
    "true, c107f248cdc9c90700 c105f200110000, Hello|Hello",
    "true, c10b000500faff48656c6c6f00, Hello",
    "true, c108f348cdc9c9070000, Hello",
    "true, c10df24805000000ffffcac9c90700, Hello",
    "true, c108f348cdc9c9070000 c105f200110000, Hello|Hello",
    "true, c107f348cdc9c90700 c105f200110000, Hello|Hello",
    "true, c107f248cdc9c90700 810158 c105f200110000, Hello|X|Hello",
    "true, c10100 c100 c107f248cdc9c90700, ||Hello",
  })
  void decodesTheExamplesWholeAndByteByByte(boolean client, String hex, String events)
      throws IOException {
    byte[] wire = ByteString.decodeHex(hex.replace(" ", "")).toByteArray();

    assertThat(String.join("|", decode(client, DEFLATE, wire, wire.length))).isEqualTo(events);
    assertThat(String.join("|", decode(client, DEFLATE, wire, 1))).isEqualTo(events);
  }

  @Test
  void serverRefusesAnUnmaskedFrame() {
    assertThatThrownBy(() -> decode(false, null, new byte[] {(byte) 0x81, 0}, 2))
        .hasMessage("Client-sent frames must be masked.");
  }

  @Test
  void whatOneEndEncodesTheOtherDecodes() throws IOException {
    Random random = new Random(6455);
    for (int round = 0; round < 40; round++) {
      boolean client = random.nextBoolean();
      DeflateTerms terms =
          round % 4 == 0 ? null : new DeflateTerms(random.nextBoolean(), random.nextBoolean(), 15);
      ByteArrayOutputStream wire = new ByteArrayOutputStream();
      FrameEncoder encoder = new FrameEncoder(client, terms, random.nextInt(200), wire);
      List<String> sent = new ArrayList<>();
      byte[] material = new byte[70_000];
      for (int i = 0; i < material.length; i++) {
        material[i] = (byte) random.nextInt(1 + round * 7);
      }
      for (int i = 0; i < 12; i++) {
        int[] sizes = {0, 1, 125, 126, 9_000, 20_000, 32_768, 65_535, 65_536};
        ByteString payload =
            ByteString.of(material, random.nextInt(99), sizes[random.nextInt(sizes.length)]);
        encoder.write(Frames.BINARY, payload);
        sent.add(payload.sha1().hex());
      }
      encoder.release();

      assertThat(decode(!client, terms, wire.toByteArray(), 1 + random.nextInt(5000)))
          .isEqualTo(sent);
    }
  }

  @Test
  void damagedBytesGiveEventsOrAViolationHoweverTheyAreCut() {
    byte[] good =
        ByteString.decodeHex("4103f248cd8901618004c9c90700c105f200110000827e0001ff880403e86f6b")
            .toByteArray();
    Random random = new Random(7692);
    for (int round = 0; round < 5000; round++) {
      byte[] wire = good.clone();
      wire[random.nextInt(wire.length)] = (byte) random.nextInt();
      wire[random.nextInt(wire.length)] ^= (byte) (1 << random.nextInt(8));

      assertThat(outcome(wire, 1)).isEqualTo(outcome(wire, wire.length));
    }
  }

  private static Object outcome(byte[] wire, int step) {
    try {
      return decode(true, DEFLATE, wire, step);
    } catch (Violation violation) {
      return violation.closeCode();
    }
  }

  private static List<String> decode(boolean client, DeflateTerms terms, byte[] wire, int step)
      throws Violation {
    List<String> events = new ArrayList<>();
    FrameDecoder.Listener listener =
        new FrameDecoder.Listener() {
          @Override
          public void onText(String text) {
            events.add(text);
          }

          @Override
          public void onBinary(ByteString bytes) {
            events.add(bytes.sha1().hex());
          }

          @Override
          public void onPing(ByteString payload) {
            events.add("ping " + payload.utf8());
          }

          @Override
          public void onPong() {
            events.add("pong");
          }

          @Override
          public void onClose(int code, String reason) {
            events.add("close " + code + " " + reason);
          }
        };
    FrameDecoder decoder = new FrameDecoder(client, terms, 1 << 20, listener);
    byte[] copy = wire.clone();
    try {
      for (int at = 0; at < copy.length; at += step) {
        decoder.feed(copy, at, Math.min(step, copy.length - at));
      }
    } finally {
      decoder.release();
    }
    return events;
  }
}
