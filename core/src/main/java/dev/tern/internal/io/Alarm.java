package dev.tern.internal.io;

import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.atomic.AtomicLongFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * A deadline in a field. Setting and clearing one takes no lock, so it can bracket every socket
 * operation. It rings no earlier than asked, and a few milliseconds later at most.
 */
public abstract class Alarm {
  /** A delay that never ends. */
  public static final long NEVER = Long.MAX_VALUE;

  static final long UNSET = 0;
  static final long RANG = -1;

  private static final long ORIGIN = System.nanoTime() - 1;

  // Every connection has two alarms, so these are fields and not objects.
  private static final AtomicLongFieldUpdater<Alarm> DEADLINE =
      AtomicLongFieldUpdater.newUpdater(Alarm.class, "deadline");
  private static final AtomicIntegerFieldUpdater<Alarm> LISTED =
      AtomicIntegerFieldUpdater.newUpdater(Alarm.class, "listed");

  volatile long deadline = UNSET;
  private volatile int listed;

  /** A thread whose interruption also rings this. Published by the write of {@link #deadline}. */
  @Nullable Thread watched;

  /** Returns monotonic nanoseconds that are positive, so that they compare directly. */
  public static long now() {
    return System.nanoTime() - ORIGIN;
  }

  /** Returns the time {@code nanos} after {@code time}, or {@link #NEVER} if that overflows. */
  public static long after(long time, long nanos) {
    return nanos > NEVER - time ? NEVER : time + nanos;
  }

  /** Converts a timeout, where zero means none, to a delay. */
  public static long delayOf(int timeoutMillis) {
    return timeoutMillis == 0 ? NEVER : timeoutMillis * 1_000_000L;
  }

  /** Rings after {@code nanos}, in place of any earlier setting. */
  public final void set(long nanos) {
    long now = now();
    long at = after(now, Math.max(nanos, 0));
    deadline = at;
    Sweeper.notice(this, watched == null ? at : Math.min(at, now + Sweeper.INTERRUPT_POLL));
  }

  /** Stops the alarm. Returns true if it is too late: {@link #ring} has run, or is about to. */
  public final boolean clear() {
    return DEADLINE.getAndSet(this, UNSET) == RANG;
  }

  /** Returns whether the caller is the one who must put this on the sweeper's list. */
  final boolean markListed() {
    return listed == 0 && LISTED.compareAndSet(this, 0, 1);
  }

  final void markUnlisted() {
    listed = 0;
  }

  /** Returns false if the alarm was set again or cleared since it showed {@code due}. */
  final boolean markRung(long due) {
    return DEADLINE.compareAndSet(this, due, RANG);
  }

  /** Runs on the one timer thread, so it must not block: hand such work to {@link Workers}. */
  protected abstract void ring();
}
