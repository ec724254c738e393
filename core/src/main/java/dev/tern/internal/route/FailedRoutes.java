package dev.tern.internal.route;

import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import okhttp3.Route;

/** The most recent routes that could not be connected, which are then tried last. */
public final class FailedRoutes {
  private static final int LIMIT = 256;

  private final Set<List<Object>> failed = new LinkedHashSet<>();

  synchronized void add(Route route) {
    List<Object> key = key(route);
    failed.remove(key);
    failed.add(key);
    if (failed.size() > LIMIT) {
      Iterator<List<Object>> oldest = failed.iterator();
      oldest.next();
      oldest.remove();
    }
  }

  synchronized void remove(Route route) {
    if (!failed.isEmpty()) {
      failed.remove(key(route));
    }
  }

  synchronized boolean contains(Route route) {
    return !failed.isEmpty() && failed.contains(key(route));
  }

  /** Unlike the route itself, this keeps no client's configuration alive. */
  private static List<Object> key(Route route) {
    return List.of(route.address().url(), route.proxy().toString(), route.socketAddress());
  }
}
