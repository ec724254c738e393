package dev.tern.internal.cache;

import static dev.tern.internal.cache.Directives.ABSENT;

import dev.tern.internal.text.HttpDates;
import dev.tern.internal.text.Tokens;
import java.util.List;
import okhttp3.Headers;

/** How old a stored response is, and what that allows (RFC 9111 §4.2 and RFC 5861). */
final class Freshness {
  private static final long DAY_MILLIS = 24 * 60 * 60 * 1000L;

  private final Directives given;
  private final Directives asked;
  private final long age;
  private final long lifetime;
  private final boolean heuristic;

  Freshness(StoredHead head, String key, Directives asked, long now) {
    Headers headers = head.headers();
    this.given = Directives.of(headers);
    this.asked = asked;

    long date = date(headers, "Date");
    date = date != HttpDates.NONE ? date : head.receivedMillis();
    long ageSeconds = ageSeconds(headers);

    long delay = Math.max(0, head.receivedMillis() - head.sentMillis());
    long initialAge =
        Math.max(head.receivedMillis() - date, Math.max(0, ageSeconds) * 1000 + delay);
    // A doubt is a reason to ask the server, but none to refuse a caller who cannot.
    boolean wary = !asked.onlyIfCached;
    long resident = now - head.receivedMillis();
    // If the clock was set back, the size of the jump is the best guess at the time that passed.
    age = initialAge + (wary ? Math.abs(resident) : Math.max(0, resident));

    long expires = date(headers, "Expires");
    boolean hasExpiry = wary ? headers.get("Expires") != null : expires != HttpDates.NONE;
    heuristic = given.maxAge == ABSENT && !hasExpiry;
    if (ageSeconds < 0 && wary) {
      // An unknown age makes the response stale, yet leaves it within reach of max-stale.
      lifetime = 0;
    } else if (given.maxAge != ABSENT) {
      lifetime = given.maxAge;
    } else if (!heuristic) {
      lifetime = between(date, expires);
    } else {
      // A query marks a computed answer, whose Last-Modified says little about the next change.
      lifetime = hasQuery(key) ? 0 : between(date(headers, "Last-Modified"), date) / 10;
    }
  }

  /** Whether the response may be used with no word to the server. */
  boolean isUsable() {
    if (given.noCache) {
      return false;
    }
    long grace = given.mustRevalidate ? 0 : Math.max(0, asked.maxStale);
    return spareMillis() + grace > 0;
  }

  /** Returns how much longer the response is fresh enough for this request. */
  private long spareMillis() {
    // RFC 8246 §2: a reload does not revalidate what is immutable and fresh.
    boolean limited = asked.maxAge != ABSENT && !(given.immutable && age < lifetime);
    long limit = limited ? Math.min(lifetime, asked.maxAge) : lifetime;
    return limit - age - Math.max(0, asked.minFresh);
  }

  boolean isStale() {
    return age >= lifetime;
  }

  /** Whether the response is stale, but may be used while it is validated in the background. */
  boolean isUsableWhileRevalidating() {
    return isStale()
        && isWithin(given.staleWhileRevalidate)
        && asked.minFresh == ABSENT
        && (asked.maxAge == ABSENT || age < asked.maxAge);
  }

  /** Whether the response may stand in for an error. The request's word overrides the server's. */
  boolean isUsableOnError() {
    return isWithin(asked.staleIfError != ABSENT ? asked.staleIfError : given.staleIfError);
  }

  private boolean isWithin(long window) {
    return window != ABSENT && !given.noCache && !given.mustRevalidate && age < lifetime + window;
  }

  /** Returns {@code headers} as they are served without validation. */
  Headers label(Headers headers) {
    Headers.Builder labelled = headers.newBuilder();
    labelled.set("Age", Long.toString(Math.min(age / 1000, Integer.MAX_VALUE)));
    // RFC 9111 retired Warning, but applications look for these two, as OkHttp words them.
    if (spareMillis() <= 0) {
      labelled.add("Warning", "110 HttpURLConnection \"Response is stale\"");
    }
    if (heuristic && age > DAY_MILLIS) {
      labelled.add("Warning", "113 HttpURLConnection \"Heuristic expiration\"");
    }
    return labelled.build();
  }

  /** RFC 9111 §5.1: the first member counts. Returns -1 if that is no number. */
  private static long ageSeconds(Headers headers) {
    List<String> lines = headers.values("Age");
    if (lines.isEmpty()) {
      return 0;
    }
    String line = lines.get(0);
    String first = line.substring(0, Tokens.findAny(line, 0, ",")).trim();
    return FieldLists.number(first, Integer.MAX_VALUE);
  }

  private static boolean hasQuery(String url) {
    return url.startsWith("?", Tokens.findAny(url, 0, "?#"));
  }

  private static long date(Headers headers, String name) {
    String value = headers.get(name);
    return value == null ? HttpDates.NONE : HttpDates.parse(value);
  }

  private static long between(long start, long end) {
    return start == HttpDates.NONE || end == HttpDates.NONE ? 0 : Math.max(0, end - start);
  }
}
