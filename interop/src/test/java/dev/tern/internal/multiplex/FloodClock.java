package dev.tern.internal.multiplex;

import dev.tern.internal.pool.PooledConnection;
import java.time.Duration;
import okhttp3.Connection;

/** Lets time pass for an HTTP/2 connection's flood guard, for tests outside this package. */
public final class FloodClock {
  private FloodClock() {}

  public static void advance(Connection connection, Duration time) {
    Multiplexer multiplexer =
        ((Http2Transport) ((PooledConnection) connection).transport()).multiplexer;
    multiplexer.lock();
    try {
      multiplexer.floodGuard.periodStart -= time.toNanos();
    } finally {
      multiplexer.unlock();
    }
  }
}
