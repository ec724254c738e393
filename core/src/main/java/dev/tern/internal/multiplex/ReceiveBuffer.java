package dev.tern.internal.multiplex;

import okio.Buffer;
import org.jspecify.annotations.Nullable;

/**
 * The bytes of a response body that have arrived and are not yet read. A small body takes an array
 * of its own size, and a long one cycles through large ones. Not thread-safe.
 */
final class ReceiveBuffer {
  private static final int MAX_CHUNK = 64 * 1024;

  private static final class Chunk {
    final byte[] bytes;
    int start;
    int end;
    @Nullable Chunk next;

    Chunk(int capacity) {
      bytes = new byte[capacity];
    }
  }

  private @Nullable Chunk head;
  private @Nullable Chunk tail;
  private @Nullable Chunk spare;
  private int size;

  int size() {
    return size;
  }

  void write(byte[] source, int offset, int count) {
    for (int done = 0; done < count; ) {
      Chunk last = tail;
      if (last == null || last.end == last.bytes.length) {
        last = append(count - done);
      }
      int step = Math.min(count - done, last.bytes.length - last.end);
      System.arraycopy(source, offset + done, last.bytes, last.end, step);
      last.end += step;
      done += step;
    }
    size += count;
  }

  /** Moves up to {@code limit} bytes to {@code target}, and returns how many. */
  int read(byte[] target, int offset, int limit) {
    int done = 0;
    for (Chunk first = head; first != null && done < limit && size > 0; first = head) {
      int step = Math.min(limit - done, first.end - first.start);
      System.arraycopy(first.bytes, first.start, target, offset + done, step);
      done += step;
      advance(first, step);
    }
    return done;
  }

  /** Moves up to {@code limit} bytes to {@code target}, and returns how many. */
  int read(Buffer target, int limit) {
    int done = 0;
    for (Chunk first = head; first != null && done < limit && size > 0; first = head) {
      int step = Math.min(limit - done, first.end - first.start);
      target.write(first.bytes, first.start, step);
      done += step;
      advance(first, step);
    }
    return done;
  }

  /** Drops the content, and the memory that held it. */
  void clear() {
    head = null;
    tail = null;
    spare = null;
    size = 0;
  }

  private Chunk append(int needed) {
    Chunk last = tail;
    Chunk chunk = spare;
    if (chunk != null) {
      spare = chunk.next;
      chunk.next = null;
    } else {
      // Doubling keeps the number of chunks low even when each frame holds one byte.
      int doubled = last == null ? 0 : last.bytes.length * 2;
      chunk = new Chunk(Math.min(Math.max(needed, doubled), MAX_CHUNK));
    }
    if (last == null) {
      head = chunk;
    } else {
      last.next = chunk;
    }
    tail = chunk;
    return chunk;
  }

  private void advance(Chunk first, int count) {
    size -= count;
    first.start += count;
    if (first.start < first.end) {
      return;
    }
    first.start = 0;
    first.end = 0;
    if (first.next != null) {
      head = first.next;
      if (first.bytes.length == MAX_CHUNK) {
        first.next = spare;
        spare = first;
      }
    }
  }
}
