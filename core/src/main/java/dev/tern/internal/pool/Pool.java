package dev.tern.internal.pool;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.tern.internal.io.Alarm;
import dev.tern.internal.io.Mailbox;
import dev.tern.internal.io.Workers;
import dev.tern.internal.route.Destination;
import dev.tern.internal.route.Dialer;
import dev.tern.internal.route.FailedRoutes;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Lends connections and takes them back, each in constant time. Nothing blocks under its lock,
 * which is this object's monitor: probing and closing happen outside.
 */
@SuppressWarnings("ReferenceEquality")
public final class Pool {
  /**
   * A busy client has too many idle connections for moments at a time. Closing them would churn.
   */
  private static final long SURPLUS_GRACE_NANOS = 20_000_000L;

  private static final long LEAK_CHECK_NANOS = 1_000_000_000L;
  private static final int MAX_CLOSE_HISTORIES = 256;

  final ReferenceQueue<Object> leaks = new ReferenceQueue<>();
  final FailedRoutes failedRoutes = new FailedRoutes();
  private final long keepAliveNanos;
  private final Upkeep upkeep = new Upkeep();

  // Guarded by this.
  private final Map<Destination, Group> groups = new HashMap<>();
  private final Set<PooledConnection> connections = new LinkedHashSet<>();
  private final Map<String, CloseHistory> closeHistories = new LinkedHashMap<>(4, 0.75f, true);

  private int maxIdle;
  private int idleCount;

  /** Set by tests, in place of the system's. */
  @Nullable Clock wallClock;

  private long upkeepAt = Alarm.NEVER;

  public Pool(int maxIdle, long keepAliveNanos) {
    this.maxIdle = maxIdle;
    this.keepAliveNanos = keepAliveNanos;
  }

  public synchronized int connectionCount() {
    return connections.size();
  }

  public synchronized int idleCount() {
    return idleCount;
  }

  /**
   * Lends the connection that is likeliest to be good, or returns null. The borrower asks {@link
   * Lease#isHealthy}.
   *
   * @param sharedOnly whether to pass over idle HTTP/1.1 connections
   */
  public synchronized @Nullable Lease take(
      Destination destination, Object call, boolean sharedOnly) {
    Group group = groups.get(destination);
    PooledConnection found = group == null ? null : group.sharedWithRoom();
    if (found == null && group != null && !sharedOnly) {
      found = group.idle.peekFirst();
    }
    return found == null ? null : lendUsed(found, destination, call, Alarm.now());
  }

  /** Lends a multiplexed connection that is known to be good, or returns null. */
  @Nullable Lease takeShared(Destination destination, Object call) {
    Lease lease = take(destination, call, true);
    while (lease != null && !lease.isHealthy(false)) {
      lease.release();
      lease = take(destination, call, true);
    }
    return lease;
  }

  /** Lends a particular multiplexed connection, if it is good and has room. */
  @Nullable Lease take(PooledConnection connection, Destination destination, Object call) {
    Lease lease;
    synchronized (this) {
      if (connection.group == null || connection.leaseCount >= connection.capacity()) {
        return null;
      }
      lease = lendUsed(connection, destination, call, Alarm.now());
    }
    if (lease.isHealthy(false)) {
      return lease;
    }
    lease.release();
    return null;
  }

  /** Returns an origin's history, which outlives its connections. */
  synchronized CloseHistory closeHistoryOf(Destination destination, boolean forwarded) {
    String key = forwarded ? "proxied " + destination : destination.toString();
    CloseHistory history = closeHistories.get(key);
    if (history == null) {
      history = new CloseHistory();
      closeHistories.put(key, history);
      if (closeHistories.size() > MAX_CLOSE_HISTORIES) {
        closeHistories.remove(closeHistories.keySet().iterator().next());
      }
    }
    return history;
  }

  synchronized List<PooledConnection> multiplexedConnections() {
    List<PooledConnection> found = new ArrayList<>();
    for (Group group : groups.values()) {
      found.addAll(group.shared);
    }
    return found;
  }

  /**
   * Returns a dial of {@code dialer}'s own, to make. Or returns another's, whose end is posted to
   * {@code mailbox}. Or returns null, if a connection should serve.
   */
  synchronized @Nullable SharedDial leadOrWait(
      Destination destination, Dialer dialer, Mailbox<Boolean> mailbox) {
    Group group = groupOf(destination);
    if (group.sharedWithRoom() != null) {
      return null;
    }
    if (group.dial != null
        && group.dial.dialer != dialer
        && group.dial.hasRoom()
        && Alarm.now() < group.dial.stallsAt()) {
      group.dial.waiters.add(mailbox);
      return group.dial;
    }
    SharedDial dial = new SharedDial(destination, group, dialer);
    group.dial = dial;
    group.size++;
    return dial;
  }

  synchronized void endDial(SharedDial dial, boolean worthWaitingAgain) {
    if (dial.over) {
      return;
    }
    dial.over = true;
    if (dial.group.dial == dial) {
      dial.group.dial = null;
    }
    shrink(dial.group, dial.destination);
    for (Mailbox<Boolean> waiter : dial.waiters) {
      waiter.post(worthWaitingAgain);
    }
  }

  /** Adds a new connection, already lent to the call that dialled it. */
  synchronized Lease add(PooledConnection connection, Object call, @Nullable SharedDial dial) {
    Group group = groupOf(connection.destination);
    group.size++;
    connection.group = group;
    connection.awaitedBy = dial;
    connections.add(connection);
    if (connection.isMultiplexed()) {
      group.shared.add(connection);
    }
    if (connection.settled || !connection.isMultiplexed()) {
      settle(connection, group);
    }
    scheduleUpkeep(Alarm.now() + LEAK_CHECK_NANOS);
    return lend(connection, connection.destination, call, true);
  }

  void capacityChanged(PooledConnection connection) {
    synchronized (this) {
      connection.settled = true;
      Group group = connection.group;
      if (group == null) {
        return;
      }
      settle(connection, group);
      if (connection.leaseCount > 0 || connection.capacity() > 0) {
        return;
      }
      removeIdle(connection);
    }
    connection.transport().close();
  }

  void release(Lease lease, boolean closeIfUnfit) {
    PooledConnection connection = lease.connection;
    long now = Alarm.now();
    synchronized (this) {
      Group group = connection.group;
      if (lease.released || group == null) {
        return;
      }
      unlink(lease);
      if (connection.leaseCount > 0) {
        return;
      }
      connection.expiresAt = Math.min(Alarm.after(now, keepAliveNanos), connection.deadline());
      if (maxIdle > 0 && connection.capacity() > 0 && connection.expiresAt > now) {
        connection.idleSince = now;
        connection.idleSinceMillis = wallClockMillis();
        if (!connection.isMultiplexed()) {
          group.idle.addFirst(connection);
        }
        scheduleUpkeep(++idleCount > maxIdle ? now + SURPLUS_GRACE_NANOS : connection.expiresAt);
        return;
      }
      remove(connection);
    }
    if (closeIfUnfit) {
      connection.transport().close();
    }
  }

  /** Closes the idle connections. */
  public void evictAll() {
    evict(true);
  }

  /** Closes the idle connections, and from now on each that becomes idle. */
  public void close() {
    synchronized (this) {
      maxIdle = 0;
    }
    evictAll();
  }

  private void evict(boolean all) {
    List<PooledConnection> doomed = new ArrayList<>();
    synchronized (this) {
      long now = Alarm.now();
      // Only a connection in use can leak, so an idle pool sleeps until one expires.
      long next = connections.size() > idleCount ? now + LEAK_CHECK_NANOS : Alarm.NEVER;
      List<PooledConnection> kept = new ArrayList<>();
      for (PooledConnection connection : connections) {
        if (connection.leaseCount == 0) {
          (all || connection.expiresAt <= now ? doomed : kept).add(connection);
          next = connection.expiresAt > now ? Math.min(next, connection.expiresAt) : next;
        }
      }
      if (kept.size() > maxIdle) {
        kept.sort(Comparator.comparingLong(connection -> connection.idleSince));
        doomed.addAll(kept.subList(0, kept.size() - maxIdle));
      }
      for (PooledConnection connection : doomed) {
        removeIdle(connection);
      }
      upkeepAt = Alarm.NEVER;
      if (!connections.isEmpty()) {
        scheduleUpkeep(next);
      }
    }
    for (PooledConnection connection : doomed) {
      connection.transport().close();
    }
  }

  private long wallClockMillis() {
    return wallClock == null ? System.currentTimeMillis() : wallClock.millis();
  }

  private Group groupOf(Destination destination) {
    Group group = groups.get(destination);
    if (group == null) {
      group = new Group();
      groups.put(destination, group);
    }
    return group;
  }

  private void shrink(Group group, Destination destination) {
    if (--group.size == 0) {
      groups.remove(destination);
    }
  }

  /** Tells those who wait for a connection that its capacity is known. */
  private void settle(PooledConnection connection, Group group) {
    int capacity = connection.transport().capacity();
    if (capacity > 0) {
      group.lastCapacity = capacity;
    }
    if (connection.awaitedBy != null) {
      endDial(connection.awaitedBy, connection.isMultiplexed() && capacity > 0);
      connection.awaitedBy = null;
    }
  }

  private Lease lendUsed(PooledConnection found, Destination destination, Object call, long now) {
    if (found.leaseCount == 0) {
      idleCount--;
      // The monotonic clock stands still while a phone or a laptop sleeps. The peer's does not.
      long idleByWallClock = MILLISECONDS.toNanos(wallClockMillis() - found.idleSinceMillis);
      if (found.expiresAt <= Math.max(now, Alarm.after(found.idleSince, idleByWallClock))) {
        found.retired = true;
      }
      scheduleUpkeep(now + LEAK_CHECK_NANOS);
      if (found.group != null && !found.isMultiplexed()) {
        found.group.idle.removeFirst();
      }
    }
    if (!found.reused) {
      found.reused = true;
    }
    return lend(found, destination, call, false);
  }

  private Lease lend(PooledConnection to, Destination destination, Object call, boolean fresh) {
    Lease lease = new Lease(this, to, destination, call, fresh);
    lease.older = to.newestLease;
    if (lease.older != null) {
      lease.older.newer = lease;
    }
    to.newestLease = lease;
    to.leaseCount++;
    return lease;
  }

  private static void unlink(Lease lease) {
    lease.released = true;
    lease.connection.leaseCount--;
    if (lease.older != null) {
      lease.older.newer = lease.newer;
    }
    if (lease.newer != null) {
      lease.newer.older = lease.older;
    } else {
      lease.connection.newestLease = lease.older;
    }
    lease.older = null;
    lease.newer = null;
  }

  private void removeIdle(PooledConnection connection) {
    idleCount--;
    if (connection.group != null) {
      connection.group.idle.removeLastOccurrence(connection);
    }
    remove(connection);
  }

  private void remove(PooledConnection connection) {
    Group group = requireNonNull(connection.group);
    if (connection.awaitedBy != null) {
      endDial(connection.awaitedBy, true);
    }
    connection.group = null;
    group.shared.remove(connection);
    shrink(group, connection.destination);
    connections.remove(connection);
    if (connections.isEmpty()) {
      upkeepAt = Alarm.NEVER;
      upkeep.clear();
    }
  }

  private void scheduleUpkeep(long time) {
    if (time < upkeepAt) {
      upkeepAt = time;
      upkeep.set(time - Alarm.now());
    }
  }

  /** Reclaims leaked connections, and closes those that are expired or too many. */
  private final class Upkeep extends Alarm implements Runnable {
    @Override
    protected void ring() {
      Workers.execute(this);
    }

    @Override
    public void run() {
      try {
        for (Reference<?> leak = leaks.poll(); leak != null; leak = leaks.poll()) {
          ((Lease) leak).reclaim();
        }
      } finally {
        evict(false);
      }
    }
  }
}
