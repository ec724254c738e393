package dev.tern.internal.cache;

import dev.tern.internal.text.CacheDirectives;
import okhttp3.Headers;

/**
 * The {@code Cache-Control} directives of a request or response that concern a private cache. Times
 * are in milliseconds, and {@link #ABSENT} if not given.
 */
final class Directives {
  static final long ABSENT = -1;

  static final Directives NONE = new Directives();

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

  /** {@code Pragma} counts even beside {@code Cache-Control}, as it does in OkHttp. */
  static Directives of(Headers headers) {
    Directives directives = null;
    for (int i = 0; i < headers.size(); i++) {
      String name = headers.name(i);
      if (name.equalsIgnoreCase("Cache-Control") || name.equalsIgnoreCase("Pragma")) {
        directives = directives != null ? directives : new Directives();
        directives.read(headers.value(i));
      }
    }
    return directives != null ? directives : NONE;
  }

  /** The last of a repeated directive counts, since interceptors append theirs. */
  private void read(String line) {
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
        case "max-age" -> maxAge = millis(directive);
        case "max-stale" -> maxStale = directive.seconds(Integer.MAX_VALUE) * 1000L;
        case "min-fresh" -> minFresh = directive.seconds(0) * 1000L;
        case "stale-while-revalidate" -> staleWhileRevalidate = directive.seconds(0) * 1000L;
        case "stale-if-error" -> staleIfError = directive.seconds(0) * 1000L;
        default -> {}
      }
    }
  }

  private static long millis(CacheDirectives directive) {
    int seconds = directive.seconds(-1);
    return seconds < 0 ? ABSENT : seconds * 1000L;
  }
}
