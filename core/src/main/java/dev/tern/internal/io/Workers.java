package dev.tern.internal.io;

import dev.tern.internal.platform.Platform;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Threads for work that may block. They are made on demand, and end soon after they go idle. */
public final class Workers implements ThreadFactory {
  public static final long IDLE_MILLIS = 500;

  private final String name;
  private final boolean daemon;

  public Workers(String name, boolean daemon) {
    this.name = name;
    this.daemon = daemon;
  }

  /** Runs {@code task} at once on a shared daemon thread. */
  public static void execute(Runnable task) {
    // Callers hold locks, and the pool has one of its own. Before JDK 24, a virtual thread that
    // parked there would give up its carrier, and threads that are pinned while they wait for the
    // caller's lock could then take every carrier. Inside a monitor it keeps its own.
    synchronized (Shared.POOL) {
      Shared.POOL.execute(task);
    }
  }

  /** Returns an unstarted daemon thread, for a task that lasts. */
  public static Thread daemon(String name, Runnable task) {
    // A thread that outlives its creator must not keep that one's thread-local values alive.
    Thread thread = Platform.detachedThread(name, task);
    thread.setDaemon(true);
    return thread;
  }

  /** Returns a pool that never queues. */
  public static ExecutorService newPool(String name, boolean daemon) {
    return new ThreadPoolExecutor(
        0,
        Integer.MAX_VALUE,
        IDLE_MILLIS,
        TimeUnit.MILLISECONDS,
        new SynchronousQueue<>(),
        new Workers(name, daemon));
  }

  @Override
  public Thread newThread(Runnable task) {
    if (daemon) {
      return daemon(name, task);
    }
    Thread thread = new Thread(task, name);
    thread.setDaemon(false);
    return thread;
  }

  private static final class Shared {
    static final ExecutorService POOL = newPool("Tern worker", true);
  }
}
