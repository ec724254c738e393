package dev.tern.internal.store;

/** An entry whose body is in memory, and known to be undamaged. */
final class ArrayEntry extends Entry {
  private final byte[] bytes;
  private final int bodyStart;

  ArrayEntry(long address, String key, byte[] metadata, byte[] bytes, int bodyStart, int length) {
    super(address, key, metadata, length);
    this.bytes = bytes;
    this.bodyStart = bodyStart;
  }

  @Override
  public boolean isIntact(long offset, long length) {
    return true;
  }

  @Override
  byte[] load(long position) {
    return bytes;
  }

  @Override
  int indexOf(long position) {
    return bodyStart + (int) position;
  }

  @Override
  int runFrom(long position) {
    return bytes.length - indexOf(position);
  }

  @Override
  public void close() {}
}
