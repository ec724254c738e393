package dev.tern.internal.websocket;

import dev.tern.internal.io.Alarm;
import java.net.SocketTimeoutException;

/** Pings an interval after the last ping, or fails the session if nothing has come since. */
final class Heartbeat extends Alarm {
  private final Session session;
  private final int intervalMillis;

  // Guarded by this, which is never held while calling the session.
  private boolean unanswered;
  private int answered;

  /** Whether any byte has come since the last ping. Its pong may be behind a long message. */
  private volatile boolean heard;

  Heartbeat(Session session, int intervalMillis) {
    this.session = session;
    this.intervalMillis = intervalMillis;
  }

  void start() {
    if (intervalMillis > 0) {
      set(delayOf(intervalMillis));
    }
  }

  /** The wait begins only now, since a long message ahead of the ping is not the peer's fault. */
  synchronized void onPingTaken() {
    unanswered = true;
    heard = false;
    start();
  }

  void onBytes() {
    heard = true;
  }

  synchronized void onPong() {
    if (unanswered) {
      unanswered = false;
      answered++;
    }
  }

  @Override
  protected void ring() {
    boolean overdue;
    int successes;
    synchronized (this) {
      overdue = unanswered && !heard;
      successes = answered;
    }
    if (!session.isOwedPongs()) {
      return;
    }
    if (overdue) {
      session.fail(
          new SocketTimeoutException(
              ("sent ping but didn't receive pong within " + intervalMillis + "ms")
                  + (" (after " + successes + " successful ping/pongs)")));
    } else {
      session.ping();
    }
  }
}
