package dev.tern.internal.store;

import dev.tern.internal.io.Workers;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;

/** Runs the upkeep of all caches on daemon threads, which end when there is none. */
public final class Background implements ThreadFactory {
  private static final ScheduledThreadPoolExecutor EXECUTOR =
      new ScheduledThreadPoolExecutor(2, new Background("Tern cache upkeep"));

  static {
    EXECUTOR.setKeepAliveTime(5, TimeUnit.SECONDS);
    EXECUTOR.allowCoreThreadTimeOut(true);
  }

  private final String threadName;

  /** Creates a factory of daemon threads. */
  public Background(String threadName) {
    this.threadName = threadName;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Tasks log their own failures.
  public static void run(Runnable task, long delayMillis) {
    EXECUTOR.schedule(task, delayMillis, TimeUnit.MILLISECONDS);
  }

  @Override
  public Thread newThread(Runnable task) {
    return Workers.daemon(threadName, task);
  }
}
