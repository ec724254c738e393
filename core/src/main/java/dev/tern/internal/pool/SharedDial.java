package dev.tern.internal.pool;

import dev.tern.internal.io.Alarm;
import dev.tern.internal.io.Mailbox;
import dev.tern.internal.route.Destination;
import dev.tern.internal.route.Dialer;
import java.util.ArrayList;
import java.util.List;

/** A dial that may yield a multiplexed connection, and who waits for it. Under the pool's lock. */
final class SharedDial {
  /** How long a dial may stand still before another call dials beside it. */
  private static final long STALL_NANOS = 500_000_000L;

  /** The same, for a dial that keeps moving or computing and never ends. */
  private static final long LONGEST_NANOS = 2_000_000_000L;

  final Destination destination;
  final Group group;
  final Dialer dialer;
  private final long startedAt = Alarm.now();

  /** Each is told whether the dial came to a connection, or at least to no failure of its own. */
  final List<Mailbox<Boolean>> waiters = new ArrayList<>();

  boolean over;

  SharedDial(Destination destination, Group group, Dialer dialer) {
    this.destination = destination;
    this.group = group;
    this.dialer = dialer;
  }

  /** Whether the connection is likely to have room for one more waiter. */
  boolean hasRoom() {
    return waiters.size() + 1 < group.lastCapacity;
  }

  /** Returns when the dial counts as stalled, unless it moves before then. Needs no lock. */
  long stallsAt() {
    return Math.min(
        Math.max(startedAt, dialer.lastProgressAt()) + STALL_NANOS, startedAt + LONGEST_NANOS);
  }
}
