package dev.tern.internal.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The thread that rings alarms. While alarms come and go it looks at them once a second, so that
 * setting a longer timeout never has to wake it. Once they stand still, it sleeps until the first
 * is due. It forgets an alarm that it finds unset, and ends when none is left.
 */
final class Sweeper implements Runnable {
  static final long INTERRUPT_POLL = 50_000_000L;

  private static final long SHORTEST_SLEEP = 4_000_000L;
  private static final long BUSY_SLEEP = 1_000_000_000L;

  /** Sweeping after this many arrivals keeps finished calls from piling up for a whole second. */
  private static final int ARRIVALS_PER_SWEEP = 1024;

  private static final Queue<Alarm> arrivals = new ConcurrentLinkedQueue<>();
  private static final AtomicInteger arrivalCount = new AtomicInteger();
  private static final AtomicBoolean running = new AtomicBoolean();
  private static volatile @Nullable Thread thread;
  private static volatile long nextSweep;
  private static volatile boolean hurried;

  private final List<Alarm> alarms = new ArrayList<>();

  /** Whether the last sweep found any alarm that was new or unset. */
  private boolean busy = true;

  /** Makes sure that {@code alarm}, which was just set, is looked at by {@code time}. */
  static void notice(Alarm alarm, long time) {
    boolean crowded = false;
    if (alarm.markListed()) {
      arrivals.add(alarm);
      crowded = arrivalCount.incrementAndGet() % ARRIVALS_PER_SWEEP == 0;
    }
    if (!running.get() && running.compareAndSet(false, true)) {
      start();
    } else if ((crowded || time < nextSweep) && !hurried) {
      hurried = true;
      LockSupport.unpark(thread);
    }
  }

  private static void start() {
    boolean started = false;
    try {
      Workers.daemon("Tern timer", new Sweeper()).start();
      started = true;
    } finally {
      if (!started) {
        running.set(false);
      }
    }
  }

  @Override
  public void run() {
    thread = Thread.currentThread();
    boolean wasEmpty = false;
    while (true) {
      long start = Alarm.now();
      // An alarm that is set during the sweep wakes the next sleep only if it is due before this.
      long horizon = busy || hurried ? start + BUSY_SLEEP : Alarm.NEVER;
      hurried = false;
      nextSweep = horizon;
      long next = start;
      try {
        next = sweep(start, horizon);
      } catch (OutOfMemoryError e) {
        // Every timeout in the process depends on this thread, so it tries again.
      }
      nextSweep = next;
      if (wasEmpty && alarms.isEmpty()) {
        running.set(false);
        if (arrivals.isEmpty() || !running.compareAndSet(false, true)) {
          return;
        }
        thread = Thread.currentThread();
        continue;
      }
      wasEmpty = alarms.isEmpty();
      sleep(start + SHORTEST_SLEEP, next);
    }
  }

  /** Rings what is due, and returns the time of the next sweep. */
  private long sweep(long now, long horizon) {
    busy = !arrivals.isEmpty();
    for (Alarm arrival = arrivals.peek(); arrival != null; arrival = arrivals.peek()) {
      alarms.add(arrival); // First, so that running out of memory loses no alarm.
      arrivals.remove();
    }
    long next = horizon;
    int kept = 0;
    for (int i = 0; i < alarms.size(); i++) {
      Alarm alarm = alarms.get(i);
      long deadline = alarm.deadline;
      if (deadline <= Alarm.UNSET) {
        busy = true;
        alarm.markUnlisted();
        // Its owner may have set it again while it still counted as listed.
        if (alarm.deadline <= Alarm.UNSET || !alarm.markListed()) {
          continue;
        }
        next = now;
      } else {
        Thread watched = alarm.watched;
        if (deadline > now && (watched == null || !watched.isInterrupted())) {
          next = Math.min(next, Math.min(deadline, watched == null ? next : now + INTERRUPT_POLL));
        } else if (alarm.markRung(deadline)) {
          busy = true;
          ring(alarm);
        }
      }
      alarms.set(kept++, alarm);
    }
    alarms.subList(kept, alarms.size()).clear();
    return busy || alarms.isEmpty() ? Math.min(next, now + BUSY_SLEEP) : next;
  }

  private static void ring(Alarm alarm) {
    try {
      alarm.ring();
    } catch (RuntimeException | Error e) {
      Log.warn("A timer failed", e);
    }
  }

  private static void sleep(long atLeastUntil, long until) {
    while (true) {
      long left = (hurried ? atLeastUntil : Math.max(atLeastUntil, until)) - Alarm.now();
      if (left <= 0) {
        return;
      }
      Thread.interrupted(); // A set flag would turn parking into spinning.
      LockSupport.parkNanos(left);
    }
  }
}
