package dev.tern.internal.io;

import java.io.IOException;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Carries results from other threads to one that waits, in a way that cancellation can end. */
public final class Mailbox<T> {
  private final Queue<T> messages = new ConcurrentLinkedQueue<>();
  private volatile @Nullable Thread reader;

  public void post(T message) {
    messages.add(message);
    LockSupport.unpark(reader);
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
