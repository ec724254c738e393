package dev.tern.internal.transport;

import dev.tern.internal.io.Alarm;
import dev.tern.internal.io.Link;
import java.io.EOFException;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Guards a request that cannot be repeated against a server that closes the connection just as it
 * is sent. It looks once more before the first byte leaves. If the request is then met by a close,
 * it finds out whether the server can have read it.
 */
final class CloseRace {
  /** How long after the pool's check a used connection is checked again. */
  private static final long RECHECK_NANOS = 100_000L;

  /** The time to connect is mostly noise below this, and includes a lost packet above the next. */
  private static final long SHORTEST_ROUND_TRIP_NANOS = 10_000_000L;

  private static final long LONGEST_ROUND_TRIP_NANOS = 900_000_000L;

  private final Http1Transport transport;
  private final boolean used;
  private final long sendsBefore;
  private long checkedAt = Alarm.now();
  private boolean checked;
  private @Nullable Delivery verdict;

  CloseRace(Http1Transport transport) {
    this.transport = transport;
    this.used = transport.hasAnswered();
    this.sendsBefore = transport.link.output().sendCount();
  }

  /** Throws if the connection has ended while the request was being prepared. */
  void beforeSending() throws IOException {
    if (!checked && transport.link.output().sendCount() == sendsBefore) {
      long now = Alarm.now();
      boolean due = used ? now - checkedAt > RECHECK_NANOS : transport.link.isCheapToProbe();
      if (due && transport.wentStale()) {
        verdict = used ? Delivery.NOT_SENT : Delivery.UNREAD;
      }
      checkedAt = now;
    }
    checked = true;
    checkNotLost();
  }

  /** Throws if {@link #beforeSending} has. Whatever could be read then is no answer. */
  void checkNotLost() throws IOException {
    if (verdict != null) {
      throw new EOFException(transport.peer + " ended the connection before the request left");
    }
  }

  /**
   * Examines an end of stream that came in place of the response's first byte. A reset behind it
   * shows that bytes of the request were never read, but a server may act on a head alone. So the
   * request counts as unread only if the close came too soon to be a reaction to it.
   */
  void onEndOfStream() {
    Link link = transport.link;
    long now = Alarm.now();
    long roundTrip = link.roundTripNanos();
    boolean measured =
        roundTrip >= SHORTEST_ROUND_TRIP_NANOS && roundTrip <= LONGEST_ROUND_TRIP_NANOS;
    if (checked
        && link.output().sendCount() == sendsBefore + 1
        && measured
        && now - checkedAt < roundTrip / 2
        && link.wasResetAfterClose(checkedAt + 2 * roundTrip)) {
      verdict = Delivery.UNREAD;
    }
  }

  /** Returns what is proved about the request, or null. */
  @Nullable Delivery verdict() {
    return verdict;
  }
}
