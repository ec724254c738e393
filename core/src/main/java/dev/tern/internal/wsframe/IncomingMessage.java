package dev.tern.internal.wsframe;

import okio.Buffer;

/** The decoded bytes of the message that is arriving, held to the size limit and to UTF-8. */
final class IncomingMessage {
  /** Beyond 16 wire bytes for each decoded one, a message may waste this many. */
  private static final long MAX_WASTE = 1024 * 1024;

  private final Buffer bytes = new Buffer();
  private final Utf8Check utf8 = new Utf8Check();
  private final long limit;
  private boolean text;
  private long wireBytes;

  IncomingMessage(long limit) {
    this.limit = limit;
  }

  void begin(boolean text) {
    this.text = text;
    wireBytes = 0;
  }

  long size() {
    return bytes.size();
  }

  /** Fails if {@code count} more bytes would pass the limit. */
  void expect(long count) throws Violation {
    if (count > limit - bytes.size()) {
      throw new Violation(
          Frames.TOO_BIG,
          "message is over the limit of " + limit + " bytes (maxWebSocketMessageSize)");
    }
  }

  void append(byte[] source, int offset, int count) throws Violation {
    expect(count);
    if (text) {
      utf8.accept(source, offset, count);
    }
    bytes.write(source, offset, count);
  }

  /** Counts bytes read, so that endless empty frames or blocks are an endless message too. */
  void countWireBytes(int count) throws Violation {
    wireBytes += count;
    if (wireBytes > MAX_WASTE + 16 * bytes.size()) {
      throw new Violation(Frames.TOO_BIG, "message is over the limit of 1 MiB of empty framing");
    }
  }

  void deliver(FrameDecoder.Listener listener) throws Violation {
    if (text) {
      utf8.end();
      listener.onText(takeText());
    } else {
      listener.onBinary(bytes.readByteString());
    }
  }

  /** Decoding takes up to five times the size of the bytes, so it can fail within the limit. */
  private String takeText() throws Violation {
    long size = bytes.size();
    try {
      return bytes.readUtf8();
    } catch (OutOfMemoryError e) {
      throw new Violation(Frames.TOO_BIG, "text of " + size + " bytes does not fit in the heap");
    }
  }

  void discard() {
    bytes.clear();
  }
}
