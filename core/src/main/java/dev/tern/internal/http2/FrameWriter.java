package dev.tern.internal.http2;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tern.internal.hpack.HpackEncoder;
import dev.tern.internal.hpack.OutputBuffer;
import java.util.Arrays;
import java.util.List;
import okio.Buffer;

/**
 * Encodes frames into a buffer, which its owner takes and sends. It knows nothing of stream states
 * or flow control. Not thread-safe.
 */
public final class FrameWriter {
  private final HpackEncoder encoder = new HpackEncoder();
  private OutputBuffer out = new OutputBuffer();

  /** Returns the number of bytes waiting to be taken. */
  public int size() {
    return out.size();
  }

  /** Returns the frames so far. Later ones go into {@code replacement}, which is emptied. */
  public OutputBuffer take(OutputBuffer replacement) {
    OutputBuffer taken = out;
    replacement.setSize(0);
    out = replacement;
    return taken;
  }

  /** Returns a copy of the frames so far, and forgets them. */
  public byte[] takeBytes() {
    byte[] bytes = out.toByteArray();
    out.setSize(0);
    return bytes;
  }

  /** Writes what a client sends ahead of its SETTINGS. */
  public void clientPreface() {
    out.write(Frames.CLIENT_PREFACE, 0, Frames.CLIENT_PREFACE.length);
  }

  public void settings(Settings settings) {
    frameHeader(settings.payloadSize(), Frames.SETTINGS, 0, 0);
    settings.writeTo(out);
  }

  /** Acknowledges the peer's settings, and keeps to its header table size from here on. */
  public void acknowledge(Settings peerSettings) {
    int tableSize = peerSettings.get(Settings.HEADER_TABLE_SIZE, -1);
    if (tableSize >= 0) {
      encoder.setTableSizeLimit(peerSettings.lowest(Settings.HEADER_TABLE_SIZE));
      encoder.setTableSizeLimit(tableSize);
    }
    frameHeader(0, Frames.SETTINGS, Frames.ACK, 0);
  }

  /** Writes alternating names and values as HEADERS, and CONTINUATION frames if they need them. */
  public void headers(int streamId, List<String> fields, boolean endStream) {
    int headerAt = out.extend(Frames.HEADER_SIZE);
    int blockAt = out.size();
    encoder.encode(fields, out);
    int length = out.size() - blockAt;
    int flags = endStream ? Frames.END_STREAM : 0;
    if (length <= Frames.MAX_PAYLOAD) {
      fillHeader(headerAt, length, Frames.HEADERS, flags | Frames.END_HEADERS, streamId);
      return;
    }
    fillHeader(headerAt, Frames.MAX_PAYLOAD, Frames.HEADERS, flags, streamId);
    byte[] rest = Arrays.copyOfRange(out.array(), blockAt + Frames.MAX_PAYLOAD, out.size());
    out.setSize(blockAt + Frames.MAX_PAYLOAD);
    for (int at = 0; at < rest.length; at += Frames.MAX_PAYLOAD) {
      int count = Math.min(rest.length - at, Frames.MAX_PAYLOAD);
      boolean last = at + count == rest.length;
      frameHeader(count, Frames.CONTINUATION, last ? Frames.END_HEADERS : 0, streamId);
      out.write(rest, at, count);
    }
  }

  /** Writes as many DATA frames as {@code count} bytes need, and at least one. */
  public void data(int streamId, byte[] bytes, int offset, int count, boolean endStream) {
    int done = 0;
    do {
      int length = Math.min(count - done, Frames.MAX_PAYLOAD);
      boolean ends = endStream && done + length == count;
      frameHeader(length, Frames.DATA, ends ? Frames.END_STREAM : 0, streamId);
      out.write(bytes, offset + done, length);
      done += length;
    } while (done < count);
  }

  /** Moves {@code count} bytes of {@code source} into as many DATA frames as they need. */
  public void data(int streamId, Buffer source, int count) {
    for (int left = count; left > 0; left -= Frames.MAX_PAYLOAD) {
      int length = Math.min(left, Frames.MAX_PAYLOAD);
      frameHeader(length, Frames.DATA, 0, streamId);
      for (int at = out.extend(length); at < out.size(); ) {
        at += source.read(out.array(), at, out.size() - at);
      }
    }
  }

  public void reset(int streamId, ErrorCode code) {
    frameHeader(4, Frames.RST_STREAM, 0, streamId);
    out.writeInt(code.wireValue());
  }

  public void ping(long payload, boolean ack) {
    frameHeader(8, Frames.PING, ack ? Frames.ACK : 0, 0);
    out.writeInt((int) (payload >>> 32));
    out.writeInt((int) payload);
  }

  public void goAway(int lastStreamId, ErrorCode code, String debugText) {
    byte[] text = debugText.getBytes(UTF_8);
    int length = Math.min(text.length, Frames.MAX_PAYLOAD - 8);
    frameHeader(8 + length, Frames.GOAWAY, 0, 0);
    out.writeInt(lastStreamId);
    out.writeInt(code.wireValue());
    out.write(text, 0, length);
  }

  public void windowUpdate(int streamId, int increment) {
    frameHeader(4, Frames.WINDOW_UPDATE, 0, streamId);
    out.writeInt(increment);
  }

  /** Writes any frame exactly as given, valid or not. */
  public void frame(int type, int flags, int streamId, byte[] payload) {
    frameHeader(payload.length, type, flags, streamId);
    out.write(payload, 0, payload.length);
  }

  private void frameHeader(int length, int type, int flags, int streamId) {
    fillHeader(out.extend(Frames.HEADER_SIZE), length, type, flags, streamId);
  }

  private void fillHeader(int at, int length, int type, int flags, int streamId) {
    int end = out.size();
    out.setSize(at);
    out.writeInt(length << 8 | type);
    out.writeByte(flags);
    out.writeInt(streamId);
    out.setSize(end);
  }
}
