package dev.tern.internal.pool;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The pool's connections to one destination. Guarded by the pool's lock. */
final class Group {
  /** Idle HTTP/1.1 connections, the most recently used first, since that is the likeliest alive. */
  final Deque<PooledConnection> idle = new ArrayDeque<>(4);

  /** Multiplexed connections, busy or not, the oldest first. */
  final List<PooledConnection> shared = new ArrayList<>(0);

  /** Counts connections and shared dials. The group is dropped at zero. */
  int size;

  /** How many calls the last connection could carry; unlimited until one has been made. */
  int lastCapacity = Integer.MAX_VALUE;

  /** The latest dial that others may wait for. */
  @Nullable SharedDial dial;

  @Nullable PooledConnection sharedWithRoom() {
    for (int i = 0; i < shared.size(); i++) {
      PooledConnection connection = shared.get(i);
      if (connection.leaseCount < connection.capacity()) {
        return connection;
      }
    }
    return null;
  }
}
