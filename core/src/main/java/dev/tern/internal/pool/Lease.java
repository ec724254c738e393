package dev.tern.internal.pool;

import dev.tern.internal.io.Alarm;
import dev.tern.internal.io.Cancellation;
import dev.tern.internal.io.Detail;
import dev.tern.internal.io.Log;
import dev.tern.internal.io.Mailbox;
import dev.tern.internal.route.Destination;
import dev.tern.internal.transport.Http1Heads;
import dev.tern.internal.transport.Stream;
import java.io.IOException;
import java.lang.ref.WeakReference;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** One call's place on a connection. It refers to the call weakly, which is how leaks are found. */
public final class Lease extends WeakReference<Object> {
  public final PooledConnection connection;
  private final Pool pool;
  private final Destination destination;
  private boolean fresh;
  private boolean afterFailure;
  private boolean foundClosed;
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

  /** Whether the connection has carried any other exchange, before this one or beside it. */
  public boolean isShared() {
    return !fresh || connection.reused;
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
    if (connection.transport().isInLogin()) {
      return connection.transport().capacity() > 0 && isOpen(resendable); // However old it is.
    }
    if (!connection.isMultiplexed() && Alarm.now() >= connection.deadline()) {
      connection.retired = true;
    }
    return isHealthy(resendable);
  }

  /** Checks a used connection just before an exchange, and retires it if it is unfit. */
  public boolean isHealthy(boolean resendable) {
    if (connection.capacity() > 0) {
      return isOpen(resendable);
    }
    connection.retired = true;
    return false;
  }

  /** Whether a check has found that the peer closed an HTTP/1.1 connection. */
  public boolean wasFoundClosed() {
    return foundClosed && !connection.isMultiplexed();
  }

  private boolean isOpen(boolean resendable) {
    boolean open = connection.transport().isHealthy(resendable);
    if (!open) {
      connection.retired = true;
      foundClosed = true;
      connection.record.onClosed();
    }
    return open;
  }

  /**
   * For a request that cannot be repeated, waits until the server is no longer likely to be closing
   * the connection: see {@link CloseHistory}. Returns false if the connection is not to be used.
   *
   * @param spareNanos the longest that the call can afford to wait
   */
  public boolean outlastsProbation(Cancellation cancellation, long spareNanos) throws IOException {
    long left = connection.record.probationLeftNanos();
    if (left == 0) {
      return true;
    }
    if (left > 0 && Mailbox.poll(() -> !isOpen(false), cancellation, Math.min(left, spareNanos))) {
      return false;
    }
    if (left <= spareNanos) {
      connection.record.onKept();
    }
    return true;
  }

  /**
   * Whether the route has been seen to work, so that a failure speaks only against the connection.
   */
  public boolean hasProvenRoute() {
    return connection.record.hasAnswered() && !afterFailure;
  }

  /** Notes a response that ended with no fault of the peer's. */
  public void onResponse(int status, boolean requestHadBody) {
    connection.record.onResponse(status, requestHadBody);
  }

  /** Notes an exchange that the peer failed, or let time out. */
  public void onFailure(IOException e) {
    connection.record.onFailure(e, afterFailure);
  }

  /** Notes an exchange that was canceled or interrupted. */
  public void onAbandoned() {
    connection.record.onAbandoned();
  }

  public Stream newStream(HttpUrl url, int readTimeoutMillis, int writeTimeoutMillis) {
    Stream opened = connection.transport().newStream(readTimeoutMillis, writeTimeoutMillis);
    this.url = url;
    afterFailure = connection.record.hasJustFailed();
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
      String origin = leaked.scheme() + "://" + Http1Heads.authority(leaked);
      Log.warn(
          "A connection to " + origin + "/ was leaked. Did you forget to close a response body?",
          new Detail("The response came from " + origin + leaked.encodedPath()));
    }
  }
}
