package dev.tern.internal.pool;

import dev.tern.internal.io.Mailbox;
import dev.tern.internal.route.Destination;
import java.util.ArrayList;
import java.util.List;

/** A dial that may yield a multiplexed connection, and who waits for it. Under the pool's lock. */
final class SharedDial {
  final Destination destination;
  final Group group;

  /** Each is told whether the dial came to a connection, or at least to no failure of its own. */
  final List<Mailbox<Boolean>> waiters = new ArrayList<>();

  boolean over;

  SharedDial(Destination destination, Group group) {
    this.destination = destination;
    this.group = group;
  }

  /** Whether the connection is likely to have room for one more waiter. */
  boolean hasRoom() {
    return waiters.size() + 1 < group.lastCapacity;
  }
}
