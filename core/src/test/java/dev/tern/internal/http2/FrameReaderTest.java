package dev.tern.internal.http2;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every input is read whole and then byte by byte, and must give the same events. */
class FrameReaderTest {
  private static final String SETTINGS = "000000 04 00 00000000";
  private static final int MAX_HEADERS = 100_000;

  private final FrameWriter writer = new FrameWriter();

  @Test
  void readsWhatTheWriterWrites() {
    writer.clientPreface();
    writer.settings(Settings.NONE.with(Settings.MAX_CONCURRENT_STREAMS, 7));
    writer.acknowledge(Settings.NONE);
    writer.headers(1, List.of(":method", "POST", "X-A", "b"), false);
    writer.data(1, "hello".getBytes(UTF_8), 1, 3, true);
    writer.windowUpdate(0, 5);
    writer.ping(0x1_8000_0000L, true);
    writer.reset(1, ErrorCode.CANCEL);
    writer.goAway(3, ErrorCode.NO_ERROR, "bye\n");

    assertThat(read(writer.takeBytes(), true))
        .containsExactly(
            "settings 7",
            "ack",
            "headers 1 [:method, POST, x-a, b]",
            "data 1 'ell' padding 0 end",
            "window 0 5",
            "ping 180000000 true",
            "reset 1 CANCEL",
            "goaway 3 NO_ERROR bye?");
  }

  @Test
  void largeHeadersAndBodiesAreSplitAndJoined() {
    String large = "~".repeat(40_000);
    writer.settings(Settings.NONE);
    writer.headers(1, List.of("a", large), false);
    writer.data(1, large.getBytes(UTF_8), 0, large.length(), true);

    assertThat(read(writer.takeBytes(), false))
        .endsWith("headers 1 [a, " + large + "]", "data 1 '" + large + "' padding 0 end");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          000005 00 09 00000001 02 6869 0000          | data 1 'hi' padding 3 end
          000001 00 09 00000001 00                    | data 1 '' padding 1 end
          000000 00 01 80000001                       | data 1 '' padding 0 end
          000008 01 2d 00000001 01 0000000010 88 00   | headers 1 [:status, 200] end
          000000 01 01 00000001 000001 09 04 00000001 88 | headers 1 [:status, 200] end
          000002 fa ff 00000009 0000                  | ignored
          000005 02 00 00000001 0000000010            | ignored
          000004 03 00 00000001 0000beef              | reset 1 INTERNAL_ERROR
          000006 04 00 00000000 0003 ffffffff         | settings 2147483647
          000001 02 00 00000001 00                    | stream 1 FRAME_SIZE_ERROR
          000004 08 00 00000001 00000000              | stream 1 PROTOCOL_ERROR
          000004 08 00 00000000 00000000              | connection PROTOCOL_ERROR
          000000 00 00 00000000                       | connection PROTOCOL_ERROR
          000000 01 04 00000000                       | connection PROTOCOL_ERROR
          000000 04 00 00000001                       | connection PROTOCOL_ERROR
          000000 09 04 00000001                       | connection PROTOCOL_ERROR
          000004 05 04 00000001 00000003              | connection PROTOCOL_ERROR
          000002 00 08 00000001 02 00                 | connection PROTOCOL_ERROR
          000002 01 0c 00000001 02 88                 | connection PROTOCOL_ERROR
          000000 01 00 00000001 000000 00 00 00000001 | connection PROTOCOL_ERROR
          000000 01 00 00000001 000000 09 04 00000003 | connection PROTOCOL_ERROR
          000006 04 00 00000000 0002 00000002         | connection PROTOCOL_ERROR
          000006 04 00 00000000 0005 00000001         | connection PROTOCOL_ERROR
          000006 04 00 00000000 0004 80000000         | connection FLOW_CONTROL_ERROR
          004001 00 00 00000001                       | connection FRAME_SIZE_ERROR
          000000 00 08 00000001                       | connection FRAME_SIZE_ERROR
          000004 01 24 00000001                       | connection FRAME_SIZE_ERROR
          000003 03 00 00000001                       | connection FRAME_SIZE_ERROR
          000005 04 00 00000000                       | connection FRAME_SIZE_ERROR
          000006 04 01 00000000                       | connection FRAME_SIZE_ERROR
          000007 06 00 00000000                       | connection FRAME_SIZE_ERROR
          000007 07 00 00000000                       | connection FRAME_SIZE_ERROR
          000001 01 04 00000001 80                    | connection COMPRESSION_ERROR
          """)
  void frameGivesEvent(String frames, String event) {
    List<String> events = read(hex(SETTINGS + frames + SETTINGS), false);

    assertThat(events.get(1)).isEqualTo(event);
    assertThat(events).hasSize(event.startsWith("connection") ? 2 : 3);
  }

  @Test
  void connectionMustStartAsHttp2() {
    byte[] http1 = "HTTP/1.1 400 Bad Request\r\n\r\n".getBytes(UTF_8);

    assertThat(read(http1, false)).containsExactly("connection PROTOCOL_ERROR");
    assertThat(read(http1, true)).containsExactly("connection PROTOCOL_ERROR");
  }

  @Test
  void headerBlockIsBoundedInBytesAndInFrames() {
    String start = SETTINGS + "000000 01 00 00000001";
    String full = "004000 09 00 00000001" + "88".repeat(16_384);

    assertThat(read(hex(start + full.repeat(7)), false)).endsWith("connection ENHANCE_YOUR_CALM");
    assertThat(read(hex(start + "000000 09 00 00000001".repeat(101)), false))
        .endsWith("connection ENHANCE_YOUR_CALM");
    assertThat(read(hex(start + full + "000000 09 04 00000001"), false))
        .endsWith("stream 1 ENHANCE_YOUR_CALM");
  }

  @Test
  void randomFramesNeverThrowUnchecked() {
    Random random = new Random(9113);
    for (int round = 0; round < 5000; round++) {
      writer.settings(Settings.NONE);
      for (int frame = 0; frame < 3; frame++) {
        byte[] payload = new byte[random.nextInt(10)];
        for (int i = 0; i < payload.length; i++) {
          payload[i] = (byte) random.nextInt(random.nextBoolean() ? 4 : 256);
        }
        writer.frame(random.nextInt(11), random.nextInt(64), random.nextInt(2), payload);
      }
      assertThat(read(writer.takeBytes(), false)).startsWith("settings -1");
    }
  }

  private static byte[] hex(String text) {
    return HexFormat.of().parseHex(text.replace(" ", ""));
  }

  private static List<String> read(byte[] bytes, boolean asServer) {
    List<String> whole = readInPieces(bytes, asServer, bytes.length);
    assertThat(readInPieces(bytes, asServer, 1)).isEqualTo(whole);
    return whole;
  }

  private static List<String> readInPieces(byte[] bytes, boolean asServer, int pieceSize) {
    Transcript transcript = new Transcript();
    FrameReader reader =
        asServer
            ? FrameReader.forServer(transcript, MAX_HEADERS)
            : FrameReader.forClient(transcript, MAX_HEADERS);
    try {
      for (int at = 0; at < bytes.length; at += pieceSize) {
        reader.read(Arrays.copyOfRange(bytes, at, at + pieceSize), 0, pieceSize);
      }
    } catch (IOException e) {
      transcript.events.add("connection " + ((Violation) e).code());
    }
    return transcript.events;
  }

  private static final class Transcript implements FrameListener {
    final List<String> events = new ArrayList<>();
    final StringBuilder body = new StringBuilder();

    @Override
    public void onHeaders(int streamId, List<String> fields, boolean endStream) {
      events.add("headers " + streamId + " " + fields + (endStream ? " end" : ""));
    }

    @Override
    public void onData(int streamId, byte[] bytes, int at, int count, int padding, boolean end) {
      for (int i = at; i < at + count; i++) {
        body.append((char) bytes[i]);
      }
      if (end) {
        events.add("data " + streamId + " '" + body + "' padding " + padding + " end");
        body.setLength(0);
      }
    }

    @Override
    public void onReset(int streamId, ErrorCode code) {
      events.add("reset " + streamId + " " + code);
    }

    @Override
    public void onSettings(Settings settings) {
      events.add("settings " + settings.get(Settings.MAX_CONCURRENT_STREAMS, -1));
    }

    @Override
    public void onSettingsAck() {
      events.add("ack");
    }

    @Override
    public void onPing(long payload, boolean ack) {
      events.add("ping " + Long.toHexString(payload) + " " + ack);
    }

    @Override
    public void onGoAway(int lastStreamId, ErrorCode code, String debugText) {
      events.add("goaway " + lastStreamId + " " + code + " " + debugText);
    }

    @Override
    public void onWindowUpdate(int streamId, int increment) {
      events.add("window " + streamId + " " + increment);
    }

    @Override
    public void onStreamViolation(Violation violation) {
      events.add("stream " + violation.streamId() + " " + violation.code());
    }

    @Override
    public void onIgnoredFrame() {
      events.add("ignored");
    }
  }
}
