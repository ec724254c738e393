package dev.tern.internal.route;

import dev.tern.internal.io.Alarm;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import okhttp3.Route;

/**
 * The routes that have failed and carried no response since. They are tried last, the one that
 * failed longest ago first, so that calls take turns among routes that have all failed.
 */
public final class FailedRoutes {

  private static final int LIMIT = 256;

  /** When each failed, by {@link Alarm#now}, the oldest first. */
  private final Map<List<Object>, Long> failed = new LinkedHashMap<>();

  /** Notes a failure, and tells the proxy selector of it. */
  public void report(Route route, IOException e) {
    add(route);
    ProxyChoice.reportFailure(route.address(), route.proxy(), e);
  }

  /** Notes a route that a call has given up on. */
  public synchronized void add(Route route) {
    List<Object> key = key(route);
    failed.remove(key);
    failed.put(key, Alarm.now());
    if (failed.size() > LIMIT) {
      failed.remove(failed.keySet().iterator().next());
    }
  }

  public synchronized void remove(Route route) {
    if (!failed.isEmpty()) {
      failed.remove(key(route));
    }
  }

  /** Returns when {@code route} last failed, or 0 if it is in good standing. */
  synchronized long failedAt(Route route) {
    return failed.isEmpty() ? 0 : failed.getOrDefault(key(route), 0L);
  }

  /** Unlike the route itself, this keeps no client's configuration alive. */
  private static List<Object> key(Route route) {
    return List.of(route.address().url(), route.proxy().toString(), route.socketAddress());
  }
}
