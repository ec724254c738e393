package dev.tern.internal.route;

import dev.tern.internal.io.Alarm;
import dev.tern.internal.io.Detail;
import dev.tern.internal.io.Dial;
import dev.tern.internal.io.Link;
import dev.tern.internal.tls.SpecFallback;
import dev.tern.internal.tls.TlsHandshaker;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import okhttp3.ConnectionSpec;
import okhttp3.Protocol;
import okhttp3.Route;
import org.jspecify.annotations.Nullable;

/** Works through a destination's routes for one call, until a connection stands. */
public final class Dialer {
  /** A call that gives up on a dial after this long may have met a dead route. */
  private static final long SUSPICIOUS_SILENCE_NANOS = 100_000_000L;

  private final Destination destination;
  private final DialSettings settings;
  private final Routes routes;
  private final FailedRoutes failedRoutes;
  private final Deque<Attempt> queue = new ArrayDeque<>();
  private @Nullable IOException firstFailure;

  /** Whether an earlier dial found more routes than the one that is now preferred. */
  private boolean knownAlternative;

  private @Nullable Attempt lastResort;
  private volatile long progressAt;
  private volatile @Nullable Dial negotiating;

  public Dialer(Destination destination, FailedRoutes failed) throws IOException {
    this.destination = destination;
    this.settings = destination.settings;
    this.routes = new Routes(destination, failed);
    this.failedRoutes = failed;
  }

  /** Puts a route first, because it worked for a connection that has since gone stale. */
  public void prefer(Route route, boolean hasAlternative) {
    knownAlternative = hasAlternative;
    queue.addFirst(new Attempt(route));
  }

  /** Goes back to a route that lost an exchange, if none of the untried ones can be connected. */
  public void keepAsLastResort(Route route) {
    lastResort = new Attempt(route);
    lastResort.lastResort = true;
  }

  public boolean hasUntriedRoute() {
    return !queue.isEmpty() || (knownAlternative ? routes.hasNext() : routes.hasKnownNext());
  }

  /** Returns when the dial last got anywhere, by {@link Alarm#now}. Any thread may ask. */
  public long lastProgressAt() {
    Dial dial = negotiating;
    return Math.max(progressAt, dial == null ? 0 : dial.lastBusyAt());
  }

  /**
   * Returns the routes that {@link #dial} will try, choosing a proxy and resolving names if need
   * be. When none is left it throws the first failure, with the others suppressed.
   */
  public List<Route> plan(Caller caller) throws IOException {
    while (queue.isEmpty() && (lastResort == null || routes.hasNext())) {
      caller.cancellation().check();
      if (!routes.hasNext()) {
        throw firstFailure != null ? firstFailure : new IOException("No route to " + destination);
      }
      try {
        for (Route route : routes.next(caller)) {
          queue.add(new Attempt(route));
        }
      } catch (IOException e) {
        if (!routes.hasKnownNext() && firstFailure == null && lastResort == null) {
          throw e;
        }
        remember(e);
      }
    }
    if (lastResort != null && !routes.hasNext()) {
      queue.add(lastResort); // At the end of the race, so that a silent address costs little.
      lastResort = null;
    }
    List<Route> planned = new ArrayList<>();
    for (Attempt attempt : queue) {
      planned.add(attempt.route);
    }
    return planned;
  }

  /** Tries the planned routes. Returns null if it is time to {@link #plan} again. */
  public @Nullable Established dial(Caller caller) throws IOException {
    destination.checkPermitted();
    Race.Runner winner = null;
    Established established = null;
    try {
      winner = new Race(this, caller).run(queue, settings.fastFallback);
      established = winner == null ? null : finish(winner.attempt, winner.dial, caller);
      return established;
    } finally {
      negotiating = null;
      progressAt = Alarm.now();
      caller.cancellation().aimAt(null);
      if (winner != null && established == null) {
        winner.dial.abort();
      }
    }
  }

  private @Nullable Established finish(Attempt attempt, Dial dial, Caller caller)
      throws IOException {
    Route route = attempt.route;
    caller.cancellation().aimAt(dial);
    progressAt = Alarm.now();
    negotiating = dial;
    Established established;
    try {
      established = negotiate(attempt, dial, caller);
    } catch (IOException e) {
      if (attempt.specs != null && attempt.specs.retriesAfter(e, caller.mayRetry())) {
        queue.addFirst(attempt);
      }
      failed(attempt, caller, e);
      return null;
    }
    if (established == null) {
      queue.addFirst(attempt);
    } else {
      routes.stopResolving();
      lastResort = null;
      if (!queue.isEmpty() && queue.getLast().lastResort) {
        queue.removeLast();
      }
      firstFailure = null;
    }
    Protocol protocol = established == null ? null : established.protocol();
    caller.events().connectEnd(caller.call(), route.socketAddress(), route.proxy(), protocol);
    return established;
  }

  /** Gets through the proxy and secures the link. Returns null if the proxy closed it midway. */
  private @Nullable Established negotiate(Attempt attempt, Dial dial, Caller caller)
      throws IOException {
    Route route = attempt.route;
    Socket socket = dial.socket();
    if (route.proxy() instanceof ProxyDetails details && details.tls) {
      InetSocketAddress server = (InetSocketAddress) details.address();
      List<ConnectionSpec> specs =
          settings.allowsTls() ? settings.specs : List.of(ConnectionSpec.MODERN_TLS);
      List<Protocol> http1 = List.of(Protocol.HTTP_1_1);
      String host = server.getHostString();
      socket =
          secure(dial, socket, host, server.getPort(), new SpecFallback(specs), http1, caller)
              .socket();
    }
    Link link = dial.link(socket);
    if (attempt.usesSocks()) {
      link.input().timeoutNanos(Alarm.delayOf(caller.connectTimeoutMillis()));
      link.output().timeoutNanos(Alarm.delayOf(caller.connectTimeoutMillis()));
      new Socks5(link, route.proxy()).connect(destination.host, destination.port);
    } else if (attempt.tunnel != null && !attempt.tunnel.open(link, caller)) {
      return null;
    }
    link.input().timeoutNanos(Alarm.NEVER);
    link.output().timeoutNanos(Alarm.NEVER);
    if (!destination.https) {
      Protocol protocol =
          destination.mayMultiplex() ? Protocol.H2_PRIOR_KNOWLEDGE : Protocol.HTTP_1_1;
      boolean forwarding = route.proxy().type() == Proxy.Type.HTTP && attempt.tunnel == null;
      return new Established(route, link, null, protocol, forwarding, hasUntriedRoute());
    }
    if (link.input().available() > 0) {
      throw Detail.add(
          new IOException("TLS tunnel buffered too many bytes!"),
          "The proxy sent bytes of its own into the tunnel");
    }
    return secureOrigin(attempt, dial, socket, caller);
  }

  private Established secureOrigin(Attempt attempt, Dial dial, Socket socket, Caller caller)
      throws IOException {
    SpecFallback specs = attempt.specs != null ? attempt.specs : new SpecFallback(settings.specs);
    attempt.specs = specs;
    caller.events().secureConnectStart(caller.call());
    TlsHandshaker.Secured secured =
        secure(dial, socket, destination.host, destination.port, specs, settings.protocols, caller);
    caller.events().secureConnectEnd(caller.call(), secured.handshake());
    Protocol protocol =
        secured.negotiated() == Protocol.HTTP_2 ? Protocol.HTTP_2 : Protocol.HTTP_1_1;
    Link link = dial.link(secured.socket());
    return new Established(
        attempt.route, link, secured.handshake(), protocol, false, hasUntriedRoute());
  }

  private TlsHandshaker.Secured secure(
      Dial dial,
      Socket socket,
      String host,
      int port,
      SpecFallback specs,
      List<Protocol> protocols,
      Caller caller)
      throws IOException {
    TlsHandshaker tls =
        new TlsHandshaker(settings.trust, settings.hostnameVerifier, settings.pinner);
    return dial.shakeHands(
        caller.readTimeoutMillis(), () -> tls.secure(socket, host, port, specs, protocols));
  }

  /** Queues addresses that came after the race began. Returns whether more may come. */
  boolean admitLate() {
    if (!routes.expectsLate()) {
      return false;
    }
    List<Route> late = routes.late();
    for (int i = 0; i < late.size(); i++) {
      // They are likely to be of the other family, whose turn is next (RFC 8305 §4).
      if (i == 0) {
        queue.addFirst(new Attempt(late.get(i)));
      } else {
        queue.add(new Attempt(late.get(i)));
      }
    }
    return routes.expectsLate();
  }

  void announce(Attempt attempt, Caller caller) throws IOException {
    attempt.startedAt = Alarm.now();
    Route route = attempt.route;
    boolean http = route.proxy().type() == Proxy.Type.HTTP;
    if (attempt.tunnel == null && (route.requiresTunnel() || (http && settings.alwaysTunnel))) {
      attempt.tunnel = new Tunnel(route, destination);
    }
    caller.events().connectStart(caller.call(), route.socketAddress(), route.proxy());
  }

  /** Notes a route's failure, and throws if it was the call that gave up. */
  void failed(Attempt attempt, Caller caller, IOException e) throws IOException {
    try {
      caller.cancellation().check();
      failedRoutes.report(attempt.route, e);
    } catch (IOException gaveUp) {
      abandoned(attempt);
      throw gaveUp;
    } finally {
      reportFailure(attempt, caller, e);
    }
    remember(e);
  }

  /**
   * Notes that the call gave up on a route. Its timeout may be shorter than any that dialling has.
   */
  void abandoned(Attempt attempt) {
    if (Alarm.now() - attempt.startedAt >= SUSPICIOUS_SILENCE_NANOS) {
      failedRoutes.add(attempt.route);
    }
  }

  void reportFailure(Attempt attempt, Caller caller, IOException e) {
    Route route = attempt.route;
    caller.events().connectFailed(caller.call(), route.socketAddress(), route.proxy(), null, e);
  }

  @SuppressWarnings("ReferenceEquality")
  private void remember(IOException e) {
    if (firstFailure == null) {
      firstFailure = e;
    } else if (firstFailure != e) {
      firstFailure.addSuppressed(e);
    }
  }
}
