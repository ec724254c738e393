package dev.tern.internal.cache;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Remembers recent invalidations, so that a response that was already on its way does not bring
 * back what they removed. A request takes a ticket before it is sent.
 */
final class Invalidations {
  private static final int REMEMBERED = 4096;

  /** By hash code, the oldest first. A collision only costs an entry. */
  private final Map<Integer, Long> latest = new LinkedHashMap<>();

  private volatile long clock;

  /** Tickets before this one are void for every key. */
  private long horizon;

  long ticket() {
    return clock;
  }

  synchronized void add(String key) {
    latest.remove(key.hashCode());
    latest.put(key.hashCode(), tick());
    if (latest.size() > REMEMBERED) {
      Iterator<Long> oldest = latest.values().iterator();
      horizon = oldest.next();
      oldest.remove();
    }
  }

  synchronized void addAll() {
    latest.clear();
    horizon = tick();
  }

  synchronized boolean isVoid(long ticket, String key) {
    return ticket < latest.getOrDefault(key.hashCode(), horizon);
  }

  private synchronized long tick() {
    long next = clock + 1;
    clock = next;
    return next;
  }
}
