package dev.tern.internal.store;

import dev.tern.internal.io.ByteSource;
import java.io.IOException;
import okio.Buffer;

/** A snapshot of an entry, which stays readable if the entry is replaced or removed. */
public abstract class Entry implements AutoCloseable {
  /** Tells this entry from the store's others. */
  public final long address;

  final String key;
  private final byte[] metadata;
  private final long bodyLength;

  Entry(long address, String key, byte[] metadata, long bodyLength) {
    this.address = address;
    this.key = key;
    this.metadata = metadata;
    this.bodyLength = bodyLength;
  }

  public final int slot() {
    return Addresses.slot(address);
  }

  /** Returns the bytes that were stored with the body. The caller must not change them. */
  public final byte[] metadata() {
    return metadata;
  }

  public final long bodyLength() {
    return bodyLength;
  }

  /** Whether this part of the body is undamaged. */
  public abstract boolean isIntact(long offset, long length);

  /** Returns a part of the body. Closing the source closes this snapshot. */
  public final ByteSource body(long offset, long length) {
    return new Part(offset, offset + length);
  }

  /** Returns an array that holds the body's byte at {@code position}, and the bytes after it. */
  abstract byte[] load(long position) throws IOException;

  /** Returns where the byte at {@code position} lies in the array that {@link #load} gives. */
  abstract int indexOf(long position);

  /** Returns how many bytes from {@code position} on that array holds, if the body has them. */
  abstract int runFrom(long position);

  @Override
  public abstract void close();

  private final class Part extends ByteSource {
    private final long end;
    private long position;

    Part(long start, long end) {
      this.position = start;
      this.end = end;
    }

    @Override
    public int read(byte[] target, int offset, int limit) throws IOException {
      int count = nextCount(limit);
      if (count > 0) {
        System.arraycopy(load(position), indexOf(position), target, offset, count);
        position += count;
      }
      return count;
    }

    @Override
    public long read(Buffer sink, long limit) throws IOException {
      int count = nextCount(limit);
      if (count > 0) {
        sink.write(load(position), indexOf(position), count);
        position += count;
      }
      return count;
    }

    private int nextCount(long limit) {
      if (position == end) {
        return limit == 0 ? 0 : -1;
      }
      return (int) Math.min(Math.min(limit, end - position), runFrom(position));
    }

    @Override
    public void close() {
      Entry.this.close();
    }
  }
}
