package dev.tern.internal.http1;

import java.net.ProtocolException;
import org.jspecify.annotations.Nullable;

/**
 * Follows the framing of a chunked body (RFC 9112 §7.1). The data never passes through it: while
 * {@link #dataLeft} is positive the caller takes bytes itself and reports them to {@link #took},
 * and otherwise gives bytes to {@link #feed}.
 */
public final class ChunkDecoder {
  public static final int MAX_LINE_BYTES = 256 * 1024;

  private enum State {
    BEFORE_SIZE,
    SIZE,
    AFTER_SIZE,
    EXTENSIONS,
    DATA,
    AFTER_DATA,
    TRAILERS
  }

  private State state = State.BEFORE_SIZE;
  private long size;
  private int lineBytes;
  private final HeadParser trailers = new HeadParser(false);

  /** Takes framing up to {@code end}, the next data, or the body's end. Returns the next index. */
  public int feed(byte[] bytes, int start, int end) throws ProtocolException {
    int position = start;
    while (position < end && state != State.DATA && state != State.TRAILERS) {
      if (++lineBytes > MAX_LINE_BYTES) {
        throw new ProtocolException("A chunk's size line passed the limit of 256 KiB");
      }
      state = next(bytes[position++] & 0xFF);
    }
    return state == State.TRAILERS ? trailers.feed(bytes, position, end) : position;
  }

  private State next(int b) throws ProtocolException {
    boolean blank = b == ' ' || b == '\t' || b == '\r';
    if (state == State.AFTER_DATA) {
      if (b != '\r' && b != '\n') {
        throw unexpected("a line end after a chunk", b);
      }
      return b == '\n' ? State.BEFORE_SIZE : state;
    }
    int digit = b < 0x80 ? Character.digit(b, 16) : -1;
    if (digit >= 0 && (state == State.BEFORE_SIZE || state == State.SIZE)) {
      if (size > Long.MAX_VALUE >> 4) {
        throw new ProtocolException("A chunk's size does not fit in 63 bits");
      }
      size = size << 4 | digit;
      return State.SIZE;
    }
    if (state == State.BEFORE_SIZE) {
      if (!blank && b != '\n') {
        // These are OkHttp's words, which applications look for.
        throw new ProtocolException(
            "Expected leading [0-9a-fA-F] character but was 0x" + Integer.toHexString(b));
      }
      return state;
    }
    if (b == '\n') {
      lineBytes = 0;
      return size == 0 ? State.TRAILERS : State.DATA;
    }
    if (b == ';' || state == State.EXTENSIONS) {
      return State.EXTENSIONS;
    }
    if (!blank) {
      throw unexpected("a line end after a chunk size", b);
    }
    return State.AFTER_SIZE;
  }

  private static ProtocolException unexpected(String expected, int b) {
    return new ProtocolException(
        "Expected " + expected + " but got the byte 0x" + Integer.toHexString(b));
  }

  /** Returns how many of the next bytes are data. */
  public long dataLeft() {
    return state == State.DATA ? size : 0;
  }

  public void took(long count) {
    size -= count;
    if (size == 0) {
      state = State.AFTER_DATA;
    }
  }

  /** Takes the end of the input. Returns whether the body lacks only its last blank line. */
  public boolean finish() {
    return state == State.TRAILERS && trailers.finish();
  }

  /** Returns the trailers' names and values in turn once the body has ended, until then null. */
  public String @Nullable [] trailers() {
    return trailers.isDone() ? trailers.fields() : null;
  }
}
