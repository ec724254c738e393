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

  /** A later close may be that of a server, or a device on the way, that gave up on its work. */
  private static final long PROMPT_CLOSE_NANOS = 100_000_000L;

  private static final long RESET_SLACK_NANOS = 5_000_000L;
  private static final long LONGEST_ROUND_TRIP_NANOS = 1_000_000_000L;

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
      if ((!used || now - checkedAt > RECHECK_NANOS) && transport.wentStale()) {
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

  /** Examines an end of stream that came in place of the response's first byte. */
  void onEndOfStream() {
    Link link = transport.link;
    long roundTrip = Math.min(link.roundTripNanos(), LONGEST_ROUND_TRIP_NANOS);
    // Of several writes the server may have read the first, and acted on the head alone.
    if (checked
        && link.output().sendCount() == sendsBefore + 1
        && Alarm.now() - checkedAt < roundTrip + PROMPT_CLOSE_NANOS
        && link.wasResetAfterClose(
            Math.max(checkedAt + roundTrip, Alarm.now()) + RESET_SLACK_NANOS)) {
      verdict = Delivery.UNREAD;
    }
  }

  /** Returns what is proved about the request, or null. */
  @Nullable Delivery verdict() {
    return verdict;
  }
}
