package dev.tern.internal.hpack;

import java.util.Arrays;

/** A growing array of bytes on their way to a peer. Not thread-safe. */
public final class OutputBuffer {
  private byte[] bytes = new byte[256];
  private int size;

  /** Returns the backing array, which a later write may replace. */
  public byte[] array() {
    return bytes;
  }

  public int size() {
    return size;
  }

  /** Moves the end to {@code newSize}, which is at most the largest size so far. */
  public void setSize(int newSize) {
    size = newSize;
  }

  /** Adds {@code count} bytes for the caller to fill in, and returns the index of the first. */
  public int extend(int count) {
    int start = size;
    if (count > bytes.length - start) {
      bytes = Arrays.copyOf(bytes, Math.max(start + count, bytes.length * 2));
    }
    size = start + count;
    return start;
  }

  public void writeByte(int value) {
    int at = extend(1);
    bytes[at] = (byte) value;
  }

  /** Writes four bytes, the most significant first. */
  public void writeInt(int value) {
    int at = extend(4);
    bytes[at] = (byte) (value >>> 24);
    bytes[at + 1] = (byte) (value >>> 16);
    bytes[at + 2] = (byte) (value >>> 8);
    bytes[at + 3] = (byte) value;
  }

  public void write(byte[] source, int offset, int count) {
    int at = extend(count);
    System.arraycopy(source, offset, bytes, at, count);
  }

  public byte[] toByteArray() {
    return Arrays.copyOf(bytes, size);
  }
}
