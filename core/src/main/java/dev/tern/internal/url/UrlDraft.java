package dev.tern.internal.url;

import org.jspecify.annotations.Nullable;

/** The parts of a URL while it is put together. Each holds canonical, encoded text. */
public final class UrlDraft {
  private static final int NO_PORT = -1;

  public @Nullable String scheme;
  public String username = "";
  public String password = "";
  public @Nullable String host;
  public int port = NO_PORT;
  public final PathDraft path = new PathDraft();
  public final QueryDraft query = new QueryDraft();
  public @Nullable String fragment;

  /** Returns a draft of {@code url}, in which a default port follows a change of scheme. */
  public static UrlDraft of(Url url) {
    UrlDraft draft = new UrlDraft();
    draft.scheme = url.scheme();
    draft.copyAuthorityAndPath(url);
    if (url.port() == Url.defaultPort(url.scheme())) {
      draft.port = NO_PORT;
    }
    draft.query.set(url.query());
    draft.fragment = url.fragment();
    return draft;
  }

  /** Returns "http" or "https" for either in any case, and otherwise null. */
  public static @Nullable String knownScheme(String scheme) {
    if (scheme.equalsIgnoreCase(Url.HTTPS)) {
      return Url.HTTPS;
    }
    return scheme.equalsIgnoreCase(Url.HTTP) ? Url.HTTP : null;
  }

  void copyAuthorityAndPath(Url url) {
    username = url.username();
    password = url.password();
    host = url.host();
    port = url.port();
    path.set(url.path());
  }

  /**
   * Returns the finished URL.
   *
   * @throws IllegalStateException if the scheme or the host is missing
   */
  public Url toUrl() {
    if (scheme == null || host == null) {
      throw new IllegalStateException(scheme == null ? "scheme == null" : "host == null");
    }
    return join(host, port == NO_PORT ? Url.defaultPort(scheme) : port);
  }

  /** Returns the text so far, without the parts that are missing. */
  @Override
  public String toString() {
    return join(host == null ? "" : host, port).toString();
  }

  private Url join(String host, int port) {
    StringBuilder text = new StringBuilder(128);
    if (scheme != null) {
      text.append(scheme).append(':');
    }
    text.append("//").append(username);
    if (!password.isEmpty()) {
      text.append(':').append(password).append('@');
    } else if (!username.isEmpty()) {
      text.append('@');
    }
    int hostStart = text.length();
    text.append(Hosts.bracketed(host));
    if (port != NO_PORT && (scheme == null || port != Url.defaultPort(scheme))) {
      text.append(':').append(port);
    }
    int pathStart = text.length();
    path.appendTo(text);
    int pathEnd = text.length();
    query.appendTo(text);
    int queryEnd = text.length();
    if (fragment != null) {
      text.append('#').append(fragment);
    }
    return new Url(text.toString(), host, port, hostStart, pathStart, pathEnd, queryEnd);
  }
}
