package dev.tern.interop.faults;

import java.time.Duration;
import java.util.SplittableRandom;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAccumulator;

/** Disturbs the trials, and holds them to their deadlines. */
final class Referee implements AutoCloseable {
  /** How late a busy machine may make a call. A stall lasts far longer. */
  private static final Duration ALLOWANCE = Duration.ofSeconds(5);

  /** How long to wait for an outcome that is overdue. */
  static final long PATIENCE_SECONDS = 30;

  final Tally tally;
  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private final LongAccumulator latest = new LongAccumulator(Math::max, 0);

  Referee(Tally tally) {
    this.tally = tally;
  }

  /** Runs {@code action} at a moment that may fall in any phase of a call. */
  void disturb(SplittableRandom random, Runnable action) {
    Runnable checked =
        () -> {
          try {
            action.run();
          } catch (RuntimeException e) {
            tally.crashed("a disturbance", e);
          }
        };
    var unused =
        timer.schedule(checked, random.nextInt(1 << random.nextInt(4, 15)), TimeUnit.MICROSECONDS);
  }

  void checkDeadline(Object trial, long startedAt, Duration limit) {
    long late = System.nanoTime() - startedAt - limit.toNanos();
    latest.accumulate(late);
    tally.check(late < ALLOWANCE.toNanos(), trial, "outlived its deadline");
  }

  long latestMillis() {
    return latest.get() / 1_000_000;
  }

  @Override
  public void close() {
    timer.shutdown();
  }
}
