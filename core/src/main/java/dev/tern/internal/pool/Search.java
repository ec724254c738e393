package dev.tern.internal.pool;

import dev.tern.internal.io.Alarm;
import dev.tern.internal.io.Mailbox;
import dev.tern.internal.route.Caller;
import dev.tern.internal.route.Destination;
import dev.tern.internal.route.Dialer;
import dev.tern.internal.route.Established;
import dev.tern.internal.tls.TlsHandshaker;
import java.io.IOException;
import java.net.Proxy;
import java.util.List;
import okhttp3.Handshake;
import okhttp3.Route;
import org.jspecify.annotations.Nullable;

/**
 * Gets a connection when the pool has none ready: by waiting for another call's dial, by sharing
 * another host's connection, or by dialling. It remembers the routes tried, for a resend.
 */
public final class Search {
  public final Destination destination;
  private final Pool pool;
  private final Dialer dialer;

  public Search(Pool pool, Destination destination) throws IOException {
    this.pool = pool;
    this.destination = destination;
    this.dialer = new Dialer(destination, pool.failedRoutes);
  }

  /** Dials {@code route} next, with no new choice of proxy and no look-up. */
  public void prefer(Route route) {
    dialer.prefer(route);
  }

  public boolean hasUntriedRoute() {
    return dialer.hasUntriedRoute();
  }

  public Lease find(Caller caller, boolean mayCoalesce) throws IOException {
    SharedDial lead = null;
    while (destination.mayMultiplex()) {
      Mailbox<Boolean> mailbox = new Mailbox<>();
      lead = pool.leadOrWait(destination, mailbox);
      if (lead != null) {
        break;
      }
      Boolean again =
          mailbox.take(caller.cancellation(), Alarm.delayOf(caller.connectTimeoutMillis()));
      Lease lease = pool.take(destination, caller.call(), false, true);
      if (lease != null) {
        return lease;
      }
      if (again == null || !again) {
        break; // Queueing behind one failing or HTTP/1.1 dial after another would add them all up.
      }
    }
    Lease lease = null;
    try {
      lease = dial(caller, lead, mayCoalesce);
      return lease;
    } finally {
      if (lead != null && (lease == null || !lease.isFresh())) {
        pool.endDial(lead, lease == null && caller.cancellation().isCanceled());
      }
    }
  }

  private Lease dial(Caller caller, @Nullable SharedDial lead, boolean mayCoalesce)
      throws IOException {
    Established established = null;
    while (established == null) {
      List<Route> routes = dialer.plan(caller);
      boolean secureH2 = destination.https && destination.mayMultiplex();
      Lease shared = mayCoalesce && secureH2 ? coalesce(routes, caller) : null;
      if (shared != null) {
        return shared;
      }
      established = dialer.dial(caller);
    }
    PooledConnection connection = new PooledConnection(pool, destination, established);
    boolean started = false;
    try {
      connection.start();
      started = true;
    } finally {
      if (!started) {
        established.link().abort();
      }
    }
    return pool.add(connection, caller.call(), lead);
  }

  /** RFC 9113 §9.1.1: the same address, and a certificate that is good for this host too. */
  private @Nullable Lease coalesce(List<Route> routes, Caller caller) {
    for (PooledConnection candidate : pool.multiplexedConnections()) {
      Handshake handshake = candidate.handshake();
      if (handshake != null
          && !candidate.refusesOtherHosts
          && candidate.destination.differsOnlyInHost(destination)
          && leadsToSameServer(candidate.route(), routes)
          && TlsHandshaker.mayCoalesce(
              handshake,
              destination.settings.hostnameVerifier,
              destination.settings.pinner,
              destination.host)) {
        Lease lease = pool.take(candidate, destination, caller.call());
        if (lease != null) {
          return lease;
        }
      }
    }
    return null;
  }

  private static boolean leadsToSameServer(Route used, List<Route> planned) {
    for (Route route : planned) {
      if (route.proxy().type() == Proxy.Type.DIRECT
          && used.proxy().type() == Proxy.Type.DIRECT
          && route.socketAddress().equals(used.socketAddress())) {
        return true;
      }
    }
    return false;
  }
}
