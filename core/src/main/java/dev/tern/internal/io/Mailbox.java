package dev.tern.internal.io;

import java.io.IOException;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Carries results from other threads to one that waits, in a way that cancellation can end. */
public final class Mailbox<T> {
  private final Queue<T> messages = new ConcurrentLinkedQueue<>();
  private volatile @Nullable Thread reader;

  public void post(T message) {
    messages.add(message);
    LockSupport.unpark(reader);
  }

  /**
   * Waits for something that sends no message, by asking at growing intervals. Returns whether
   * {@code condition} came true within {@code nanos}.
   */
  public static boolean poll(BooleanSupplier condition, Cancellation cancellation, long nanos)
      throws IOException {
    Mailbox<Object> empty = new Mailbox<>();
    long deadline = Alarm.after(Alarm.now(), nanos);
    for (long step = 100_000L; !condition.getAsBoolean(); step = Math.min(2 * step, 4_000_000L)) {
      long left = deadline - Alarm.now();
      if (left <= 0) {
        return false;
      }
      empty.take(cancellation, Math.min(step, left));
    }
    return true;
  }

  /** Returns the next message, or null if none comes within {@code nanos}. */
  public @Nullable T take(Cancellation cancellation, long nanos) throws IOException {
    long deadline = Alarm.after(Alarm.now(), nanos);
    reader = Thread.currentThread();
    Cancellation.Target previous = cancellation.target();
    Cancellation.Target waker =
        new Cancellation.Target() {
          @Override
          public void abort() {
            LockSupport.unpark(reader);
          }
        };
    cancellation.aimAt(waker);
    try {
      while (true) {
        cancellation.check();
        T message = messages.poll();
        long left = deadline - Alarm.now();
        if (message != null || left <= 0) {
          return message;
        }
        LockSupport.parkNanos(this, left);
      }
    } finally {
      reader = null;
      cancellation.aimAt(previous);
    }
  }
}
