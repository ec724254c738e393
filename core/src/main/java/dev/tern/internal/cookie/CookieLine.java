package dev.tern.internal.cookie;

import dev.tern.internal.text.Tokens;
import dev.tern.internal.url.Hosts;
import java.util.Arrays;
import okhttp3.Cookie;
import org.jspecify.annotations.Nullable;

/**
 * One line of a Netscape cookie file. Errors quote nothing of it, as any field may hold a secret.
 *
 * <pre>
 * line   = ["#HttpOnly_"] domain TAB subdomains TAB path TAB secure TAB expiry TAB name TAB value
 * expiry = seconds since the epoch, or 0 for a session cookie; the two flags are TRUE or FALSE
 * </pre>
 */
final class CookieLine {
  private static final String HTTP_ONLY = "#HttpOnly_";
  private static final String HEADER = "Set-Cookie:";
  private static final int FIELDS = 7;

  private CookieLine() {}

  static String format(Cookie cookie) {
    return String.join(
        "\t",
        (cookie.httpOnly() ? HTTP_ONLY : "") + (cookie.hostOnly() ? "" : ".") + cookie.domain(),
        cookie.hostOnly() ? "FALSE" : "TRUE",
        cookie.path(),
        cookie.secure() ? "TRUE" : "FALSE",
        Long.toString(cookie.persistent() ? Math.max(1, cookie.expiresAt() / 1000) : 0),
        cookie.name(),
        cookie.value());
  }

  /**
   * Returns the cookie of a line that has no indent, or null for a comment or a blank line.
   *
   * @throws IllegalArgumentException if the line is malformed
   */
  static @Nullable Cookie parse(String line, long now) {
    boolean httpOnly = line.regionMatches(true, 0, HTTP_ONLY, 0, HTTP_ONLY.length());
    if (!httpOnly && (line.startsWith("#") || SetCookie.strip(line).isEmpty())) {
      return null;
    }
    if (line.regionMatches(true, 0, HEADER, 0, HEADER.length())) {
      return parseHeader(line.substring(HEADER.length()), now);
    }
    String[] fields = split(httpOnly ? line.substring(HTTP_ONLY.length()) : line);
    SetCookie cookie = new SetCookie(fields[5], fields[6]);
    String host = host(fields[0]);
    cookie.domain = flag(fields[1], "second field (subdomains)") ? host : null;
    if (!fields[2].isEmpty() && !fields[2].startsWith("/")) {
      throw new IllegalArgumentException("the third field (path) must start with a slash");
    }
    cookie.path = fields[2].isEmpty() ? null : fields[2];
    cookie.secure = flag(fields[3], "fourth field (secure)");
    cookie.expiresAt = expiry(fields[4]);
    cookie.persistent = cookie.expiresAt > 0;
    cookie.httpOnly = httpOnly;
    return CookieRules.toCookie(cookie, host, "/");
  }

  /** curl reads such lines too, and sends one without a domain to any host. */
  private static Cookie parseHeader(String value, long now) {
    SetCookie header = SetCookie.parse(value, now);
    if (header == null || header.domain == null) {
      throw new IllegalArgumentException("a Set-Cookie line needs name=value and a Domain");
    }
    return CookieRules.toCookie(header, header.domain, "/");
  }

  private static String[] split(String line) {
    String[] fields = line.split("\t", FIELDS);
    if (fields.length < (line.trim().contains(" ") ? FIELDS : FIELDS - 1)) {
      // Editors and web pages turn tabs into spaces.
      fields = line.split("[ \t\u00A0]+", FIELDS);
    }
    if (fields.length < FIELDS - 1 || line.startsWith("{") || line.startsWith("[{")) {
      throw new IllegalArgumentException(
          Tokens.skipAny(line, 0, "[{") > 0
              ? "expected the Netscape cookie format, but this looks like JSON"
              : "expected 7 fields with tabs between them (domain, subdomains, path, secure,"
                  + " expiry, name, value), but found "
                  + fields.length);
    }
    // An empty value is lost where trailing white space is trimmed.
    String[] all = Arrays.copyOf(fields, FIELDS);
    for (int i = 0; i < FIELDS; i++) {
      all[i] = i < fields.length ? SetCookie.strip(fields[i]) : "";
    }
    if (all[FIELDS - 1].contains("\t")) {
      throw new IllegalArgumentException("expected 7 fields, but found more");
    }
    return all;
  }

  private static String host(String field) {
    String name = field.substring(field.startsWith(".") ? 1 : 0);
    String host = Hosts.canonicalize(name);
    if (host == null && name.matches(".+:[0-9]+")) {
      // Wget adds the port, which is no part of a cookie's scope.
      host = Hosts.canonicalize(name.substring(0, name.lastIndexOf(':')));
    }
    if (host == null || host.contains("\"")) {
      throw new IllegalArgumentException("the first field (domain) must be a host name");
    }
    return host;
  }

  private static boolean flag(String field, String which) {
    if (!field.equalsIgnoreCase("TRUE") && !field.equalsIgnoreCase("FALSE")) {
      throw new IllegalArgumentException("the " + which + " must be TRUE or FALSE");
    }
    return field.equalsIgnoreCase("TRUE");
  }

  /** Returns milliseconds. Exports write fractions, and mark a session with nothing, 0 or -1. */
  private static long expiry(String field) {
    if (field.isEmpty() || field.equals("-1")) {
      return 0;
    }
    if (!field.matches("[0-9]+(\\.[0-9]*)?")) {
      throw new IllegalArgumentException("the fifth field (expiry) must be seconds since 1970");
    }
    return (long) (Double.parseDouble(field) * 1000);
  }
}
