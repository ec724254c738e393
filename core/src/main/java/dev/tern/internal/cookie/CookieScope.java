package dev.tern.internal.cookie;

import dev.tern.internal.url.Hosts;
import dev.tern.internal.url.PublicSuffixes;

/** Which hosts and paths a cookie covers (RFC 6265 §5.1.3, §5.1.4). Hosts are canonical. */
public final class CookieScope {
  private CookieScope() {}

  /** Whether {@code host} is {@code domain} or a name below it. */
  public static boolean inDomain(String host, String domain) {
    int extra = host.length() - domain.length();
    return host.endsWith(domain)
        && (extra == 0 || (host.charAt(extra - 1) == '.' && !Hosts.looksLikeAddress(host)));
  }

  /** Whether {@code host} may set a cookie for {@code domain} (RFC 6265 §5.3, steps 5 and 6). */
  public static boolean maySet(String host, String domain) {
    return host.equals(domain)
        || (inDomain(host, domain) && PublicSuffixes.registrableDomain(domain) != null);
  }

  /** Whether {@code requestPath} is {@code cookiePath} or lies below it. */
  public static boolean inPath(String requestPath, String cookiePath) {
    int end = cookiePath.length();
    return requestPath.startsWith(cookiePath)
        && (requestPath.length() == end
            || requestPath.charAt(end - 1) == '/'
            || requestPath.charAt(end) == '/');
  }

  /** Returns the path of a cookie that names none: the request's directory. */
  public static String defaultPath(String requestPath) {
    return requestPath.substring(0, Math.max(1, requestPath.lastIndexOf('/')));
  }
}
