package dev.tern.internal.call;

import dev.tern.internal.Insides;
import dev.tern.internal.io.Link;
import dev.tern.internal.pool.Lease;
import dev.tern.internal.pool.Pool;
import dev.tern.internal.pool.PooledConnection;
import dev.tern.internal.pool.Search;
import dev.tern.internal.route.Destination;
import dev.tern.internal.route.DialSettings;
import dev.tern.internal.transport.Delivery;
import dev.tern.internal.transport.Http1Stream;
import java.io.IOException;
import java.net.ProtocolException;
import java.util.List;
import okhttp3.Protocol;
import okhttp3.Request;
import org.jspecify.annotations.Nullable;

/**
 * The connection that a call holds across its exchanges. The call ends, and the connection goes
 * back, once the interceptors have returned and no exchange is open.
 */
final class CallConnection {
  private final EngineCall call;

  // Used by the thread that runs the interceptors.
  /** The present attempt's exchange, or null if it has not got that far. */
  @Nullable Exchange attempt;

  boolean mayHaveBeenProcessed;
  boolean sentUnsafeRequest;

  /** The failure that the engine last gave the application's interceptors. */
  @Nullable IOException lastFailure;

  private @Nullable ResendCount resendCount;
  private @Nullable Search search;
  private @Nullable PooledConnection stale;
  private boolean metClosedConnection;
  private boolean misdirected;
  private boolean http1Only;
  private boolean tunnelOnly;

  // Guarded by this.
  private @Nullable Lease lease;
  private @Nullable Exchange open;
  private boolean chainEnded;
  private boolean callEnded;
  private @Nullable IOException failure;

  CallConnection(EngineCall call) {
    this.call = call;
  }

  /** Starts on a request that is not a resend, with every route open to it again. */
  void startRequest() {
    synchronized (this) {
      if (open != null) {
        throw new IllegalStateException(
            "cannot make a new request because the previous response is still open: "
                + "please call response.close()");
      }
      if (chainEnded) {
        throw new IllegalStateException("the call has already returned");
      }
    }
    search = null;
    stale = null;
    resendCount = null;
    metClosedConnection = false;
  }

  ResendCount resendCount() {
    if (resendCount == null) {
      resendCount = new ResendCount();
    }
    return resendCount;
  }

  /** Counts a resend, and steers it away from what failed. */
  void prepareResend(Lease failed, Delivery delivery) {
    resendCount().add(failed, delivery);
    if (failed.isFresh()) {
      metClosedConnection = false;
      if (search != null && search.hasUntriedRoute()) {
        search.keepAsLastResort(failed.connection);
      }
    }
    if (delivery.isLostTurn()) {
      search = null; // This is no fault of the route, which is therefore open to it again.
    } else if (delivery == Delivery.NEEDS_HTTP_1) {
      http1Only = true;
    } else if ((delivery == Delivery.UNANSWERED || delivery == Delivery.UNREAD)
        && !failed.isFresh()
        && !failed.connection.isMultiplexed()
        && failed.hasProvenRoute()) {
      stale = failed.connection; // Its idle neighbours are suspect too.
    }
  }

  /** Notes that a server may have processed {@code request}. */
  void reachedServer(Request request) {
    mayHaveBeenProcessed = true;
    sentUnsafeRequest |= !ResendPolicy.isSafeToRepeat(request);
  }

  void wasMisdirected() {
    misdirected = true;
  }

  /** Makes the rest of the call tunnel through an HTTP proxy, even in the clear. */
  void insistOnTunnel() {
    tunnelOnly = true;
  }

  /**
   * Whether another attempt may fare better. A new connection that fails says that another on the
   * same route would, unless the server has just been dropping old ones too, as in a restart.
   */
  boolean mayDoBetterThan(Lease failed) {
    return failed.isShared() || metClosedConnection || (search != null && search.hasUntriedRoute());
  }

  Exchange openExchange(Settings settings, Request request) throws IOException {
    call.checkLive();
    Lease held = acquire(settings, request);
    Exchange exchange = new Exchange(call, held, request.url(), settings);
    synchronized (this) {
      open = exchange;
    }
    attempt = exchange;
    call.cancellation.aimAt(exchange.stream);
    return exchange;
  }

  private Lease acquire(Settings settings, Request request) throws IOException {
    Pool pool = Insides.get().of(settings.pool());
    DialSettings dial = settings.dial;
    boolean downgrade = http1Only && dial.protocols.contains(Protocol.HTTP_1_1);
    if (downgrade || tunnelOnly) {
      dial = dial.copy();
      dial.protocols = downgrade ? List.of(Protocol.HTTP_1_1) : dial.protocols;
      dial.alwaysTunnel = tunnelOnly;
    }
    Destination destination = new Destination(request.url(), dial);
    boolean resendable = request.body() == null && ResendPolicy.allowsRepeat(settings, request);
    Lease held;
    synchronized (this) {
      held = lease;
    }
    if (held != null) {
      if (held.renew(pool, destination, resendable) && isSafe(held, settings, request)) {
        return held;
      }
      metClosedConnection |= held.wasFoundClosed();
      releaseIfUnused();
    }
    held = takeSafe(pool, destination, settings, request, resendable);
    if (held == null) {
      held = find(pool, destination, settings);
    }
    synchronized (this) {
      lease = held;
    }
    call.events().connectionAcquired(call, held.connection);
    return held;
  }

  private @Nullable Lease takeSafe(
      Pool pool, Destination destination, Settings settings, Request request, boolean resendable)
      throws IOException {
    while (true) {
      Lease taken = pool.take(destination, call, stale != null);
      if (taken == null) {
        return null;
      }
      boolean safe = false;
      try {
        safe = taken.isHealthy(resendable) && isSafe(taken, settings, request);
      } finally {
        if (!safe) {
          metClosedConnection |= taken.wasFoundClosed();
          taken.release();
        }
      }
      if (safe) {
        return taken;
      }
    }
  }

  /** Whether the request either could be resent, or is unlikely to meet a closing connection. */
  private boolean isSafe(Lease used, Settings settings, Request request) throws IOException {
    return ResendPolicy.survivesLoss(settings, request)
        || used.outlastsProbation(call.cancellation, call.spareNanos());
  }

  private Lease find(Pool pool, Destination destination, Settings settings) throws IOException {
    // A resend that was allowed must not fail because its one route has been dialled before.
    if (search == null
        || !search.destination.equals(destination)
        || (stale == null && !search.hasUntriedRoute())) {
      search = new Search(pool, destination);
    }
    if (stale != null) {
      search.prefer(stale);
      stale = null;
    }
    return search.find(new DialingCall(call, settings), !misdirected);
  }

  void releaseIfUnused() {
    Lease held;
    synchronized (this) {
      held = open == null ? lease : null;
      lease = open == null ? null : lease;
    }
    if (held != null) {
      held.release();
      call.events().connectionReleased(call, held.connection);
    }
  }

  /** Ends an exchange that nobody will read, such as one whose interceptor threw. */
  void abandonExchange() {
    Exchange exchange;
    synchronized (this) {
      exchange = open;
    }
    if (exchange != null) {
      exchange.abandon();
    }
  }

  void exchangeEnded(@Nullable IOException cause) {
    synchronized (this) {
      open = null;
      // Before the chain ends, an interceptor may yet recover from this.
      failure = chainEnded && failure == null ? cause : failure;
    }
    endIfDone();
  }

  void chainEnded(@Nullable IOException cause) {
    search = null;
    synchronized (this) {
      chainEnded = true;
      // A response that an interceptor left open ends the call by itself, well or badly.
      failure = open == null ? cause : null;
    }
    endIfDone();
  }

  private void endIfDone() {
    IOException cause;
    synchronized (this) {
      if (!chainEnded || open != null || callEnded) {
        return;
      }
      callEnded = true;
      cause = failure;
    }
    call.stopTimeout();
    releaseIfUnused();
    if (cause != null) {
      call.events().callFailed(call, cause);
    } else {
      call.events().callEnd(call);
    }
  }

  Link takeLink() throws IOException {
    Exchange exchange;
    synchronized (this) {
      exchange = open;
    }
    if (exchange == null
        || !(exchange.stream instanceof Http1Stream stream)
        || !exchange.upgraded) {
      throw new ProtocolException("The response did not come from an upgraded connection");
    }
    Link link = stream.takeLink();
    exchange.lease.detach();
    exchange.abandon();
    call.cancellation.aimAt(link);
    return link;
  }
}
