package dev.tern.internal.io;

import java.util.concurrent.atomic.AtomicReferenceArray;

/**
 * Buffers that connections borrow while they are busy, so that an idle one holds none. Give one
 * back only when no other thread can still touch it; when in doubt, leave it to the garbage
 * collector.
 */
final class SpareArrays {
  static final int SMALL = 8 * 1024;

  /**
   * The JDK reads through a native buffer as large as the read. From 128 KiB, glibc places that 16
   * bytes into a page, and on AMD's Zen 3 the kernel then fills it at less than half its speed.
   */
  static final int LARGE = 120 * 1024;

  static final byte[] NONE = new byte[0];

  /** How many slots a thread looks at: one call may hold buffers for TLS, HTTP and gzip at once. */
  private static final int REACH = 4;

  private static final AtomicReferenceArray<byte[]> small = new AtomicReferenceArray<>(128);
  private static final AtomicReferenceArray<byte[]> large = new AtomicReferenceArray<>(8);

  private SpareArrays() {}

  /** Returns an array of {@link #SMALL} or {@link #LARGE} bytes, with any content. */
  static byte[] borrow(int size) {
    AtomicReferenceArray<byte[]> slots = size == SMALL ? small : large;
    for (int i = 0; i < REACH; i++) {
      int slot = slot(slots, i);
      byte[] spare = slots.get(slot) == null ? null : slots.getAndSet(slot, null);
      if (spare != null) {
        return spare;
      }
    }
    return new byte[size];
  }

  static void giveBack(byte[] array) {
    if (array.length > 0) {
      AtomicReferenceArray<byte[]> slots = array.length == SMALL ? small : large;
      for (int i = 0; i < REACH; i++) {
        int slot = slot(slots, i);
        if (slots.get(slot) == null) {
          slots.lazySet(slot, array);
          return;
        }
      }
    }
  }

  private static int slot(AtomicReferenceArray<byte[]> slots, int step) {
    return ((int) Thread.currentThread().getId() + step) & (slots.length() - 1);
  }
}
