package dev.tern.internal.io;

import java.io.IOException;

/**
 * Runs the application's blocking code on the call's own thread, where it sees that thread's
 * locals, and interrupts it if it holds up a call that was canceled or has timed out.
 */
public final class InterruptOnCancel extends Alarm implements Cancellation.Target {
  /** An interrupt closes any channel that the code is using, so quick code is left to finish. */
  private static final long GRACE_NANOS = 50_000_000L;

  /** Code that may block. */
  public interface Task<T> {
    T run() throws IOException;
  }

  private final Thread thread = Thread.currentThread();

  // Guarded by this.
  private boolean over;
  private boolean interrupted;

  private InterruptOnCancel() {}

  /** Returns what {@code task} does, or throws if the call was canceled in the meantime. */
  public static <T> T run(Cancellation cancellation, Task<T> task) throws IOException {
    InterruptOnCancel watch = new InterruptOnCancel();
    Cancellation.Target previous = cancellation.target();
    cancellation.aimAt(watch);
    try {
      return task.run();
    } catch (Exception e) { // Kotlin code throws InterruptedException without declaring it.
      if (cancellation.isCanceled()) {
        throw new IOException("Canceled", e);
      }
      throw e;
    } finally {
      cancellation.aimAt(previous);
      watch.end();
    }
  }

  @Override
  public void abort() {
    set(GRACE_NANOS);
  }

  @Override
  protected void ring() {
    Workers.execute(this::interrupt); // Interrupting closes channels, which may block.
  }

  private synchronized void interrupt() {
    if (!over && !thread.isInterrupted()) {
      interrupted = true;
      thread.interrupt();
    }
  }

  private synchronized void end() {
    over = true;
    clear();
    if (interrupted) {
      Thread.interrupted(); // The interrupt was ours, and the application must not find it.
    }
  }
}
