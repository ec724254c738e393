package dev.tern.internal.route;

import dev.tern.internal.io.InterruptOnCancel;
import dev.tern.internal.url.Hosts;
import java.io.IOException;
import java.net.Proxy;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import okhttp3.Address;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** Talks to the application's {@code ProxySelector}. */
final class ProxyChoice {
  private ProxyChoice() {}

  /** Returns the proxies to try, in order. There is at least one, which may be the direct way. */
  static List<Proxy> select(Address address, Caller caller) throws IOException {
    caller.events().proxySelectStart(caller.call(), address.url());
    List<Proxy> selected;
    try {
      selected = ask(address, caller);
    } catch (IllegalArgumentException e) {
      String origin = Hosts.bracketed(address.url().host()) + ":" + address.url().port();
      throw new IOException("Cannot choose a proxy for " + origin + ": " + e.getMessage(), e);
    }
    List<Proxy> usable = new ArrayList<>(selected == null ? List.of() : selected);
    usable.removeAll(Collections.singleton(null));
    selected = usable.isEmpty() ? List.of(Proxy.NO_PROXY) : List.copyOf(usable);
    caller.events().proxySelectEnd(caller.call(), address.url(), selected);
    return selected;
  }

  private static @Nullable List<Proxy> ask(Address address, Caller caller) throws IOException {
    Proxy fixed = address.proxy();
    if (fixed != null) {
      return List.of(fixed);
    }
    if (address.proxySelector() instanceof EnvironmentProxies environment) {
      return List.of(environment.select(address.url())); // It needs no stand-in for an odd name.
    }
    // Never on another thread: a selector that reads a thread-local would choose another proxy.
    return InterruptOnCancel.run(
        caller.cancellation(),
        new InterruptOnCancel.Task<>() {
          @Override
          public List<Proxy> run() {
            return address.proxySelector().select(uri(address.url()));
          }
        });
  }

  static void reportFailure(Address address, Proxy proxy, IOException e) {
    if (proxy.type() != Proxy.Type.DIRECT) {
      address.proxySelector().connectFailed(uri(address.url()), proxy.address(), e);
    }
  }

  /**
   * Returns the origin for a selector. {@code URI} sees no host in a name such as {@code my_host},
   * and skipping the selector for it would bypass the proxy, so a like name stands in.
   */
  private static URI uri(HttpUrl origin) {
    try {
      URI uri = new URI(origin.toString());
      if (uri.getHost() != null) {
        return uri;
      }
    } catch (URISyntaxException e) {
      // The stand-in below always parses.
    }
    String host =
        origin
            .host()
            .replaceAll("[^a-z0-9.]", "-")
            .replaceAll("(?<![^.])-|-(?![^.])", "x")
            .replaceAll("(?<![^.])(?=[0-9][^.]*\\.?$)", "x");
    return URI.create(origin.scheme() + "://" + host + ":" + origin.port() + "/");
  }
}
