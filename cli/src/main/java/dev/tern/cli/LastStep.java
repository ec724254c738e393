package dev.tern.cli;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;

/** Runs once: when it is closed, or when a signal such as Ctrl-C ends the process before that. */
final class LastStep implements AutoCloseable {
  /** A step that writes to a full pipe must not make the process deaf to Ctrl-C. */
  private static final long PATIENCE_SECONDS = 10;

  interface Action {
    void run() throws Failure;
  }

  private final Shell shell;
  private final Action action;
  private final Thread hook = new Thread(this::onSignal);
  private final ReentrantLock lock = new ReentrantLock();
  private boolean done;

  LastStep(Shell shell, Action action) {
    this.shell = shell;
    this.action = action;
    Runtime.getRuntime().addShutdownHook(hook);
  }

  private void onSignal() {
    CompletableFuture.runAsync(
            () -> {
              try {
                runOnce();
              } catch (Failure failure) {
                shell.note("tern: warning: " + failure.getMessage());
              }
            })
        .completeOnTimeout(null, PATIENCE_SECONDS, TimeUnit.SECONDS)
        .join();
  }

  private void runOnce() throws Failure {
    lock.lock();
    try {
      if (!done) {
        done = true;
        action.run();
      }
    } finally {
      lock.unlock();
    }
  }

  @Override
  public void close() throws Failure {
    try {
      runOnce();
    } finally {
      try {
        Runtime.getRuntime().removeShutdownHook(hook);
      } catch (IllegalStateException ending) {
        // The hook has started, and finds nothing left to do.
      }
    }
  }
}
