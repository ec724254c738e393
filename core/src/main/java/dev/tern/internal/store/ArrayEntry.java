package dev.tern.internal.store;

import okio.Buffer;
import okio.Source;
import okio.Timeout;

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
  public Source body(long offset, long length) {
    return new Source() {
      private int position = bodyStart + (int) offset;
      private final int end = position + (int) length;

      @Override
      public long read(Buffer sink, long byteCount) {
        if (position == end) {
          return -1;
        }
        int count = (int) Math.min(byteCount, end - position);
        sink.write(bytes, position, count);
        position += count;
        return count;
      }

      @Override
      public Timeout timeout() {
        return Timeout.NONE;
      }

      @Override
      public void close() {}
    };
  }

  @Override
  public void close() {}
}
