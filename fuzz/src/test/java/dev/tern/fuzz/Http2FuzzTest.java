package dev.tern.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import dev.tern.internal.hpack.HpackDecoder;
import dev.tern.internal.hpack.HpackEncoder;
import dev.tern.internal.hpack.HpackException;
import dev.tern.internal.hpack.OutputBuffer;
import dev.tern.internal.http2.ErrorCode;
import dev.tern.internal.http2.Fields;
import dev.tern.internal.http2.FrameListener;
import dev.tern.internal.http2.FrameReader;
import dev.tern.internal.http2.ResponseFields;
import dev.tern.internal.http2.Settings;
import dev.tern.internal.http2.Violation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import okio.Buffer;
import okio.ByteString;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.provider.MethodSource;

class Http2FuzzTest {
  private static final String SETTINGS =
      "000006 04 00 00000000 0004 0000ffff 000000 04 01 00000000";
  private static final int MAX_LIST_SIZE = 16 * 1024;

  static Stream<byte[]> connections() {
    return Inputs.hex(
        SETTINGS + "000004 01 04 00000001 88 5c0132 000002 00 01 00000001 6869",
        SETTINGS
            + "000008 01 28 00000001 01 0000000010 88 00 000005 09 04 00000001 4001610162"
            + "000005 00 08 00000001 02 6869 0000 000001 01 05 00000001 be",
        SETTINGS
            + "000008 06 00 00000000 0102030405060708 000004 08 00 00000000 00000100"
            + "000005 02 00 00000001 0000000010 000001 fa 00 00000000 00"
            + "000004 03 00 00000001 00000007 00000a 07 00 00000000 00000001 00000000 6869");
  }

  @MethodSource("connections")
  @FuzzTest
  void frames(byte[] input) throws IOException {
    Inputs.sameHoweverSplit(
        input,
        size -> {
          Transcript transcript = new Transcript();
          FrameReader reader = FrameReader.forClient(transcript, MAX_LIST_SIZE);
          try {
            for (byte[] piece : Inputs.pieces(input, size)) {
              reader.read(piece, 0, piece.length);
            }
          } catch (Violation violation) {
            transcript.note("ended", violation.code());
          }
          return transcript.heard.readByteString();
        });
  }

  /** The connection has threads of its own, so the outcome may vary; its kind may not. */
  @MethodSource("connections")
  @FuzzTest
  void client(byte[] input) {
    ReplayedSockets.get(ReplayedSockets.http2Client(input, Inputs.pieceSize(input)));
  }

  @Test
  void replayedFramesReachTheCaller() {
    byte[] reply = connections().findFirst().orElseThrow();

    assertThat(ReplayedSockets.get(ReplayedSockets.http2Client(reply, 1)))
        .contains(200, ByteString.encodeUtf8("hi"));
  }

  /** The examples of RFC 7541 C.3.1 and C.4.1, and a change of the table's size. */
  static Stream<byte[]> headerBlocks() {
    return Inputs.hex(
        "828684410f7777772e6578616d706c652e636f6d",
        "828684418cf1e3c2e5f23a6ba0ab90f4ff",
        "3f45 4001610162 be 1001630164");
  }

  @MethodSource("headerBlocks")
  @FuzzTest
  void hpack(byte[] input) throws IOException {
    List<String> fields = new ArrayList<>();
    try {
      new HpackDecoder().decode(input, 0, input.length, MAX_LIST_SIZE, fields);
    } catch (HpackException expected) {
      return;
    }
    for (int i = 0; i < fields.size(); i += 2) {
      // The encoder takes only names that are tokens, and writes them in lower case.
      fields.set(i, fields.get(i).replaceAll("[^!-@\\[-~]", "x"));
    }
    HpackEncoder encoder = new HpackEncoder();
    HpackDecoder decoder = new HpackDecoder();
    // The second block refers to the table that the first has filled.
    for (int block = 0; block < 2; block++) {
      OutputBuffer out = new OutputBuffer();
      encoder.encode(fields, out);
      List<String> again = new ArrayList<>();
      decoder.decode(out.array(), 0, out.size(), Integer.MAX_VALUE, again);
      assertThat(again).isEqualTo(fields);
    }
  }

  /** Writes down events so that it makes no difference how DATA is cut. */
  private static final class Transcript implements FrameListener {
    final Buffer heard = new Buffer();

    void note(Object... event) {
      heard.writeUtf8(Arrays.toString(event));
    }

    @Override
    public void onHeaders(int streamId, List<String> fields, boolean endStream) throws Violation {
      note("headers", streamId, fields, endStream);
      note(ResponseFields.status(streamId, fields));
      note(ResponseFields.contentLength(streamId, ResponseFields.regular(fields)));
      note(Fields.contentLength(streamId, Fields.regular(streamId, fields, 1)));
    }

    @Override
    public void onData(
        int streamId, byte[] bytes, int offset, int count, int padding, boolean endStream) {
      heard.write(bytes, offset, count);
      if (endStream) {
        note("end", streamId);
      }
    }

    @Override
    public void onReset(int streamId, ErrorCode code) {
      note("reset", streamId, code);
    }

    @Override
    public void onSettings(Settings settings) {
      assertThat(settings.get(Settings.INITIAL_WINDOW_SIZE, 0)).isNotNegative();
      assertThat(settings.get(Settings.MAX_FRAME_SIZE, 1 << 14)).isBetween(1 << 14, (1 << 24) - 1);
      note("settings", settings.get(Settings.MAX_CONCURRENT_STREAMS, -1));
    }

    @Override
    public void onSettingsAck() {
      note("ack");
    }

    @Override
    public void onPing(long payload, boolean ack) {
      note("ping", payload, ack);
    }

    @Override
    public void onGoAway(int lastStreamId, ErrorCode code, String debugText) {
      note("go away", lastStreamId, code, debugText);
    }

    @Override
    public void onWindowUpdate(int streamId, int increment) {
      assertThat(increment).isPositive();
      note("window", streamId, increment);
    }

    @Override
    public void onStreamViolation(Violation violation) {
      note("violation", violation.streamId(), violation.code());
    }

    @Override
    public void onIgnoredFrame() {
      note("ignored");
    }
  }
}
