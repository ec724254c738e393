package dev.tern.internal.transport;

import dev.tern.internal.io.Alarm;

/** Bounds the 1xx responses to one request by their rate, since a long job may report for hours. */
public final class InterimCount {
  public static final String LIMIT = "the limit of 10000 interim responses in a minute";

  private static final int MOST = 10_000;
  private static final long PERIOD_NANOS = 60_000_000_000L;

  private int count;
  private long periodStart;

  /** Counts one, and returns false if that passes the limit. */
  public boolean add() {
    long now = Alarm.now();
    if (count == 0 || now - periodStart > PERIOD_NANOS) {
      count = 0;
      periodStart = now;
    }
    return ++count <= MOST;
  }
}
