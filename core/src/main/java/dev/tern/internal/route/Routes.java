package dev.tern.internal.route;

import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.SocketException;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import okhttp3.Address;
import okhttp3.Route;
import org.jspecify.annotations.Nullable;

/**
 * Lists the routes to a destination, one proxy's at a time, and at the end those that failed
 * before. A direct route is among them only if the configuration names one.
 */
public final class Routes {
  /** Stands in where the JVM has no default selector. */
  public static final ProxySelector NO_PROXIES =
      new ProxySelector() {
        @Override
        public List<Proxy> select(URI uri) {
          return List.of(Proxy.NO_PROXY);
        }

        @Override
        public void connectFailed(URI uri, SocketAddress address, IOException e) {}
      };

  private final Destination destination;
  private final Address address;
  private final FailedRoutes failed;

  /** Routes that have failed, by when they did. */
  private final NavigableMap<Long, Route> postponed = new TreeMap<>();

  private @Nullable Deque<Proxy> proxies;

  // A look-up that may bring more addresses than it has, and what they would be routes to.
  private @Nullable Resolver resolver;
  private Proxy resolvedProxy = Proxy.NO_PROXY;
  private int resolvedPort;

  Routes(Destination destination, FailedRoutes failed) throws IOException {
    this.destination = destination;
    this.address = destination.dialAddress();
    this.failed = failed;
  }

  boolean hasNext() {
    return proxies == null || !proxies.isEmpty() || !postponed.isEmpty() || expectsLate();
  }

  /** Whether any are left without asking the proxy selector first. */
  boolean hasKnownNext() {
    return proxies != null && hasNext();
  }

  /** Returns the next routes, which may be raced against each other. There may be none. */
  List<Route> next(Caller caller) throws IOException {
    if (proxies == null) {
      proxies = new ArrayDeque<>(); // First, so that a selector that fails is asked only once.
      proxies.addAll(ProxyChoice.select(address, caller));
    }
    if (resolver != null && resolver.expectsMore()) {
      resolver.awaitMore(caller.cancellation());
      return late();
    }
    resolver = null;
    List<Route> routes = new ArrayList<>();
    Proxy proxy = proxies.poll();
    if (proxy == null) {
      if (!postponed.isEmpty()) {
        resume(postponed.firstEntry().getValue().proxy(), routes);
      }
      return routes;
    }
    List<InetSocketAddress> sockets;
    try {
      sockets = socketAddresses(proxy, caller);
    } catch (UnknownHostException e) {
      ProxyChoice.reportFailure(address, proxy, e);
      throw e;
    }
    for (InetSocketAddress socket : sockets) {
      Route route = new Route(address, proxy, socket);
      long failedAt = failed.failedAt(route);
      if (failedAt == 0) {
        routes.add(route);
      } else {
        postponed.put(failedAt, route);
      }
    }
    // With no other proxy to prefer, they can join the same race, at its end.
    if (proxies.isEmpty()) {
      resume(proxy, routes);
    }
    return routes;
  }

  /**
   * Moves the postponed routes that are next in line to {@code routes}, if they use {@code proxy}.
   */
  private void resume(Proxy proxy, List<Route> routes) {
    while (!postponed.isEmpty() && postponed.firstEntry().getValue().proxy().equals(proxy)) {
      routes.add(postponed.pollFirstEntry().getValue());
    }
  }

  /** Whether the look-up behind the latest routes may bring more. */
  boolean expectsLate() {
    return resolver != null && resolver.expectsMore();
  }

  /** Returns the routes that it has brought since, without waiting. */
  List<Route> late() {
    List<Route> routes = new ArrayList<>();
    if (resolver != null) {
      for (InetAddress ip : resolver.take()) {
        routes.add(new Route(address, resolvedProxy, new InetSocketAddress(ip, resolvedPort)));
      }
    }
    return routes;
  }

  /** Notes that a connection stands, so that no more addresses are worth waiting for. */
  void stopResolving() {
    resolver = null;
  }

  private List<InetSocketAddress> socketAddresses(Proxy proxy, Caller caller) throws IOException {
    String host = destination.host;
    int port = destination.port;
    if (proxy.type() == Proxy.Type.SOCKS) {
      return List.of(InetSocketAddress.createUnresolved(host, port));
    }
    if (proxy.address() instanceof InetSocketAddress server) {
      host = server.getHostString();
      port = server.getPort();
      if (port == 0) {
        throw new SocketException("No route to " + host + ":0; port is out of range");
      }
      if (!server.isUnresolved()) {
        return List.of(
            new InetSocketAddress(
                InetAddress.getByName(server.getAddress().getHostAddress()), port));
      }
    }
    InetAddress literal = Resolver.literal(host);
    if (literal != null) {
      return List.of(new InetSocketAddress(literal, port));
    }
    caller.events().dnsStart(caller.call(), host);
    Resolver started = new Resolver();
    List<InetAddress> found = started.resolve(address.dns(), host, port, caller);
    resolver = started;
    resolvedProxy = proxy;
    resolvedPort = port;
    caller.events().dnsEnd(caller.call(), host, found);
    List<InetSocketAddress> sockets = new ArrayList<>();
    for (InetAddress ip : destination.settings.fastFallback ? interleave(found) : found) {
      sockets.add(new InetSocketAddress(ip, port));
    }
    return sockets;
  }

  /** RFC 8305 §4: alternates the families, starting with IPv6. */
  private static List<InetAddress> interleave(List<InetAddress> addresses) {
    Deque<InetAddress> six = new ArrayDeque<>();
    Deque<InetAddress> four = new ArrayDeque<>();
    for (InetAddress address : addresses) {
      (address instanceof Inet6Address ? six : four).add(address);
    }
    List<InetAddress> mixed = new ArrayList<>();
    for (boolean sixNext = true; mixed.size() < addresses.size(); sixNext = !sixNext) {
      InetAddress next = (sixNext ? six : four).poll();
      if (next != null) {
        mixed.add(next);
      }
    }
    return mixed;
  }
}
