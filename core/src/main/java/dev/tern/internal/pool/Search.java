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

  /** Dials the route of {@code stale} next, with no new choice of proxy and no look-up. */
  public void prefer(PooledConnection stale) {
    dialer.prefer(stale.route(), stale.hasAlternative());
  }

  /** Goes back to the route of {@code failed} if no untried one can be connected. */
  public void keepAsLastResort(PooledConnection failed) {
    dialer.keepAsLastResort(failed.route());
  }

  public boolean hasUntriedRoute() {
    return dialer.hasUntriedRoute();
  }

  @SuppressWarnings("ReferenceEquality")
  public Lease find(Caller caller, boolean mayCoalesce) throws IOException {
    SharedDial lead = null;
    long longest = Math.min(caller.spareNanos(), Alarm.delayOf(caller.connectTimeoutMillis()));
    long giveUpAt = Alarm.after(Alarm.now(), longest);
    while (destination.mayMultiplex()) {
      Mailbox<Boolean> mailbox = new Mailbox<>();
      SharedDial dial = pool.leadOrWait(destination, dialer, mailbox);
      if (dial != null && dial.dialer == dialer) {
        lead = dial;
        break;
      }
      Boolean again = dial == null ? Boolean.TRUE : await(dial, mailbox, giveUpAt, caller);
      Lease lease = pool.takeShared(destination, caller.call());
      if (lease != null) {
        return lease;
      }
      if (again == null ? Alarm.now() >= giveUpAt : !again) {
        break; // Queueing behind one failing or HTTP/1.1 dial after another would add them all up.
      }
      giveUpAt = again == null ? giveUpAt : Alarm.after(Alarm.now(), longest);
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

  /** Returns the news of another call's dial, or null if it stalls or time is up. */
  private static @Nullable Boolean await(
      SharedDial dial, Mailbox<Boolean> mailbox, long giveUpAt, Caller caller) throws IOException {
    while (true) {
      long left = Math.min(dial.stallsAt(), giveUpAt) - Alarm.now();
      Boolean news = mailbox.take(caller.cancellation(), left);
      if (news != null || left <= 0) {
        return news;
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
