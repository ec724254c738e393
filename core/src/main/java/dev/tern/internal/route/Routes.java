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
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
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
  private final Deque<Route> postponed = new ArrayDeque<>();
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
      proxies = new ArrayDeque<>(selectProxies(caller));
    }
    if (resolver != null && resolver.expectsMore()) {
      resolver.awaitMore(caller.cancellation());
      return late();
    }
    resolver = null;
    List<Route> routes = new ArrayList<>();
    Proxy proxy = proxies.poll();
    if (proxy == null) {
      Proxy first = postponed.isEmpty() ? null : postponed.element().proxy();
      while (!postponed.isEmpty() && postponed.element().proxy().equals(first)) {
        routes.add(postponed.remove());
      }
      return routes;
    }
    List<InetSocketAddress> sockets;
    try {
      sockets = socketAddresses(proxy, caller);
    } catch (UnknownHostException e) {
      reportToSelector(proxy, e);
      throw e;
    }
    for (InetSocketAddress socket : sockets) {
      Route route = new Route(address, proxy, socket);
      (failed.contains(route) ? postponed : routes).add(route);
    }
    // With no other proxy to prefer, they can join the same race, at its end.
    if (proxies.isEmpty() && (postponed.isEmpty() || postponed.element().proxy().equals(proxy))) {
      routes.addAll(postponed);
      postponed.clear();
    }
    return routes;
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

  void failed(Route route, IOException e) {
    failed.add(route);
    reportToSelector(route.proxy(), e);
  }

  void succeeded(Route route) {
    failed.remove(route);
    resolver = null;
  }

  private void reportToSelector(Proxy proxy, IOException e) {
    if (proxy.type() != Proxy.Type.DIRECT) {
      address.proxySelector().connectFailed(uri(), proxy.address(), e);
    }
  }

  private List<Proxy> selectProxies(Caller caller) throws IOException {
    caller.events().proxySelectStart(caller.call(), address.url());
    Proxy fixed = address.proxy();
    List<Proxy> selected;
    try {
      if (fixed == null && address.proxySelector() instanceof EnvironmentProxies environment) {
        fixed = environment.select(address.url()); // It needs no stand-in for an odd name.
      }
      selected = fixed != null ? List.of(fixed) : address.proxySelector().select(uri());
    } catch (IllegalArgumentException e) {
      throw new IOException("Cannot choose a proxy for " + destination + ": " + e.getMessage(), e);
    }
    selected =
        selected == null || selected.isEmpty() ? List.of(Proxy.NO_PROXY) : List.copyOf(selected);
    caller.events().proxySelectEnd(caller.call(), address.url(), selected);
    return selected;
  }

  /**
   * Returns the origin for a selector. {@code URI} sees no host in a name such as {@code my_host},
   * and skipping the selector for it would bypass the proxy, so a like name stands in.
   */
  private URI uri() {
    try {
      URI uri = new URI(address.url().toString());
      if (uri.getHost() != null) {
        return uri;
      }
    } catch (URISyntaxException e) {
      // The stand-in below always parses.
    }
    String host =
        destination
            .host
            .replaceAll("[^a-z0-9.]", "-")
            .replaceAll("(?<![^.])-|-(?![^.])", "x")
            .replaceAll("(?<![^.])(?=[0-9][^.]*\\.?$)", "x");
    return URI.create(address.url().scheme() + "://" + host + ":" + destination.port + "/");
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
    List<InetAddress> found = started.resolve(address.dns(), host, port, caller.cancellation());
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
