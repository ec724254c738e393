package okhttp3;

import static java.util.Objects.requireNonNull;

import dev.tern.internal.cookie.CookieDates;
import dev.tern.internal.cookie.CookieScope;
import dev.tern.internal.cookie.SetCookie;
import dev.tern.internal.text.HttpDates;
import dev.tern.internal.url.Hosts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An immutable cookie (RFC 6265). */
public final class Cookie {
  private static final int SECURE = 1;
  private static final int HTTP_ONLY = 2;
  private static final int HOST_ONLY = 4;
  private static final int PERSISTENT = 8;

  private final String name;
  private final String value;
  private final String domain;
  private final String path;
  private final long expiresAt;
  private final @Nullable String sameSite;
  private final int flags;

  private Cookie(Builder parts) {
    name = requireNonNull(parts.name, "builder.name == null");
    value = requireNonNull(parts.value, "builder.value == null");
    domain = requireNonNull(parts.domain, "builder.domain == null");
    path = parts.path;
    expiresAt = parts.expiresAt;
    sameSite = parts.sameSite;
    flags = parts.flags;
  }

  /**
   * Reads a {@code Set-Cookie} value that came from {@code url}. Returns null if it is malformed,
   * or names a domain for which {@code url} may not set cookies.
   */
  public static @Nullable Cookie parse(HttpUrl url, String setCookie) {
    SetCookie header = SetCookie.parse(setCookie, System.currentTimeMillis());
    if (header == null
        || !header.isPrintable()
        || (header.domain != null && !CookieScope.maySet(url.host(), header.domain))) {
      return null;
    }
    Builder parts = new Builder();
    parts.name = header.name;
    parts.value = header.value;
    parts.domain = header.domain != null ? header.domain : url.host();
    parts.path = header.path != null ? header.path : CookieScope.defaultPath(url.encodedPath());
    parts.expiresAt = header.expiresAt;
    parts.sameSite = header.sameSite;
    return parts
        .flag(SECURE, header.secure)
        .flag(HTTP_ONLY, header.httpOnly)
        .flag(HOST_ONLY, header.domain == null)
        .flag(PERSISTENT, header.persistent)
        .build();
  }

  /** Returns the cookies of each {@code Set-Cookie} header that {@link #parse} accepts. */
  public static List<Cookie> parseAll(HttpUrl url, Headers headers) {
    List<Cookie> cookies = new ArrayList<>();
    for (String header : headers.values("Set-Cookie")) {
      Cookie cookie = parse(url, header);
      if (cookie != null) {
        cookies.add(cookie);
      }
    }
    return Collections.unmodifiableList(cookies);
  }

  public String name() {
    return name;
  }

  public String value() {
    return value;
  }

  /** Returns the host or, unless {@link #hostOnly}, the domain whose hosts get this cookie. */
  public String domain() {
    return domain;
  }

  /** Returns the path at and below which this cookie is sent. */
  public String path() {
    return path;
  }

  /** Returns milliseconds since the epoch. For a session cookie it is the end of the year 9999. */
  public long expiresAt() {
    return expiresAt;
  }

  /** Whether this cookie has an expiry, and so outlives the session. */
  public boolean persistent() {
    return (flags & PERSISTENT) != 0;
  }

  /** Whether this cookie is withheld from the subdomains of {@link #domain}. */
  public boolean hostOnly() {
    return (flags & HOST_ONLY) != 0;
  }

  /** Whether this cookie is sent over HTTPS only. */
  public boolean secure() {
    return (flags & SECURE) != 0;
  }

  /** Whether a browser would hide this cookie from scripts. */
  public boolean httpOnly() {
    return (flags & HTTP_ONLY) != 0;
  }

  /** Returns the {@code SameSite} attribute as it was written, or null if there was none. */
  public @Nullable String sameSite() {
    return sameSite;
  }

  /** Whether the domain, path and scheme of {@code url} suit this cookie. Expiry is not checked. */
  public boolean matches(HttpUrl url) {
    return (url.isHttps() || !secure())
        && (hostOnly() ? domain.equals(url.host()) : CookieScope.inDomain(url.host(), domain))
        && CookieScope.inPath(url.encodedPath(), path);
  }

  public Builder newBuilder() {
    return new Builder(this);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Cookie that && Arrays.equals(parts(), that.parts());
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(parts());
  }

  private @Nullable Object[] parts() {
    return new @Nullable Object[] {name, value, domain, path, expiresAt, sameSite, flags};
  }

  /** Returns this cookie as a {@code Set-Cookie} value. */
  @Override
  public String toString() {
    String expiry =
        expiresAt == CookieDates.EXPIRED
            ? "; max-age=0"
            : "; expires=" + HttpDates.format(expiresAt);
    return (name + '=' + value)
        + (persistent() ? expiry : "")
        + (hostOnly() ? "" : "; domain=" + domain)
        + ("; path=" + path)
        + (secure() ? "; secure" : "")
        + (httpOnly() ? "; httponly" : "")
        + (sameSite == null ? "" : "; samesite=" + sameSite);
  }

  /** Puts a cookie together. The name, the value and a domain are required. */
  public static final class Builder {
    private @Nullable String name;
    private @Nullable String value;
    private @Nullable String domain;
    private String path = "/";
    private long expiresAt = CookieDates.LATEST;
    private @Nullable String sameSite;
    private int flags;

    public Builder() {}

    /** Starts from {@code cookie}. */
    public Builder(Cookie cookie) {
      name = cookie.name;
      value = cookie.value;
      domain = cookie.domain;
      path = cookie.path;
      expiresAt = cookie.expiresAt;
      sameSite = cookie.sameSite;
      flags = cookie.flags;
    }

    /** Sets a name, which has no white space at either end. */
    public Builder name(String name) {
      this.name = trimmed("name", name);
      return this;
    }

    /** Sets a value, which has no white space at either end. */
    public Builder value(String value) {
      this.value = trimmed("value", value);
      return this;
    }

    /** Makes the cookie persistent, until so many milliseconds after the epoch. */
    public Builder expiresAt(long expiresAt) {
      this.expiresAt =
          expiresAt > 0 ? Math.min(expiresAt, CookieDates.LATEST) : CookieDates.EXPIRED;
      return flag(PERSISTENT, true);
    }

    /** Sends the cookie to {@code domain} and its subdomains. */
    public Builder domain(String domain) {
      return host(domain).flag(HOST_ONLY, false);
    }

    /** Sends the cookie to {@code domain} alone. */
    public Builder hostOnlyDomain(String domain) {
      return host(domain).flag(HOST_ONLY, true);
    }

    /** Sets a path that starts with a slash. The default is "/". */
    public Builder path(String path) {
      if (!path.startsWith("/")) {
        throw new IllegalArgumentException("path must start with '/'");
      }
      this.path = path;
      return this;
    }

    public Builder secure() {
      return flag(SECURE, true);
    }

    public Builder httpOnly() {
      return flag(HTTP_ONLY, true);
    }

    /** Sets the {@code SameSite} attribute: usually "Strict", "Lax" or "None". */
    public Builder sameSite(String sameSite) {
      this.sameSite = trimmed("sameSite", sameSite);
      return this;
    }

    /**
     * Returns the cookie.
     *
     * @throws NullPointerException if the name, the value or the domain is not set
     */
    public Cookie build() {
      return new Cookie(this);
    }

    private Builder flag(int flag, boolean on) {
      flags = on ? flags | flag : flags & ~flag;
      return this;
    }

    private Builder host(String host) {
      String canonical = Hosts.canonicalize(host);
      if (canonical == null) {
        throw new IllegalArgumentException("unexpected domain: " + host);
      }
      domain = canonical;
      return this;
    }

    private static String trimmed(String part, String text) {
      if (!SetCookie.strip(text).equals(text)) {
        throw new IllegalArgumentException(part + " is not trimmed");
      }
      return text;
    }
  }
}
