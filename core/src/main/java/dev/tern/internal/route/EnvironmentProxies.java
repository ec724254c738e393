package dev.tern.internal.route;

import dev.tern.internal.url.Hosts;
import dev.tern.internal.url.IpLiterals;
import java.io.IOException;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** Chooses a proxy by the environment variables that curl reads. */
public final class EnvironmentProxies extends ProxySelector {
  private final Proxy http;
  private final Proxy https;
  private final String[] exceptions;

  public EnvironmentProxies(Map<String, String> variables) {
    http = proxy(variables, firstSet(variables, "http_proxy", "all_proxy", "ALL_PROXY"));
    https =
        proxy(
            variables, firstSet(variables, "https_proxy", "HTTPS_PROXY", "all_proxy", "ALL_PROXY"));
    String name = firstSet(variables, "no_proxy", "NO_PROXY");
    String list = name == null ? "" : variables.getOrDefault(name, "");
    exceptions = list.toLowerCase(Locale.ROOT).split("[,\\s]+", -1);
  }

  private static @Nullable String firstSet(Map<String, String> variables, String... names) {
    for (String name : names) {
      if (!variables.getOrDefault(name, "").trim().isEmpty()) {
        return name;
      }
    }
    return null;
  }

  private static Proxy proxy(Map<String, String> variables, @Nullable String name) {
    try {
      return name == null ? Proxy.NO_PROXY : ProxyDetails.parse(variables.getOrDefault(name, ""));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
    }
  }

  @Override
  public List<Proxy> select(URI uri) {
    HttpUrl url = HttpUrl.get(uri);
    return List.of(url == null ? Proxy.NO_PROXY : select(url));
  }

  Proxy select(HttpUrl url) {
    for (String exception : exceptions) {
      if (!exception.isEmpty() && covers(exception, url)) {
        return Proxy.NO_PROXY;
      }
    }
    return url.isHttps() ? https : http;
  }

  /** An entry is {@code *}, a domain, an address or a CIDR block; a host may have a port. */
  private static boolean covers(String entry, HttpUrl url) {
    String port = ":" + url.port();
    boolean hasPort =
        entry.endsWith("]" + port)
            || (entry.endsWith(port) && entry.indexOf(':') == entry.length() - port.length());
    String pattern = hasPort ? entry.substring(0, entry.length() - port.length()) : entry;
    if (pattern.equals("*")) {
      return true;
    }
    byte[] address = IpLiterals.parse(url.host());
    if (address != null) {
      return blockHolds(pattern, address);
    }
    String domain = Hosts.canonicalize(pattern.replaceAll("^\\*?\\.|\\.$", ""));
    return domain != null && ("." + url.host().replaceAll("\\.$", "")).endsWith("." + domain);
  }

  private static boolean blockHolds(String block, byte[] address) {
    int slash = block.indexOf('/');
    byte[] network = IpLiterals.parse(slash < 0 ? block : block.substring(0, slash));
    String prefix = slash < 0 ? Integer.toString(address.length * 8) : block.substring(slash + 1);
    if (network == null || network.length != address.length || !prefix.matches("[0-9]{1,3}")) {
      return false;
    }
    int bits = Integer.parseInt(prefix);
    for (int bit = 0; bit < bits; bit++) {
      if (bit / 8 == address.length
          || ((network[bit / 8] ^ address[bit / 8]) & (0x80 >> (bit % 8))) != 0) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void connectFailed(URI uri, SocketAddress address, IOException e) {}
}
