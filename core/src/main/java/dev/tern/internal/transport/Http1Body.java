package dev.tern.internal.transport;

import static java.util.Objects.requireNonNull;

import dev.tern.internal.http1.ChunkDecoder;
import dev.tern.internal.http1.Framing;
import dev.tern.internal.io.Alarm;
import dev.tern.internal.io.Detail;
import dev.tern.internal.io.LinkInput;
import java.io.EOFException;
import java.io.IOException;
import java.net.ProtocolException;
import okhttp3.Headers;
import okio.Buffer;
import org.jspecify.annotations.Nullable;

/** Reads one response body from a link, and knows when it is whole. */
final class Http1Body {
  private final LinkInput input;
  private final Object peer;
  private final long length;
  private final @Nullable ChunkDecoder chunks;
  private final @Nullable ProtocolException unreadable;
  private long received;
  private @Nullable Headers trailers;
  private boolean endedByClose;

  /**
   * Reads a body of {@code length}, as {@link Framing#responseLength} gives it.
   *
   * @param unreadable what reading throws, if the body's end is in doubt
   */
  Http1Body(LinkInput input, Object peer, long length, @Nullable ProtocolException unreadable) {
    this.unreadable = unreadable;
    this.input = input;
    this.peer = peer;
    this.length = length;
    this.chunks = length == Framing.CHUNKED ? new ChunkDecoder() : null;
    this.trailers = length == 0 ? Headers.EMPTY : null;
  }

  int read(byte[] target, int offset, int limit) throws IOException {
    long count = Math.min(readable(), limit);
    return count == 0 ? -1 : (int) took(input.read(target, offset, (int) count));
  }

  long read(Buffer sink, long limit) throws IOException {
    long count = Math.min(readable(), limit);
    return count == 0 ? -1 : took(input.read(sink, count));
  }

  /** Returns the trailers once the body is whole, and until then null. */
  @Nullable Headers trailers() {
    return trailers;
  }

  boolean hasBegun() {
    return received > 0;
  }

  /** Whether the link now stands at the start of another response. */
  boolean endedCleanly() {
    return trailers != null && !endedByClose;
  }

  /** Passes over up to {@code limit} bytes, giving up at {@code deadline}. */
  void discard(long limit, long deadline) throws IOException {
    if (length == Framing.UNTIL_CLOSE || length - received > limit) {
      return;
    }
    long stop = received + limit;
    while (trailers == null && received <= stop) {
      long left = deadline - Alarm.now();
      if (left <= 0) {
        return;
      }
      input.timeoutNanos(left);
      if (!input.fill()) {
        return;
      }
      long count = Math.min(dataLeft(), input.available());
      if (count > 0) {
        input.consumeTo(input.start() + (int) count);
        took(count);
      } else {
        passBufferedFraming();
      }
    }
  }

  /** Returns how many of the next bytes are data, waiting through framing; 0 at the end. */
  private long readable() throws IOException {
    if (unreadable != null) {
      throw unreadable;
    }
    while (chunks != null && trailers == null && chunks.dataLeft() == 0) {
      if (input.fill()) {
        passBufferedFraming();
      } else if (chunks.finish()) {
        // Only the final blank line is missing, which leaves no doubt about the data.
        endedByClose = true;
        trailers = new Headers(requireNonNull(chunks.trailers()));
      } else {
        throw Detail.add(
            new EOFException(),
            peer + " ended a chunked body unfinished at " + received + " bytes");
      }
    }
    return trailers != null ? 0 : dataLeft();
  }

  private long dataLeft() {
    return chunks != null ? chunks.dataLeft() : length < 0 ? Long.MAX_VALUE : length - received;
  }

  private void passBufferedFraming() throws ProtocolException {
    if (chunks != null) {
      input.consumeTo(chunks.feed(input.array(), input.start(), input.end()));
      String[] fields = chunks.trailers();
      trailers = fields != null ? new Headers(fields) : null;
    }
  }

  private long took(long count) throws IOException {
    if (count >= 0) {
      received += count;
      if (chunks != null) {
        chunks.took(count);
      } else if (received == length) {
        trailers = Headers.EMPTY;
      }
    } else if (length == Framing.UNTIL_CLOSE) {
      endByClose();
    } else {
      String of = chunks != null ? " bytes, inside a chunk" : " of " + length + " bytes";
      throw Detail.add(
          new ProtocolException("unexpected end of stream"),
          peer + " ended the body after " + received + of);
    }
    return count;
  }

  private void endByClose() {
    endedByClose = true;
    trailers = Headers.EMPTY;
  }
}
