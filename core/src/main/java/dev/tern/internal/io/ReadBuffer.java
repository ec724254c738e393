package dev.tern.internal.io;

/** Bytes that were received and are not yet consumed. It grows while the peer keeps it full. */
final class ReadBuffer {
  private static final int FULL_READS_BEFORE_GROWING = 2;

  byte[] bytes = SpareArrays.NONE;
  int start;
  int end;
  private int fullReads;

  boolean isEmpty() {
    return start == end;
  }

  int size() {
    return end - start;
  }

  /** Returns the array to receive into. The buffer must be empty. */
  byte[] prepare() {
    start = 0;
    end = 0;
    int wanted = fullReads < FULL_READS_BEFORE_GROWING ? SpareArrays.SMALL : SpareArrays.LARGE;
    if (bytes.length < wanted) {
      SpareArrays.giveBack(bytes);
      bytes = SpareArrays.borrow(wanted);
    }
    return bytes;
  }

  /** Records the result of a read into {@link #prepare}'s array, and returns false at the end. */
  boolean filled(int count) {
    end = Math.max(count, 0);
    if (count == bytes.length && fullReads < FULL_READS_BEFORE_GROWING) {
      fullReads++;
    }
    return count >= 0;
  }

  int read(byte[] target, int offset, int limit) {
    int count = Math.min(limit, end - start);
    System.arraycopy(bytes, start, target, offset, count);
    start += count;
    return count;
  }

  /** Gives the memory back if there is nothing in it. */
  void rest() {
    if (isEmpty()) {
      SpareArrays.giveBack(bytes);
      bytes = SpareArrays.NONE;
      start = 0;
      end = 0;
      fullReads = 0;
    }
  }
}
