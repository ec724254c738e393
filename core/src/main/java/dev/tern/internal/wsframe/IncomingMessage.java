package dev.tern.internal.wsframe;

import okio.Buffer;

/** The decoded bytes of the message that is arriving, held to the size limit. */
final class IncomingMessage {
  /** Beyond 16 wire bytes for each decoded one, a message may waste this many. */
  private static final long MAX_WASTE = 1024 * 1024;

  private final Buffer bytes = new Buffer();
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
      listener.onText(takeText());
    } else {
      listener.onBinary(bytes.readByteString());
    }
  }

  /**
   * Bytes that are not UTF-8 become U+FFFD, as in OkHttp, although RFC 6455 §8.1 would fail the
   * connection. Decoding takes up to five times their size, so it can fail within the limit.
   */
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
