package okhttp3;

import dev.tern.internal.pool.Pool;
import java.util.concurrent.TimeUnit;

/** Keeps connections for later calls. Clients may share one. */
public final class ConnectionPool {
  final Pool pool;

  /** Keeps up to five idle connections, for five minutes each. */
  public ConnectionPool() {
    this(5, 5, TimeUnit.MINUTES);
  }

  /** Limits the idle connections, to all hosts together. Busy ones are not limited. */
  public ConnectionPool(int maxIdleConnections, long keepAliveDuration, TimeUnit timeUnit) {
    long nanos = timeUnit.toNanos(keepAliveDuration);
    if (keepAliveDuration <= 0) {
      throw new IllegalArgumentException("keepAliveDuration <= 0: " + keepAliveDuration);
    }
    pool = new Pool(Math.max(maxIdleConnections, 0), nanos);
  }

  public int idleConnectionCount() {
    return pool.idleCount();
  }

  /** Counts idle and busy connections. */
  public int connectionCount() {
    return pool.connectionCount();
  }

  /** Closes the idle connections. */
  public void evictAll() {
    pool.evictAll();
  }
}
