package dev.tern.internal.route;

import java.net.InetSocketAddress;
import java.net.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** A proxy with what {@link Proxy} cannot say: credentials, TLS, or a Unix domain socket. */
public final class ProxyDetails extends Proxy {
  final boolean tls;
  final @Nullable String username;
  final String password;
  final @Nullable String unixPath;

  public ProxyDetails(
      Type type, String host, int port, boolean tls, @Nullable String username, String password) {
    super(type, InetSocketAddress.createUnresolved(host, port));
    this.tls = tls;
    this.username = username;
    this.password = password;
    this.unixPath = null;
  }

  /** A socket file is like SOCKS in that the other end, not we, finds the host. */
  public ProxyDetails(String unixPath) {
    super(Type.SOCKS, InetSocketAddress.createUnresolved(unixPath, 0));
    this.tls = false;
    this.username = null;
    this.password = "";
    this.unixPath = unixPath;
  }

  /** Reads a proxy's URL. A failure never quotes it, since it may hold a password. */
  public static ProxyDetails parse(String text) {
    String trimmed = text.trim();
    int mark = trimmed.matches("(?s)[A-Za-z0-9]+://.*") ? trimmed.indexOf("://") : -1;
    String scheme = mark < 0 ? "http" : trimmed.substring(0, mark).toLowerCase(Locale.ROOT);
    Type type =
        switch (scheme) {
          case "http", "https" -> Type.HTTP;
          case "socks5", "socks5h" -> Type.SOCKS;
          default ->
              throw new IllegalArgumentException(
                  "A proxy's scheme must be http, https, socks5 or socks5h, not " + scheme);
        };
    String rest = trimmed.substring(mark < 0 ? 0 : mark + 3);
    HttpUrl url = HttpUrl.parse("https://" + rest);
    // An @ past the host means that a password's unescaped / ? or # was taken for the host's end.
    if (url == null || rest.matches("(?s).*[/?#\\\\].*@.*")) {
      throw new IllegalArgumentException(
          "A proxy must be [scheme://][user:password@]host[:port], with the password percent-encoded");
    }
    boolean tls = scheme.equals("https");
    boolean hasPort = rest.matches("(?s)[^/?#]*:[0-9]+([/?#].*)?");
    boolean anonymous = url.username().isEmpty() && url.password().isEmpty();
    return new ProxyDetails(
        type,
        url.host(),
        hasPort || tls ? url.port() : 1080,
        tls,
        anonymous ? null : url.username(),
        url.password());
  }

  /** Returns what {@link Proxy#equals}, which is final, overlooks. */
  List<@Nullable Object> identity() {
    return Arrays.asList(tls, username, password, unixPath);
  }

  @Override
  public String toString() {
    return unixPath != null
        ? "UNIX @ " + unixPath
        : tls ? "HTTPS @ " + address() : super.toString();
  }
}
