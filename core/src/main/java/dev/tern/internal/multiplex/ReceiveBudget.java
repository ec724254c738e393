package dev.tern.internal.multiplex;

import dev.tern.internal.http2.ReceiveWindow;
import dev.tern.internal.platform.Platform;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Bounds what a connection buffers. Every stream has a modest window of its own, so those that
 * nobody reads can neither fill memory nor stop another. One that is read borrows more, enough for
 * a fast and distant link, from an amount that they all share. Together, the connections of a
 * process lend at most an eighth of its heap.
 */
final class ReceiveBudget {
  static final int INITIAL_WINDOW = 256 * 1024;

  private static final int MAX_WINDOW = 16 * 1024 * 1024;
  private static final int SHARED = 32 * 1024 * 1024;

  /** Reaches the largest window in two steps. */
  private static final int GROWTH = 8;

  private static final AtomicLong unlentInProcess =
      new AtomicLong(Platform.withinHeap(Long.MAX_VALUE, 8));

  private int unlent = SHARED;

  /** Widens {@code window} if it can, and returns by how much. */
  int widen(ReceiveWindow window) {
    int wanted = Math.min(window.size() * GROWTH, MAX_WINDOW) - window.size();
    long left;
    int lent;
    do {
      left = unlentInProcess.get();
      // Half is always left for the streams to come.
      lent = (int) Math.min(wanted, Math.min(unlent, left) / 2);
      if (lent < INITIAL_WINDOW) {
        return 0;
      }
    } while (!unlentInProcess.compareAndSet(left, left - lent));
    unlent -= lent;
    window.widen(lent);
    return lent;
  }

  /** Takes back what {@code window} borrowed, once its stream holds no more bytes. */
  void reclaim(ReceiveWindow window) {
    int lent = window.size() - INITIAL_WINDOW;
    if (lent > 0) {
      unlent += lent;
      unlentInProcess.addAndGet(lent);
    }
  }
}
