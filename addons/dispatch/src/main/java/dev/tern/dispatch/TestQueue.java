package dev.tern.dispatch;

import java.time.Duration;
import java.util.Comparator;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * A queue for tests. Every step, UI steps too, runs at once on the calling thread, and time passes
 * only in {@link #advance}.
 */
public final class TestQueue extends WorkQueue {
  private final VirtualTimer clock;

  public TestQueue() {
    this(new VirtualTimer());
  }

  private TestQueue(VirtualTimer clock) {
    super(Runnable::run, Runnable::run, clock);
    this.clock = clock;
  }

  /** Moves time on, running in order the delays, timers and intervals that fall due. */
  public void advance(Duration time) {
    if (time.isNegative()) {
      throw new IllegalArgumentException("time is negative: " + time);
    }
    Duration end = clock.after(time);
    for (Runnable due; (due = clock.stepTowards(end)) != null; ) {
      due.run();
    }
  }

  private static final class VirtualTimer implements Timer {
    private record Alarm(Duration time, long order, Runnable action) {}

    private final PriorityQueue<Alarm> alarms =
        new PriorityQueue<>(Comparator.comparing(Alarm::time).thenComparingLong(Alarm::order));
    private Duration now = Duration.ZERO;
    private long scheduled;

    @Override
    public Runnable schedule(Duration delay, Runnable action) {
      if (delay.isZero()) {
        action.run();
        return () -> {};
      }
      synchronized (this) {
        Alarm alarm = new Alarm(after(delay), scheduled++, action);
        alarms.add(alarm);
        return () -> remove(alarm);
      }
    }

    synchronized Duration after(Duration delay) {
      return now.plus(delay);
    }

    synchronized @Nullable Runnable stepTowards(Duration end) {
      Alarm next = alarms.peek();
      if (next == null || next.time().compareTo(end) > 0) {
        now = end;
        return null;
      }
      now = next.time();
      return alarms.remove().action();
    }

    private synchronized void remove(Alarm alarm) {
      alarms.remove(alarm);
    }
  }
}
