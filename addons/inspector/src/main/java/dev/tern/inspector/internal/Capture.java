package dev.tern.inspector.internal;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import okio.Buffer;
import org.jspecify.annotations.Nullable;

/** The first bytes of a body, and a count of them all. Bytes once kept never change. */
final class Capture {
  private static final byte[] NONE = {};

  final String type;
  final String encoding;
  private final long expected;
  private int limit;
  private byte[] bytes = NONE;
  private int kept;
  long size;

  /** Whether the body's end was seen. */
  boolean whole;

  /** Whether no more will come. */
  boolean over;

  Capture(@Nullable String type, @Nullable String encoding, long expected, int limit) {
    this.type = type == null ? "" : type;
    this.encoding = encoding == null || encoding.equalsIgnoreCase("identity") ? "" : encoding;
    this.expected = expected;
    this.limit = limit;
    whole = expected == 0;
  }

  static @Nullable Capture copyOf(@Nullable Capture other) {
    if (other == null) {
      return null;
    }
    Capture copy = new Capture(other.type, other.encoding, other.expected, other.limit);
    copy.bytes = other.bytes;
    copy.kept = other.kept;
    copy.size = other.size;
    copy.whole = other.whole;
    copy.over = other.over;
    return copy;
  }

  /** Returns by how many bytes this grew. */
  int add(byte[] source, int offset, int count) {
    int before = bytes.length;
    int taken = makeRoom(count);
    System.arraycopy(source, offset, bytes, kept, taken);
    kept += taken;
    return bytes.length - before;
  }

  /** Returns by how many bytes this grew. The source is left as it is. */
  int add(Buffer source, long offset, long count) {
    int before = bytes.length;
    int taken = makeRoom(count);
    if (taken > 0) {
      // Buffer.copyTo would share the segments, which bars Okio from pooling them.
      try (Buffer.UnsafeCursor cursor = source.readUnsafe()) {
        for (int done = 0; done < taken; ) {
          int step = Math.min(cursor.seek(offset + done), taken - done);
          System.arraycopy(requireNonNull(cursor.data), cursor.start, bytes, kept + done, step);
          done += step;
        }
      }
      kept += taken;
    }
    return bytes.length - before;
  }

  private int makeRoom(long count) {
    size += count;
    whole = size == expected;
    int taken = (int) Math.min(count, limit - kept);
    if (kept + taken > bytes.length) {
      long roomy = Math.min(kept * 4L, expected >= size ? expected : limit);
      try {
        bytes = Arrays.copyOf(bytes, (int) Math.min(Math.max(roomy, kept + taken), limit));
      } catch (OutOfMemoryError e) {
        limit = kept; // The call matters more than its record.
        return 0;
      }
    }
    return taken;
  }

  byte[] bytes() {
    return Arrays.copyOf(bytes, kept);
  }

  int limit() {
    return limit;
  }

  void drop() {
    bytes = NONE;
    kept = 0;
    limit = 0;
  }
}
