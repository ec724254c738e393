package okhttp3;

import dev.tern.internal.text.CacheDirectives;
import java.util.StringJoiner;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The cache directives of a request or response (RFC 9111 §5.2). An absent duration is -1. */
public final class CacheControl {
  /** Makes a request go to the server, whatever the cache holds. */
  public static final CacheControl FORCE_NETWORK = new Builder().noCache().build();

  /** Makes a request use the cache, however stale. A miss is a 504. */
  public static final CacheControl FORCE_CACHE =
      new Builder().onlyIfCached().maxStale(Integer.MAX_VALUE, TimeUnit.SECONDS).build();

  private static final CacheControl NONE = new Builder().build();

  /** A private copy that never changes. */
  private final Builder directives;

  private final @Nullable String text;

  /** Takes every directive, and the header's text if it is known. Prefer the builder. */
  public CacheControl(
      boolean noCache,
      boolean noStore,
      int maxAgeSeconds,
      int sMaxAgeSeconds,
      boolean isPrivate,
      boolean isPublic,
      boolean mustRevalidate,
      int maxStaleSeconds,
      int minFreshSeconds,
      boolean onlyIfCached,
      boolean noTransform,
      boolean immutable,
      @Nullable String headerValue) {
    // Calling the other constructor would leave these writes outside the final field's guarantee.
    text = headerValue;
    directives = new Builder();
    directives.noCache = noCache;
    directives.noStore = noStore;
    directives.maxAge = maxAgeSeconds;
    directives.sMaxAge = sMaxAgeSeconds;
    directives.isPrivate = isPrivate;
    directives.isPublic = isPublic;
    directives.mustRevalidate = mustRevalidate;
    directives.maxStale = maxStaleSeconds;
    directives.minFresh = minFreshSeconds;
    directives.onlyIfCached = onlyIfCached;
    directives.noTransform = noTransform;
    directives.immutable = immutable;
  }

  private CacheControl(Builder directives, @Nullable String text) {
    this.directives = directives;
    this.text = text;
  }

  /** Reads every {@code Cache-Control} and {@code Pragma} field. */
  public static CacheControl parse(Headers headers) {
    Builder found = null;
    String soleValue = null;
    for (int i = 0; i < headers.size(); i++) {
      boolean pragma = headers.name(i).equalsIgnoreCase("Pragma");
      if (pragma || headers.name(i).equalsIgnoreCase("Cache-Control")) {
        soleValue = found == null && !pragma ? headers.value(i) : null;
        found = found != null ? found : new Builder();
        found.read(new CacheDirectives(headers.value(i)));
      }
    }
    return found == null ? NONE : new CacheControl(found, soleValue);
  }

  /** Whether a stored response must be validated before each use. */
  public boolean noCache() {
    return directives.noCache;
  }

  public boolean noStore() {
    return directives.noStore;
  }

  public int maxAgeSeconds() {
    return directives.maxAge;
  }

  /** Returns the lifetime for shared caches, which Tern's is not. */
  public int sMaxAgeSeconds() {
    return directives.sMaxAge;
  }

  public boolean isPrivate() {
    return directives.isPrivate;
  }

  public boolean isPublic() {
    return directives.isPublic;
  }

  public boolean mustRevalidate() {
    return directives.mustRevalidate;
  }

  public int maxStaleSeconds() {
    return directives.maxStale;
  }

  public int minFreshSeconds() {
    return directives.minFresh;
  }

  public boolean onlyIfCached() {
    return directives.onlyIfCached;
  }

  public boolean noTransform() {
    return directives.noTransform;
  }

  public boolean immutable() {
    return directives.immutable;
  }

  /** Returns these directives as a header value. */
  @Override
  public String toString() {
    if (text != null) {
      return text;
    }
    StringJoiner out = new StringJoiner(", ");
    flag(out, "no-cache", noCache());
    flag(out, "no-store", noStore());
    duration(out, "max-age", maxAgeSeconds());
    duration(out, "s-maxage", sMaxAgeSeconds());
    flag(out, "private", isPrivate());
    flag(out, "public", isPublic());
    flag(out, "must-revalidate", mustRevalidate());
    duration(out, "max-stale", maxStaleSeconds());
    duration(out, "min-fresh", minFreshSeconds());
    flag(out, "only-if-cached", onlyIfCached());
    flag(out, "no-transform", noTransform());
    flag(out, "immutable", immutable());
    return out.toString();
  }

  private static void flag(StringJoiner out, String name, boolean present) {
    if (present) {
      out.add(name);
    }
  }

  private static void duration(StringJoiner out, String name, int seconds) {
    if (seconds != -1) {
      out.add(name + "=" + seconds);
    }
  }

  /** Builds the directives of a request. Durations are cut to whole seconds. */
  public static final class Builder {
    private boolean noCache;
    private boolean noStore;
    private boolean isPrivate;
    private boolean isPublic;
    private boolean mustRevalidate;
    private boolean onlyIfCached;
    private boolean noTransform;
    private boolean immutable;
    private int maxAge = -1;
    private int sMaxAge = -1;
    private int maxStale = -1;
    private int minFresh = -1;

    public Builder() {}

    /** Accepts no stored response that the server has not just validated. */
    public Builder noCache() {
      noCache = true;
      return this;
    }

    /** Keeps the response out of every cache. */
    public Builder noStore() {
      noStore = true;
      return this;
    }

    /** Accepts only a stored response. A miss is a 504. */
    public Builder onlyIfCached() {
      onlyIfCached = true;
      return this;
    }

    public Builder noTransform() {
      noTransform = true;
      return this;
    }

    public Builder immutable() {
      immutable = true;
      return this;
    }

    /** Accepts no stored response older than this. */
    public Builder maxAge(int maxAge, TimeUnit timeUnit) {
      this.maxAge = seconds("maxAge", maxAge, timeUnit);
      return this;
    }

    /** Accepts a stored response that has been stale for up to this long. */
    public Builder maxStale(int maxStale, TimeUnit timeUnit) {
      this.maxStale = seconds("maxStale", maxStale, timeUnit);
      return this;
    }

    /** Accepts only a stored response that stays fresh for this long. */
    public Builder minFresh(int minFresh, TimeUnit timeUnit) {
      this.minFresh = seconds("minFresh", minFresh, timeUnit);
      return this;
    }

    public CacheControl build() {
      return new CacheControl(
          noCache,
          noStore,
          maxAge,
          sMaxAge,
          isPrivate,
          isPublic,
          mustRevalidate,
          maxStale,
          minFresh,
          onlyIfCached,
          noTransform,
          immutable,
          null);
    }

    private void read(CacheDirectives directive) {
      while (directive.next()) {
        switch (directive.name()) {
          case "no-cache" -> noCache = true;
          case "no-store" -> noStore = true;
          case "private" -> isPrivate = true;
          case "public" -> isPublic = true;
          case "must-revalidate" -> mustRevalidate = true;
          case "only-if-cached" -> onlyIfCached = true;
          case "no-transform" -> noTransform = true;
          case "immutable" -> immutable = true;
          case "max-age" -> maxAge = directive.seconds(-1);
          case "s-maxage" -> sMaxAge = directive.seconds(-1);
          case "max-stale" -> maxStale = directive.seconds(Integer.MAX_VALUE);
          case "min-fresh" -> minFresh = directive.seconds(-1);
          default -> {} // RFC 9111 §5.2.3: unknown directives are ignored.
        }
      }
    }

    private static int seconds(String name, int amount, TimeUnit unit) {
      if (amount < 0) {
        throw new IllegalArgumentException(name + " < 0: " + amount);
      }
      return (int) Math.min(unit.toSeconds(amount), Integer.MAX_VALUE);
    }
  }
}
