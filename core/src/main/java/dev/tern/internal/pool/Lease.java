package dev.tern.internal.pool;

import dev.tern.internal.io.Alarm;
import dev.tern.internal.io.Log;
import dev.tern.internal.route.Destination;
import dev.tern.internal.transport.Http1Heads;
import dev.tern.internal.transport.Stream;
import java.lang.ref.WeakReference;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** One call's place on a connection. It refers to the call weakly, which is how leaks are found. */
public final class Lease extends WeakReference<Object> {
  public final PooledConnection connection;
  private final Pool pool;
  private final Destination destination;
  private boolean fresh;
  private volatile @Nullable Stream stream;
  private @Nullable HttpUrl url;

  // Guarded by the pool's lock.
  @Nullable Lease older;
  @Nullable Lease newer;
  boolean released;

  Lease(
      Pool pool, PooledConnection connection, Destination destination, Object call, boolean fresh) {
    super(call, pool.leaks);
    this.pool = pool;
    this.connection = connection;
    this.destination = destination;
    this.fresh = fresh;
  }

  /** Whether the connection was dialled for the present exchange, and so cannot have gone stale. */
  public boolean isFresh() {
    return fresh;
  }

  /** Whether the connection was made for another host. */
  public boolean isCoalesced() {
    return !connection.destination.host.equals(destination.host);
  }

  /** Checks whether the same call's next exchange can stay on this connection. */
  @SuppressWarnings("ReferenceEquality")
  public boolean renew(Pool wanted, Destination next, boolean resendable) {
    fresh = false;
    if (wanted != pool || !destination.equals(next)) {
      return false;
    }
    if (isCoalesced() && connection.refusesOtherHosts) {
      return false;
    }
    if (!connection.isMultiplexed() && Alarm.now() >= connection.deadline()) {
      connection.retired = true;
    }
    return isHealthy(resendable);
  }

  boolean isHealthy(boolean resendable) {
    boolean healthy = connection.capacity() > 0 && connection.transport().isHealthy(resendable);
    if (!healthy) {
      connection.retired = true;
    }
    return healthy;
  }

  public Stream newStream(HttpUrl url, int readTimeoutMillis, int writeTimeoutMillis) {
    Stream opened = connection.transport().newStream(readTimeoutMillis, writeTimeoutMillis);
    this.url = url;
    stream = opened;
    return opened;
  }

  /** Closes the stream that {@link #newStream} made. */
  public void closeStream() {
    Stream open = stream;
    stream = null;
    if (open != null) {
      open.close();
    }
  }

  /** Notes a 421: the server answers only for the host that the connection was made for. */
  public void stopCoalescing() {
    connection.refusesOtherHosts = true;
  }

  public void release() {
    pool.release(this, true);
  }

  /** Takes the connection out of the pool and leaves it open, for a protocol that is not HTTP. */
  public void detach() {
    stream = null;
    connection.retired = true;
    pool.release(this, false);
  }

  /** Cleans up after a call that was garbage-collected while it still held its connection. */
  void reclaim() {
    Stream open = stream;
    if (open != null) {
      open.abort();
    }
    closeStream();
    release();
    HttpUrl leaked = url;
    if (open != null && leaked != null) {
      // The query and the user's name and password may be secrets.
      String where = leaked.scheme() + "://" + Http1Heads.authority(leaked) + leaked.encodedPath();
      Log.warn("A response from " + where + " was leaked. Close every response body.", null);
    }
  }
}
