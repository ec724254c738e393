package dev.tern.internal.io;

import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * Buffers that connections borrow while they are busy, so that an idle one holds none. Give one
 * back only when no other thread can still touch it; when in doubt, leave it to the garbage
 * collector.
 */
final class SpareArrays {
  static final int SMALL = 8 * 1024;
  static final int LARGE = 128 * 1024;
  static final byte[] NONE = new byte[0];

  // A thread looks at one slot, so borrowing neither locks nor searches.
  private static final AtomicReferenceArray<byte[]> small = new AtomicReferenceArray<>(128);
  private static final AtomicReferenceArray<byte[]> large = new AtomicReferenceArray<>(8);

  private SpareArrays() {}

  /** Returns an array of {@link #SMALL} or {@link #LARGE} bytes, with any content. */
  static byte[] borrow(int size) {
    AtomicReferenceArray<byte[]> slots = size == SMALL ? small : large;
    byte[] spare = slots.getAndSet(slot(slots), null);
    return spare != null ? spare : new byte[size];
  }

  static void giveBack(byte[] array) {
    if (array.length > 0) {
      AtomicReferenceArray<byte[]> slots = array.length == SMALL ? small : large;
      slots.lazySet(slot(slots), array);
    }
  }

  private static int slot(AtomicReferenceArray<byte[]> slots) {
    return (int) Thread.currentThread().getId() & (slots.length() - 1);
  }
}
