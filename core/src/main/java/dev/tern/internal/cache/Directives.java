package dev.tern.internal.cache;

import dev.tern.internal.text.CacheDirectives;
import okhttp3.Headers;

/**
 * The {@code Cache-Control} directives of a request or response that concern a private cache. Times
 * are in milliseconds, and {@link #ABSENT} if not given.
 */
final class Directives {
  static final long ABSENT = -1;

  private static final Directives NONE = new Directives();

  boolean noCache;
  boolean noStore;
  boolean onlyIfCached;
  boolean mustRevalidate;
  boolean mustUnderstand;
  boolean immutable;

  /** {@code public} or {@code private}: either lets a private cache store any status. */
  boolean markedCacheable;

  long maxAge = ABSENT;
  long maxStale = ABSENT;
  long minFresh = ABSENT;
  long staleWhileRevalidate = ABSENT;
  long staleIfError = ABSENT;

  private Directives() {}

  static Directives of(Headers headers) {
    Directives directives = null;
    boolean pragmaNoCache = false;
    for (int i = 0; i < headers.size(); i++) {
      String name = headers.name(i);
      if (name.equalsIgnoreCase("Cache-Control")) {
        directives = directives != null ? directives : new Directives();
        directives.read(headers.value(i));
      } else if (name.equalsIgnoreCase("Pragma")) {
        pragmaNoCache |= FieldLists.members(headers.value(i)).contains("no-cache");
      }
    }
    if (directives == null && pragmaNoCache) {
      directives = new Directives();
      directives.noCache = true;
    }
    return directives != null ? directives : NONE;
  }

  /**
   * Within a line the first {@code max-age} counts (RFC 9111 §4.2.1). A later line overrides it,
   * since that is how an interceptor's {@code addHeader} arrives.
   */
  private void read(String line) {
    boolean lineHasMaxAge = false;
    CacheDirectives directive = new CacheDirectives(line);
    while (directive.next()) {
      switch (directive.name()) {
        case "no-cache" -> noCache = true;
        case "no-store" -> noStore = true;
        case "only-if-cached" -> onlyIfCached = true;
        case "must-revalidate" -> mustRevalidate = true;
        case "must-understand" -> mustUnderstand = true;
        case "immutable" -> immutable = true;
        case "public", "private" -> markedCacheable = true;
        case "max-age" -> {
          maxAge = lineHasMaxAge ? maxAge : directive.seconds(0) * 1000L;
          lineHasMaxAge = true;
        }
        case "max-stale" -> maxStale = directive.seconds(Integer.MAX_VALUE) * 1000L;
        case "min-fresh" -> minFresh = directive.seconds(0) * 1000L;
        case "stale-while-revalidate" -> staleWhileRevalidate = directive.seconds(0) * 1000L;
        case "stale-if-error" -> staleIfError = directive.seconds(0) * 1000L;
        default -> {}
      }
    }
  }
}
