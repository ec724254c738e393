package dev.tern.internal.multiplex;

import dev.tern.internal.http2.ErrorCode;
import dev.tern.internal.http2.Settings;
import dev.tern.internal.io.Alarm;
import dev.tern.internal.io.Workers;
import dev.tern.internal.transport.Delivery;

/**
 * Finds out whether the peer is still there: at an interval, and when in doubt.
 *
 * <p>A gRPC server ends a connection at the third ping that comes with no response data between,
 * however long that takes. So a doubt spends a ping only if none has been spent since such data.
 * Otherwise it sends empty settings, which a peer must also acknowledge (RFC 9113 §6.5.3).
 */
final class Liveness extends Alarm implements Runnable {
  private static final long PATIENCE_NANOS = 1_000_000_000L;

  /** A caller who gives up after this much silence may have met a dead connection. */
  private static final long SUSPICIOUS_SILENCE_NANOS = 200_000_000L;

  private final Multiplexer multiplexer;
  private final int intervalMillis;

  private long pings;
  private long answers;
  private boolean pingedSinceAnswer;

  /** Counts the settings of our preface too. */
  private long settingsUnacknowledged = 1;

  private boolean heardSinceIntervalPing = true;

  /** When someone began to wait, if nothing has come since. */
  private long silentSince = NEVER;

  // The ping that will settle a doubt, or 0 if settings will, and when the answer is due.
  private long probe;
  private volatile long probeDeadline = NEVER;

  Liveness(Multiplexer multiplexer, int intervalMillis) {
    this.multiplexer = multiplexer;
    this.intervalMillis = intervalMillis;
  }

  void start() {
    if (intervalMillis > 0) {
      set(delayOf(intervalMillis));
    }
  }

  /** While this holds, new requests wait: they are not risked on the connection. */
  boolean isInDoubt() {
    return probeDeadline != NEVER;
  }

  /** Returns how much longer the peer has to settle a doubt. Needs no lock. */
  long patienceLeft() {
    long deadline = probeDeadline;
    return deadline == NEVER ? NEVER : deadline - now();
  }

  /** Brings the end of a doubt forward, for a call that has little time. */
  void expectAnswerBy(long deadline) {
    probeDeadline = Math.min(probeDeadline, deadline);
  }

  void onAnswer() {
    pingedSinceAnswer = false;
  }

  void onWaitBegan(long now) {
    silentSince = Math.min(silentSince, now);
  }

  void onBytesReceived() {
    silentSince = NEVER;
    heardSinceIntervalPing = true;
  }

  void onTimeout() {
    if (!multiplexer.hasPeerSpoken()) {
      // Other calls are waiting to hear this connection's limit.
      multiplexer.retire(
          Failure.shutDown(multiplexer.peer + " sent no SETTINGS", Delivery.UNANSWERED));
    } else if (!isInDoubt() && !multiplexer.hasEnded()) {
      probe = pingedSinceAnswer ? sendEmptySettings() : ping();
      probeDeadline = now() + PATIENCE_NANOS;
    }
  }

  /** A call timeout, a cancel or an interrupt may come ahead of every read timeout. */
  void onWaitAbandoned() {
    if (now() - silentSince >= SUSPICIOUS_SILENCE_NANOS) {
      onTimeout();
    }
  }

  /** Returns whether a ping was still unanswered. */
  boolean onPingAnswered(long payload) {
    if (probe != 0 && payload == probe) {
      settleDoubt();
    }
    return ++answers <= pings;
  }

  /** Returns whether settings were still unacknowledged. */
  boolean onSettingsAcknowledged() {
    if (settingsUnacknowledged == 0) {
      return false;
    }
    if (--settingsUnacknowledged == 0 && probe == 0) {
      settleDoubt();
    }
    return true;
  }

  private void settleDoubt() {
    if (isInDoubt()) {
      probeDeadline = NEVER;
      multiplexer.wakeWatchers();
    }
  }

  private long sendEmptySettings() {
    settingsUnacknowledged++;
    multiplexer.frames.settings(Settings.NONE);
    multiplexer.outbox.flush();
    return 0;
  }

  private long ping() {
    pingedSinceAnswer = true;
    multiplexer.frames.ping(++pings, false);
    multiplexer.outbox.flush();
    return pings;
  }

  @Override
  protected void ring() {
    Workers.execute(this);
  }

  /** Any bytes count as an answer, since on a slow link the real one queues behind a download. */
  @Override
  public void run() {
    multiplexer.lock();
    try {
      if (multiplexer.hasEnded()) {
        return;
      }
      if (heardSinceIntervalPing) {
        heardSinceIntervalPing = false;
        ping();
        start();
        return;
      }
    } finally {
      multiplexer.unlock();
    }
    String message = multiplexer.peer + " did not answer a ping within " + intervalMillis + " ms";
    multiplexer.end(Failure.reset(ErrorCode.PROTOCOL_ERROR, message, Delivery.UNANSWERED), null);
  }
}
