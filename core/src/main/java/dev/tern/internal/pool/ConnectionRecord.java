package dev.tern.internal.pool;

import dev.tern.internal.io.Alarm;
import dev.tern.internal.route.FailedRoutes;
import java.io.IOException;
import java.net.Proxy;
import org.jspecify.annotations.Nullable;

/**
 * How one connection's exchanges have gone, and what that teaches the pool about its route and its
 * origin. A multiplexed connection's calls report concurrently, and a lost count does no harm.
 */
final class ConnectionRecord {
  private final PooledConnection connection;
  private final FailedRoutes failedRoutes;
  private final @Nullable CloseHistory history;

  private volatile boolean answered;
  private volatile boolean lastFailed;

  // On HTTP/1.1 alone, by the call that holds the connection.
  private int responseCount;

  /** The habit that the last response puts to the test, until the connection passes or fails. */
  private CloseHistory.@Nullable Habit onTrial;

  ConnectionRecord(
      PooledConnection connection, FailedRoutes failedRoutes, @Nullable CloseHistory history) {
    this.connection = connection;
    this.failedRoutes = failedRoutes;
    this.history = history;
  }

  /** Whether a response has come through unharmed, which shows that the route works. */
  boolean hasAnswered() {
    return answered;
  }

  boolean hasJustFailed() {
    return lastFailed;
  }

  void onResponse(int status, boolean requestHadBody) {
    if (!answered) {
      answered = true;
      failedRoutes.remove(connection.route());
    }
    if (lastFailed) {
      lastFailed = false;
    }
    if (history != null) {
      onKept();
      responseCount += responseCount < Integer.MAX_VALUE - 1 ? 1 : 0;
      onTrial = history.of(status, requestHadBody);
    }
  }

  /**
   * Notes an exchange that the peer failed. One failure on a connection that has worked is everyday
   * life. Otherwise later dials try this route last, and calls move on if there is another.
   *
   * @param again whether the exchange began after another had failed
   */
  void onFailure(IOException e, boolean again) {
    onClosed();
    lastFailed = true;
    // A proxy that has worked is not given up for what may be the origin's fault.
    if (!answered || (again && connection.route().proxy().type() == Proxy.Type.DIRECT)) {
      if (connection.hasAlternative()) {
        connection.retired = true;
      }
      failedRoutes.report(connection.route(), e);
    }
  }

  /** Notes an exchange that its caller gave up on, perhaps because nothing came. */
  void onAbandoned() {
    if (!answered) {
      failedRoutes.add(connection.route());
    }
  }

  /** Returns how much longer the connection must last before it is trusted. */
  long probationLeftNanos() {
    CloseHistory.Habit habit = onTrial;
    long probation = habit == null ? 0 : habit.probationNanos(responseCount);
    return probation == 0 ? 0 : connection.transport().lastAnsweredAt() + probation - Alarm.now();
  }

  /** Notes that the connection has outlasted its last response. */
  void onKept() {
    CloseHistory.Habit habit = onTrial;
    onTrial = null;
    if (habit != null) {
      habit.onKept(responseCount);
    }
  }

  /** Notes that the peer has ended the connection. */
  void onClosed() {
    CloseHistory.Habit habit = onTrial;
    onTrial = null;
    if (habit != null
        && Alarm.now() - connection.transport().lastAnsweredAt() < CloseHistory.EARLY_NANOS) {
      habit.onClosed(responseCount);
    }
  }
}
