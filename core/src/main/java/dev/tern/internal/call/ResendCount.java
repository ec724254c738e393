package dev.tern.internal.call;

import dev.tern.internal.pool.Lease;
import dev.tern.internal.transport.Delivery;
import java.util.HashSet;
import java.util.Set;
import okhttp3.Route;

/** How often one request has gone again, against the limits for each reason. */
final class ResendCount {
  /** The most resends of what a server has seen or refused, unless each goes to another route. */
  private static final int MAX_RESENDS = 4;

  private static final int MAX_ROUTES = 20;

  /** The most times that a request finds its connection gone before it could send a byte. */
  private static final int MAX_FALSE_STARTS = 20;

  /**
   * The most times that other calls use up a request's connection. It is high because a server may
   * take only a few requests a connection, for which many calls then compete.
   */
  private static final int MAX_LOST_TURNS = 1000;

  private final Set<Route> routes = new HashSet<>();
  private int resends;
  private int falseStarts;
  private int lostTurns;

  boolean allows(Lease failed, Delivery delivery) {
    if (delivery.isLostTurn()) {
      return lostTurns < MAX_LOST_TURNS;
    }
    if (isFalseStart(failed, delivery)) {
      return falseStarts < MAX_FALSE_STARTS;
    }
    return isOnAnotherRoute(failed) ? routes.size() < MAX_ROUTES : resends < MAX_RESENDS;
  }

  void add(Lease failed, Delivery delivery) {
    if (delivery.isLostTurn()) {
      lostTurns++;
    } else if (isFalseStart(failed, delivery)) {
      falseStarts++;
    } else {
      resends += isOnAnotherRoute(failed) ? 0 : 1;
      routes.add(failed.connection.route());
    }
  }

  private boolean isOnAnotherRoute(Lease failed) {
    return !routes.isEmpty() && !routes.contains(failed.connection.route());
  }

  private static boolean isFalseStart(Lease failed, Delivery delivery) {
    return delivery == Delivery.NOT_SENT && !failed.isFresh();
  }
}
