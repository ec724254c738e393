package dev.tern.internal.cookie;

import dev.tern.internal.url.PublicSuffixes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import okhttp3.Cookie;
import okhttp3.HttpUrl;

/** The cookies of a jar: replacement, selection, order and eviction. It is thread-safe. */
public final class CookieTable {
  private static final int MAX_PER_SITE = 180;
  private static final int MAX_TOTAL = 10_000;

  private final ReentrantLock lock = new ReentrantLock();

  // Guarded by the lock. A site is a registrable domain, so that subdomains share one allowance.
  private final Map<String, List<Entry>> bySite = new HashMap<>();
  private final Set<Entry> oldestFirst = new LinkedHashSet<>();
  private final Map<String, Set<Entry>> secureByName = new HashMap<>();
  private long ticks;
  private boolean warnedOfEviction;
  private volatile long revision;

  /** Sorts in the order of a {@code Cookie} header (RFC 6265 §5.4, step 2). */
  private static final class Entry implements Comparable<Entry> {
    final String site;
    final long created;
    long used;
    Cookie cookie;

    Entry(String site, long created, Cookie cookie) {
      this.site = site;
      this.created = created;
      this.used = created;
      this.cookie = cookie;
    }

    @Override
    public int compareTo(Entry other) {
      int longerPath = Integer.compare(other.cookie.path().length(), cookie.path().length());
      return longerPath != 0 ? longerPath : Long.compare(created, other.created);
    }
  }

  /** Returns a number that grows with each change that a saved copy should get. */
  public long revision() {
    return revision;
  }

  /** Stores cookies that {@link CookieRules} allow. An expired one removes its namesake. */
  public void addAll(List<Cookie> cookies, boolean fromSecureSource, long now) {
    // The first look-up reads the list from the jar, which is no work to do under the lock.
    List<String> sites = new ArrayList<>();
    for (Cookie cookie : cookies) {
      String site = PublicSuffixes.registrableDomain(cookie.domain());
      sites.add(site != null ? site : withoutRootDot(cookie.domain()));
    }
    lock.lock();
    try {
      boolean changed = false;
      for (int i = 0; i < cookies.size(); i++) {
        if (fromSecureSource || !shadowsSecureCookie(cookies.get(i), now)) {
          changed |= add(sites.get(i), cookies.get(i), now);
        }
      }
      advanceIf(changed);
    } finally {
      lock.unlock();
    }
  }

  /** Returns the cookies to send to {@code url}, in order. */
  public List<Cookie> matching(HttpUrl url, long now) {
    String host = withoutRootDot(url.host());
    List<Entry> found = new ArrayList<>();
    lock.lock();
    try {
      long tick = ++ticks;
      int start = 0;
      do {
        for (Entry entry : ofSite(host.substring(start))) {
          if (entry.cookie.expiresAt() > now && entry.cookie.matches(url)) {
            entry.used = tick;
            found.add(entry);
          }
        }
        start = host.indexOf('.', start) + 1;
      } while (start > 0);
      Collections.sort(found);
      return live(found, now);
    } finally {
      lock.unlock();
    }
  }

  /** Returns the cookies that have not expired, the oldest first. */
  public List<Cookie> all(long now) {
    lock.lock();
    try {
      return live(oldestFirst, now);
    } finally {
      lock.unlock();
    }
  }

  /** Removes every cookie, or those without an expiry. */
  public void clear(boolean onlySession) {
    lock.lock();
    try {
      for (Entry entry : new ArrayList<>(oldestFirst)) {
        if (!onlySession || !entry.cookie.persistent()) {
          remove(entry);
        }
      }
      // A file may hold cookies that never came in here, such as expired ones.
      advanceIf(true);
    } finally {
      lock.unlock();
    }
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // Writers hold the lock.
  private void advanceIf(boolean changed) {
    if (changed) {
      revision++;
    }
  }

  /** Returns whether anything changed. */
  private boolean add(String site, Cookie cookie, long now) {
    boolean live = cookie.expiresAt() > now;
    boolean changed = live;
    for (Entry old : ofSite(site)) {
      if (isNamesake(old.cookie, cookie)) {
        if (live && old.cookie.expiresAt() > now) {
          changed = !old.cookie.equals(cookie);
          unindex(old);
          old.cookie = cookie;
          index(old);
          old.used = ++ticks;
          return changed;
        }
        remove(old);
        changed = true;
        break;
      }
    }
    if (live) {
      Entry entry = new Entry(site, ++ticks, cookie);
      bySite.putIfAbsent(site, new ArrayList<>());
      ofSite(site).add(entry);
      oldestFirst.add(entry);
      index(entry);
      if (ofSite(site).size() > MAX_PER_SITE) {
        evict(ofSite(site), true, now);
      } else if (oldestFirst.size() > MAX_TOTAL) {
        evict(oldestFirst, false, now);
      }
    }
    return changed;
  }

  /**
   * Removes an expired cookie, or else the least recently used. Within a site, Secure cookies go
   * last, so that a flood in the clear cannot push one out and then replace it.
   */
  private void evict(Collection<Entry> crowd, boolean oneSite, long now) {
    Entry victim = crowd.iterator().next();
    for (Entry entry : crowd) {
      if (entry.cookie.expiresAt() <= now) {
        remove(entry);
        return;
      }
      boolean byUse = !oneSite || entry.cookie.secure() == victim.cookie.secure();
      if (byUse ? entry.used < victim.used : victim.cookie.secure()) {
        victim = entry;
      }
    }
    remove(victim);
    if (!warnedOfEviction) {
      warnedOfEviction = true;
      CookieLog.warn(
          "dropping the least used cookies, beyond the limit of "
              + (oneSite ? MAX_PER_SITE + " for " + victim.site : MAX_TOTAL + " in a jar"));
    }
  }

  /** RFC 6265's revision: a response in the clear may not replace or mask a Secure cookie. */
  private boolean shadowsSecureCookie(Cookie cookie, long now) {
    for (Entry entry : secureByName.getOrDefault(cookie.name(), Collections.emptySet())) {
      Cookie held = entry.cookie;
      if (held.expiresAt() > now
          && CookieScope.inPath(cookie.path(), held.path())
          && (CookieScope.inDomain(held.domain(), cookie.domain())
              || CookieScope.inDomain(cookie.domain(), held.domain()))) {
        return true;
      }
    }
    return false;
  }

  private void index(Entry entry) {
    if (entry.cookie.secure()) {
      secureByName.computeIfAbsent(entry.cookie.name(), name -> new HashSet<>()).add(entry);
    }
  }

  private void unindex(Entry entry) {
    Set<Entry> namesakes = secureByName.get(entry.cookie.name());
    if (namesakes != null && namesakes.remove(entry) && namesakes.isEmpty()) {
      secureByName.remove(entry.cookie.name());
    }
  }

  private void remove(Entry entry) {
    unindex(entry);
    oldestFirst.remove(entry);
    List<Entry> site = ofSite(entry.site);
    site.remove(entry);
    if (site.isEmpty()) {
      bySite.remove(entry.site);
    }
  }

  private List<Entry> ofSite(String site) {
    return bySite.getOrDefault(site, Collections.emptyList());
  }

  private static boolean isNamesake(Cookie a, Cookie b) {
    return a.name().equals(b.name())
        && a.domain().equals(b.domain())
        && a.hostOnly() == b.hostOnly()
        && a.path().equals(b.path());
  }

  private static List<Cookie> live(Collection<Entry> entries, long now) {
    List<Cookie> cookies = new ArrayList<>(entries.size());
    for (Entry entry : entries) {
      if (entry.cookie.expiresAt() > now) {
        cookies.add(entry.cookie);
      }
    }
    return Collections.unmodifiableList(cookies);
  }

  private static String withoutRootDot(String host) {
    return host.endsWith(".") ? host.substring(0, host.length() - 1) : host;
  }
}
