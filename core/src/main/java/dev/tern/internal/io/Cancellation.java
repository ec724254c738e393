package dev.tern.internal.io;

import java.io.IOException;
import java.io.InterruptedIOException;
import org.jspecify.annotations.Nullable;

/** Lets any thread end whatever one call is waiting for, now and in future. */
public final class Cancellation {
  /** Something that a thread may be blocked on. */
  public interface Target {
    /** Ends the wait. It must not block, and may come more than once. */
    void abort();
  }

  private volatile boolean canceled;
  private @Nullable Target target;

  /** Returns false if this was already canceled. */
  public synchronized boolean cancel() {
    if (canceled) {
      return false;
    }
    canceled = true;
    if (target != null) {
      target.abort();
    }
    return true;
  }

  public boolean isCanceled() {
    return canceled;
  }

  /** Names what to abort. Once this returns, the previous target is safe from it. */
  public synchronized void aimAt(@Nullable Target next) {
    target = next;
    if (canceled && next != null) {
      next.abort();
    }
  }

  /** Aims at nothing, unless the aim has moved on from {@code previous}. */
  @SuppressWarnings("ReferenceEquality")
  public synchronized void spare(Target previous) {
    if (target == previous) {
      target = null;
    }
  }

  /** Throws if the call is canceled or its thread is interrupted. */
  public void check() throws IOException {
    if (canceled) {
      throw new IOException("Canceled");
    }
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("interrupted");
    }
  }

  synchronized @Nullable Target target() {
    return target;
  }
}
