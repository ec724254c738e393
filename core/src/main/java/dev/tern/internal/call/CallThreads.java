package dev.tern.internal.call;

import static java.util.Objects.requireNonNull;

import dev.tern.internal.io.Workers;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A dispatcher's own executor. A thread that ends a call goes on to one that waits, which saves a
 * hand-over to another thread.
 *
 * <p>Tracing agents tie the current context to a task in {@link #execute}, and restore it around
 * that task's {@code run}. So a waiting call passes through {@code execute} on the thread that
 * enqueued it, and starts only after the {@code run} of the call before it has returned.
 */
final class CallThreads extends ThreadPoolExecutor {
  /** Present while this thread is in {@link #inCurrentContext}. */
  private static final ThreadLocal<@Nullable Deferred> DEFERRING = new ThreadLocal<>();

  /** Present on this executor's threads: what each runs after its present task. */
  @SuppressWarnings("ThreadLocalUsage") // A thread of one executor may run another's call.
  private final ThreadLocal<@Nullable Queue<Runnable>> following = new ThreadLocal<>();

  CallThreads() {
    // Not daemons: a program that enqueues a call and returns from main still gets its answer.
    super(
        0,
        Integer.MAX_VALUE,
        Workers.IDLE_MILLIS,
        TimeUnit.MILLISECONDS,
        new Intake(),
        new Workers("OkHttp Dispatcher", false));
  }

  /**
   * Returns a task that runs {@code task} in the context that {@link #execute} would give it now.
   */
  Runnable inCurrentContext(Runnable task) {
    Deferred deferred = new Deferred();
    DEFERRING.set(deferred);
    try {
      // An application that has given the pool a core size would get a thread for nothing.
      if (getCorePoolSize() == 0 && !isShutdown()) {
        execute(deferred);
      }
    } catch (RejectedExecutionException shutDownMeanwhile) {
      // The call will be refused in its turn.
    } finally {
      DEFERRING.set(null);
    }
    if (deferred.asSubmitted == null) {
      return task;
    }
    deferred.task = task;
    return deferred.asSubmitted;
  }

  /** Whether this thread may be given a task by {@link #runNext}. */
  boolean canRunNext() {
    return following.get() != null && !isShutdown();
  }

  /** Has this thread run {@code task} once its present one has returned. */
  void runNext(Runnable task) {
    requireNonNull(following.get()).add(task);
  }

  @Override
  protected void beforeExecute(Thread thread, Runnable task) {
    super.beforeExecute(thread, task);
    if (following.get() == null) {
      following.set(new ArrayDeque<>(1));
    }
  }

  @Override
  protected void afterExecute(Runnable task, @Nullable Throwable thrown) {
    super.afterExecute(task, thrown);
    Queue<Runnable> tasks = requireNonNull(following.get());
    for (Runnable next = tasks.poll(); next != null; next = tasks.poll()) {
      Thread.interrupted(); // An interrupt was meant for the previous call.
      next.run();
    }
  }

  /** Stands for a task that must not start yet. It is empty unless {@link Intake} held it back. */
  private static final class Deferred implements Runnable {
    /** This, or an agent's wrapper around it. */
    @Nullable Runnable asSubmitted;

    volatile @Nullable Runnable task;

    @Override
    public void run() {
      Runnable real = task;
      if (real != null) {
        real.run();
      }
    }
  }

  /** Passes a task to an idle thread, unless it is a deferred one. */
  @SuppressWarnings("serial")
  private static final class Intake extends SynchronousQueue<Runnable> {
    @Override
    public boolean offer(Runnable task) {
      Deferred deferred = DEFERRING.get();
      if (deferred == null) {
        return super.offer(task);
      }
      deferred.asSubmitted = task;
      return true;
    }
  }
}
