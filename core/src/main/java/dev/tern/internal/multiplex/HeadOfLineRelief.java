package dev.tern.internal.multiplex;

import dev.tern.internal.io.Alarm;
import dev.tern.internal.io.Workers;

/**
 * Widens the windows of responses that nobody reads, when the connection falls silent while another
 * call waits. A server that writes one response at a time would otherwise wait for the first
 * response's reader, who may be waiting for the second.
 */
final class HeadOfLineRelief extends Alarm implements Runnable {
  private static final long SILENCE_NANOS = 100_000_000L;

  private final Multiplexer multiplexer;
  private boolean anyWindowFull;
  private boolean armed;

  HeadOfLineRelief(Multiplexer multiplexer) {
    this.multiplexer = multiplexer;
  }

  void onWindowFull() {
    anyWindowFull = true;
    onWaitBegan();
  }

  void onWaitBegan() {
    if (anyWindowFull && !armed) {
      armed = true;
      set(SILENCE_NANOS);
    }
  }

  @Override
  protected void ring() {
    Workers.execute(this);
  }

  @Override
  public void run() {
    multiplexer.lock();
    try {
      armed = false;
      anyWindowFull = false;
      boolean anyWaits = false;
      for (Http2Stream stream : multiplexer.openStreams()) {
        anyWindowFull |= stream.isWindowFull();
        anyWaits |= stream.isAwaited();
      }
      if (!anyWaits) {
        return;
      }
      if (now() - multiplexer.lastReceivedAt() < SILENCE_NANOS) {
        onWaitBegan();
        return;
      }
      for (Http2Stream stream : multiplexer.openStreams()) {
        if (stream.isWindowFull()) {
          stream.widen();
        }
      }
    } finally {
      multiplexer.unlock();
    }
  }
}
