package dev.tern.internal.pool;

import static java.util.Objects.requireNonNull;

import dev.tern.internal.io.Alarm;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * What one origin has been seen to do with a connection after answering on it.
 *
 * <p>Some servers close a moment after a response without saying so: after every one, after errors,
 * or after so many. A request that is written in that moment is lost, and nothing shows that it was
 * not processed. So a request that cannot be repeated waits out that moment, until the origin has
 * shown that it keeps connections after such a response.
 */
final class CloseHistory {
  /** A close this soon after a response counts as part of it. */
  static final long EARLY_NANOS = 250_000_000L;

  /** The wait for an origin with no record. It is paid once for each kind of response. */
  private static final long FIRST_WAIT_NANOS = 100_000_000L;

  private static final int FEWEST_PROOFS = 4;
  private static final int MOST_PROOFS = 256;
  private static final long RELAPSE_NANOS = 60_000_000_000L;

  /** What the origin does after one kind of exchange. */
  static final class Habit {
    /** Connections that have carried this many responses, or more, are not trusted. */
    private volatile int suspectFrom = 1;

    // Guarded by this.
    private int proofsOwed = 1;
    private int penalty;
    private long closedAt;

    /** Returns how long a connection must outlast its response number {@code count}. */
    long probationNanos(int count) {
      if (count < suspectFrom) {
        return 0;
      }
      synchronized (this) {
        return penalty == 0 ? FIRST_WAIT_NANOS : EARLY_NANOS;
      }
    }

    void onKept(int count) {
      if (count >= suspectFrom) {
        synchronized (this) {
          if (--proofsOwed <= 0) {
            suspectFrom = Integer.MAX_VALUE;
          }
        }
      }
    }

    /** One close may be a restart. An origin that closes at random must not keep being forgiven. */
    synchronized void onClosed(int count) {
      long now = Alarm.now();
      if (penalty == 0 || now - closedAt > RELAPSE_NANOS) {
        penalty = FEWEST_PROOFS;
      } else if (proofsOwed <= 0) {
        penalty = Math.min(penalty * 4, MOST_PROOFS);
      }
      closedAt = now;
      proofsOwed = penalty;
      suspectFrom = Math.min(suspectFrom, count);
    }
  }

  private final AtomicReferenceArray<@Nullable Habit> habits = new AtomicReferenceArray<>(10);

  /**
   * Returns the habit after a response with {@code status}, to a request with or without a body.
   */
  Habit of(int status, boolean requestHadBody) {
    int kind = status == 401 || status == 407 ? 0 : Math.max(1, Math.min(status / 100 - 1, 4));
    int index = 2 * kind + (requestHadBody ? 1 : 0);
    Habit habit = habits.get(index);
    if (habit == null) {
      habits.compareAndSet(index, null, new Habit());
      habit = requireNonNull(habits.get(index));
    }
    return habit;
  }
}
