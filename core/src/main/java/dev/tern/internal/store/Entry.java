package dev.tern.internal.store;

import okio.Source;

/** A snapshot of an entry, which stays readable if the entry is replaced or removed. */
public abstract class Entry implements AutoCloseable {
  final long address;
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
  public abstract Source body(long offset, long length);

  @Override
  public abstract void close();
}
