package dev.tern.dispatch;

import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** One piece of the user's code on one executor. */
final class Task implements Runnable {
  private final Run run;
  private final Callable<?> work;
  private final CompletableFuture<@Nullable Object> result = new CompletableFuture<>();

  private final ReentrantLock lock = new ReentrantLock();
  private @Nullable Thread worker;
  private boolean interrupted;

  private Task(Run run, Callable<?> work) {
    this.run = run;
    this.work = work;
  }

  /** Runs {@code work}, unless {@code run} is over by the time that its turn comes. */
  static CompletableFuture<?> submit(
      Run run, Executor executor, boolean interruptible, Callable<?> work) {
    Task task = new Task(run, work);
    if (interruptible) {
      Futures.whenDone(task.result, (value, failure) -> task.interrupt());
    }
    try {
      executor.execute(task);
    } catch (RuntimeException rejected) {
      task.result.completeExceptionally(rejected);
    }
    return task.result;
  }

  @Override
  public void run() {
    run.countBusy(1);
    setWorker(Thread.currentThread());
    Object value = null;
    Throwable failure = null;
    boolean wanted = !result.isDone() && !run.isOver();
    try {
      if (wanted) {
        value = work.call();
      }
    } catch (Throwable e) {
      failure = e;
    }
    setWorker(null);
    run.countBusy(-1);
    if (!wanted) {
      result.cancel(false);
    } else if (failure != null) {
      result.completeExceptionally(failure);
    } else if (!result.complete(value) && value instanceof Started started) {
      started.future().cancel(true);
    }
  }

  /** Work that a task has set going, which must not outlive a cancelled task. */
  record Started(CompletableFuture<?> future) {}

  private void setWorker(@Nullable Thread thread) {
    lock.lock();
    try {
      worker = thread;
      if (interrupted) {
        // The interrupt was meant for this task, not for the executor's next one.
        Thread.interrupted();
      }
    } finally {
      lock.unlock();
    }
  }

  private void interrupt() {
    lock.lock();
    try {
      if (worker != null && worker != Thread.currentThread()) {
        interrupted = true;
        worker.interrupt();
      }
    } finally {
      lock.unlock();
    }
  }
}
