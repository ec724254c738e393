package dev.tern.internal.pool;

import static java.util.Objects.requireNonNull;

import dev.tern.internal.io.Alarm;
import dev.tern.internal.route.Destination;
import dev.tern.internal.route.Established;
import dev.tern.internal.transport.Transport;
import java.io.IOException;
import java.net.Socket;
import okhttp3.Handshake;
import okhttp3.Protocol;
import okhttp3.Route;
import okhttp3.internal.connection.RealConnection;
import org.jspecify.annotations.Nullable;

/** A transport, and the pool's records about it. */
public final class PooledConnection extends RealConnection implements Transport.Listener {
  final Destination destination;
  final ConnectionRecord record;
  private final Pool pool;
  private final Established established;
  private final long tooOldAt;
  private volatile @Nullable Transport transport;

  /** Set once no further call may use it. */
  volatile boolean retired;

  /** Set once it has been lent to a call other than the one that dialled it. */
  volatile boolean reused;

  /** Set once its server has declined to answer for another host. */
  volatile boolean refusesOtherHosts;

  // Guarded by the pool's lock.
  @Nullable Group group;
  @Nullable Lease newestLease;
  int leaseCount;
  long idleSince;
  long idleSinceMillis;
  long expiresAt;
  @Nullable SharedDial awaitedBy;
  boolean settled;

  PooledConnection(Pool pool, Destination destination, Established established) {
    this.pool = pool;
    this.destination = destination;
    this.established = established;
    this.tooOldAt = Alarm.after(Alarm.now(), destination.settings.maxAgeNanos);
    CloseHistory history =
        isMultiplexed() ? null : pool.closeHistoryOf(destination, established.forwarding());
    this.record = new ConnectionRecord(this, pool.failedRoutes, history);
  }

  void start() throws IOException {
    transport = established.start(destination, this);
  }

  public Transport transport() {
    return requireNonNull(transport);
  }

  /** Whether an HTTP proxy reads the requests on this connection. */
  public boolean isForwarding() {
    return established.forwarding();
  }

  /** Whether its destination had another route when it was dialled. */
  boolean hasAlternative() {
    return established.hasAlternative();
  }

  @Override
  public boolean isMultiplexed() {
    return established.protocol() != Protocol.HTTP_1_1;
  }

  /** Returns how many calls it may carry now, counting those that it does. */
  int capacity() {
    boolean tooOld = tooOldAt != Alarm.NEVER && Alarm.now() >= tooOldAt;
    return retired || tooOld ? 0 : transport().capacity();
  }

  /** Returns when it stops being fit for use, if it stays idle. */
  long deadline() {
    return Math.min(tooOldAt, transport().idleDeadline());
  }

  @Override
  public void capacityChanged() {
    pool.capacityChanged(this);
  }

  @Override
  public void noNewExchanges() {
    retired = true;
    capacityChanged();
  }

  @Override
  public boolean getNoNewExchanges() {
    return retired;
  }

  @Override
  public void cancel() {
    established.link().abort();
    noNewExchanges();
  }

  @Override
  public Route route() {
    return established.route();
  }

  @Override
  public Socket socket() {
    return established.link().socket();
  }

  @Override
  public @Nullable Handshake handshake() {
    return established.handshake();
  }

  @Override
  public Protocol protocol() {
    return established.protocol();
  }

  @Override
  public String toString() {
    Handshake handshake = handshake();
    return ("Connection{" + destination.host + ":" + destination.port)
        + (", proxy=" + route().proxy() + " hostAddress=" + route().socketAddress())
        + (" cipherSuite=" + (handshake == null ? "none" : handshake.cipherSuite()))
        + (" protocol=" + protocol() + "}");
  }
}
