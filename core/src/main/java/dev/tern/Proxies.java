package dev.tern;

import static java.util.Objects.requireNonNull;

import dev.tern.internal.route.EnvironmentProxies;
import dev.tern.internal.route.ProxyDetails;
import java.net.Proxy;
import java.net.ProxySelector;
import java.nio.file.Path;
import java.util.Map;

/**
 * Proxies that {@link Proxy} alone cannot describe. Pass one to {@code OkHttpClient.Builder.proxy},
 * or return it from a {@link ProxySelector}.
 */
public final class Proxies {
  private Proxies() {}

  /**
   * Reads {@code [scheme://][user:password@]host[:port]}, as curl does. The scheme is {@code http}
   * (the default), {@code https} for TLS to the proxy itself, or {@code socks5} or {@code socks5h},
   * which both leave names for the proxy to resolve. The default port is 443 for {@code https}, and
   * otherwise 1080. The credentials are percent-encoded, and go to that proxy alone.
   *
   * @throws IllegalArgumentException if it is malformed. The message leaves out the credentials.
   */
  public static Proxy parse(String url) {
    return ProxyDetails.parse(url);
  }

  /** Returns a SOCKS5 proxy with credentials of its own, in place of the JVM's. */
  public static Proxy socks5(String host, int port, String username, String password) {
    requireNonNull(username, "username");
    requireNonNull(password, "password");
    return new ProxyDetails(Proxy.Type.SOCKS, host, port, false, username, password);
  }

  /**
   * Sends every request to a Unix domain socket, such as Docker's. A URL's host then only names the
   * server, for the {@code Host} header and TLS. Not available on Android.
   */
  public static Proxy unixSocket(Path path) {
    return new ProxyDetails(path.toString());
  }

  /** Returns {@link #fromEnvironment(Map)} for this process's variables. */
  public static ProxySelector fromEnvironment() {
    return fromEnvironment(System.getenv());
  }

  /**
   * Returns a selector that follows {@code http_proxy}, {@code https_proxy}, {@code all_proxy} and
   * {@code no_proxy} as curl does. Upper-case names count too, except {@code HTTP_PROXY}, which a
   * CGI program's clients can set.
   *
   * @throws IllegalArgumentException if a variable is malformed
   */
  public static ProxySelector fromEnvironment(Map<String, String> variables) {
    return new EnvironmentProxies(variables);
  }
}
