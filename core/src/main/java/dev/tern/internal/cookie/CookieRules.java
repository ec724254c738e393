package dev.tern.internal.cookie;

import dev.tern.internal.text.HeaderBytes;
import dev.tern.internal.url.PublicSuffixes;
import java.util.ArrayList;
import java.util.List;
import okhttp3.Cookie;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** Which cookies a jar keeps, and in what form: the storage model of RFC 6265's revision. */
public final class CookieRules {
  private static final int MAX_PAIR_BYTES = 4096;
  private static final int MAX_ATTRIBUTE_BYTES = 1024;
  private static final long MAX_LIFETIME_MILLIS = 400L * 24 * 60 * 60 * 1000;

  private CookieRules() {}

  /** Returns the cookie that a {@code Set-Cookie} value describes, or null if it is malformed. */
  public static @Nullable Cookie read(HttpUrl url, String setCookie, long now) {
    SetCookie header = SetCookie.parse(setCookie, now);
    // A __Host- cookie must name its path, which the finished cookie would not show.
    if (header == null
        || header.malformedDomain
        || (header.path == null && hasPrefix(SetCookie.strip(header.name), "__Host-"))) {
      refuse(url, "its name, Domain or Path is missing or malformed");
      return null;
    }
    return toCookie(header, url.host(), CookieScope.defaultPath(url.encodedPath()));
  }

  static Cookie toCookie(SetCookie header, String host, String defaultPath) {
    Cookie.Builder cookie =
        new Cookie.Builder()
            .name(SetCookie.strip(header.name))
            .value(SetCookie.strip(header.value))
            .path(header.path != null ? header.path : defaultPath);
    if (header.domain != null) {
      cookie.domain(header.domain);
    } else {
      cookie.hostOnlyDomain(host);
    }
    if (header.persistent) {
      cookie.expiresAt(header.expiresAt);
    }
    if (header.secure) {
      cookie.secure();
    }
    if (header.httpOnly) {
      cookie.httpOnly();
    }
    if (header.sameSite != null) {
      cookie.sameSite(SetCookie.strip(header.sameSite));
    }
    return cookie.build();
  }

  /** Returns the cookies that {@code url} may set, as they are to be stored. */
  public static List<Cookie> admit(HttpUrl url, List<Cookie> cookies, long now) {
    List<Cookie> admitted = new ArrayList<>();
    for (Cookie cookie : cookies) {
      String fault = faultFrom(url, cookie);
      if (fault != null) {
        refuse(url, fault);
      } else if (cookie.persistent() && cookie.expiresAt() > now + MAX_LIFETIME_MILLIS) {
        admitted.add(narrow(cookie.newBuilder().expiresAt(now + MAX_LIFETIME_MILLIS).build()));
      } else {
        admitted.add(narrow(cookie));
      }
    }
    return admitted;
  }

  /** Keeps a cookie for a public suffix or an address to that very host. */
  static Cookie narrow(Cookie cookie) {
    return cookie.hostOnly() || PublicSuffixes.registrableDomain(cookie.domain()) != null
        ? cookie
        : cookie.newBuilder().hostOnlyDomain(cookie.domain()).build();
  }

  private static @Nullable String faultFrom(HttpUrl url, Cookie cookie) {
    String host = url.host();
    if (cookie.hostOnly()
        ? !host.equals(cookie.domain())
        : !CookieScope.maySet(host, cookie.domain())) {
      return "it is for " + cookie.domain();
    }
    return cookie.secure() && !url.isHttps() ? "it is Secure and came without TLS" : fault(cookie);
  }

  /** Returns why no jar may hold {@code cookie}, wherever it came from, or null. */
  static @Nullable String fault(Cookie cookie) {
    String name = cookie.name();
    String pair = name + cookie.value();
    String sameSite = cookie.sameSite();
    if (name.isEmpty()) {
      return "it has no name";
    }
    // Any of these would let a cookie forge another, in a header or in the file.
    if (name.contains("=") || pair.contains(";") || hasControl(pair + cookie.path())) {
      return "it holds a separator or a control character";
    }
    // A URL allows these, but the file's reader takes them for CSV and JSON, and refuses it all.
    if (cookie.domain().contains("\"") || cookie.domain().startsWith("{")) {
      return "its domain is no host name";
    }
    if (size(pair) > MAX_PAIR_BYTES) {
      return "its name and value pass the limit of " + MAX_PAIR_BYTES + " bytes";
    }
    if (size(cookie.path()) > MAX_ATTRIBUTE_BYTES
        || (sameSite != null && size(sameSite) > MAX_ATTRIBUTE_BYTES)) {
      return "an attribute passes the limit of " + MAX_ATTRIBUTE_BYTES + " bytes";
    }
    if (hasPrefix(name, "__Secure-") && !cookie.secure()) {
      return "a __Secure- cookie must be Secure";
    }
    if (hasPrefix(name, "__Host-")
        && !(cookie.secure() && cookie.hostOnly() && cookie.path().equals("/"))) {
      return "a __Host- cookie must be Secure, with Path=/ and no Domain";
    }
    return null;
  }

  private static void refuse(HttpUrl url, String fault) {
    CookieLog.note("refused a cookie from " + url.redact() + ": " + fault);
  }

  private static boolean hasPrefix(String name, String prefix) {
    return name.regionMatches(true, 0, prefix, 0, prefix.length());
  }

  private static boolean hasControl(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < ' ' || text.charAt(i) == 0x7F) {
        return true;
      }
    }
    return false;
  }

  private static int size(String text) {
    return HeaderBytes.encode(text).length;
  }
}
