package dev.tern.dispatch;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import org.jspecify.annotations.Nullable;

/**
 * Where a chain's background steps run, and the place to begin a chain. The ready-made queues use
 * daemon threads, which start on demand and end when idle.
 */
public class WorkQueue {
  /** Runs an action later, and returns the way to call it off. */
  interface Timer {
    Runnable schedule(Duration delay, Runnable action);
  }

  private static final Duration LONGEST_DELAY = Duration.ofNanos(Long.MAX_VALUE);
  private static final Timer SYSTEM_TIMER = systemTimer();
  private static final WorkQueue BACKGROUND =
      pool("background", Math.max(2, Runtime.getRuntime().availableProcessors()));
  private static final WorkQueue IO = pool("io", 16);
  private static final WorkQueue NETWORK = pool("network", 64);

  final Executor executor;
  final @Nullable Executor ui;
  final Timer timer;

  WorkQueue(Executor executor, @Nullable Executor ui, Timer timer) {
    this.executor = executor;
    this.ui = ui;
    this.timer = timer;
  }

  /** Returns the queue for computation: a thread for each processor, and at least two. */
  public static WorkQueue background() {
    return BACKGROUND;
  }

  /** Returns the queue for files and databases: up to 16 threads. */
  public static WorkQueue io() {
    return IO;
  }

  /** Returns the queue for blocking calls: up to 64 threads. */
  public static WorkQueue network() {
    return NETWORK;
  }

  /** Returns a queue whose background steps run on {@code executor}. */
  public static WorkQueue on(Executor executor) {
    return new WorkQueue(requireNonNull(executor, "executor"), null, SYSTEM_TIMER);
  }

  /** Returns this queue with its own UI executor, in place of {@link Dispatch#setUiExecutor}'s. */
  public final WorkQueue postingTo(Executor uiExecutor) {
    return new WorkQueue(executor, requireNonNull(uiExecutor, "uiExecutor"), timer);
  }

  /** Begins a chain with a background step. */
  public final <T extends @Nullable Object> Chain<T> async(Callable<? extends T> work) {
    requireNonNull(work, "work");
    return begin("async", (run, input) -> run.inBackground(work));
  }

  /** Begins a chain with the future that {@code starter} returns, and cancels it with the chain. */
  public final <T extends @Nullable Object> Chain<T> await(Callable<CompletableFuture<T>> starter) {
    requireNonNull(starter, "starter");
    return begin("await", (run, input) -> run.awaiting(starter));
  }

  /** Begins a chain with a result that is already known. */
  public final <T extends @Nullable Object> Chain<T> just(T value) {
    return begin("just", (run, input) -> CompletableFuture.completedFuture(value));
  }

  /** Begins a chain that runs once, {@code delay} after it starts. Its first result is 0. */
  public final Chain<Long> timer(Duration delay) {
    return just(0L).delay(delay);
  }

  /**
   * Begins a chain that repeats until it fails or is cancelled. It waits {@code period} before each
   * round, so rounds never overlap. Its first result counts the rounds from 0.
   */
  public final Chain<Long> interval(Duration period) {
    if (period.isNegative() || period.isZero()) {
      throw new IllegalArgumentException("period must be positive: " + period);
    }
    return new Chain<>(new Plan(this, List.of(), period));
  }

  final <T extends @Nullable Object> Chain<T> begin(String kind, Stage.Action action) {
    return new Chain<>(new Plan(this, List.of(new Stage(kind, action)), null));
  }

  private static WorkQueue pool(String name, int threads) {
    ThreadPoolExecutor pool =
        new ThreadPoolExecutor(
            threads, threads, 10, SECONDS, new LinkedBlockingQueue<>(), daemons(name));
    pool.allowCoreThreadTimeOut(true);
    return on(pool);
  }

  private static Timer systemTimer() {
    ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(1, daemons("timer"));
    timer.setRemoveOnCancelPolicy(true);
    timer.setKeepAliveTime(10, SECONDS);
    timer.allowCoreThreadTimeOut(true);
    return (delay, action) -> {
      long nanos = delay.compareTo(LONGEST_DELAY) < 0 ? delay.toNanos() : Long.MAX_VALUE;
      Future<?> scheduled = timer.schedule(action, nanos, NANOSECONDS);
      return () -> scheduled.cancel(false);
    };
  }

  private static ThreadFactory daemons(String name) {
    return work -> {
      Thread thread = new Thread(work, "Tern dispatch " + name);
      thread.setDaemon(true);
      return thread;
    };
  }
}
