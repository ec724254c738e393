package dev.tern.internal.url;

import org.jspecify.annotations.Nullable;

/** A canonical HTTP URL: its text, and where each part lies in it. Parts come back encoded. */
public final class Url {
  static final String HTTP = "http";
  static final String HTTPS = "https";

  private final String text;
  private final String host;
  private final int port;
  private final int hostStart;
  private final int pathStart;
  private final int pathEnd;
  private final int queryEnd;

  Url(String text, String host, int port, int hostStart, int pathStart, int pathEnd, int queryEnd) {
    this.text = text;
    this.host = host;
    this.port = port;
    this.hostStart = hostStart;
    this.pathStart = pathStart;
    this.pathEnd = pathEnd;
    this.queryEnd = queryEnd;
  }

  /**
   * Parses an absolute URL.
   *
   * @throws IllegalArgumentException if it is not an HTTP or HTTPS URL
   */
  public static Url parse(String text) {
    Url url = CanonicalScanner.scan(text);
    return url != null ? url : LinkParser.parse(null, text).toUrl();
  }

  /** Returns 80 for "http", 443 for "https", and otherwise -1. */
  public static int defaultPort(String scheme) {
    if (scheme.equals(HTTPS)) {
      return 443;
    }
    return scheme.equals(HTTP) ? 80 : -1;
  }

  public boolean isHttps() {
    return text.charAt(HTTP.length()) == 's';
  }

  public String scheme() {
    return isHttps() ? HTTPS : HTTP;
  }

  public String username() {
    String userInfo = userInfo();
    int colon = userInfo.indexOf(':');
    return colon < 0 ? userInfo : userInfo.substring(0, colon);
  }

  public String password() {
    String userInfo = userInfo();
    int colon = userInfo.indexOf(':');
    return colon < 0 ? "" : userInfo.substring(colon + 1);
  }

  private String userInfo() {
    int start = scheme().length() + "://".length();
    return start == hostStart ? "" : text.substring(start, hostStart - 1);
  }

  /** Returns the host, without the brackets of an IPv6 address. */
  public String host() {
    return host;
  }

  public int port() {
    return port;
  }

  /** Returns the scheme, the host and any port that is not the default. */
  public String origin() {
    return scheme() + "://" + text.substring(hostStart, pathStart);
  }

  public String path() {
    return text.substring(pathStart, pathEnd);
  }

  public @Nullable String query() {
    return pathEnd == queryEnd ? null : text.substring(pathEnd + 1, queryEnd);
  }

  public @Nullable String fragment() {
    return queryEnd == text.length() ? null : text.substring(queryEnd + 1);
  }

  int pathStart() {
    return pathStart;
  }

  int pathEnd() {
    return pathEnd;
  }

  int queryEnd() {
    return queryEnd;
  }

  @Override
  public String toString() {
    return text;
  }
}
