package dev.tern.internal.multiplex;

import dev.tern.internal.http2.SendWindow;
import dev.tern.internal.http2.Settings;
import dev.tern.internal.io.Alarm;
import java.util.ArrayDeque;

/**
 * Shares the connection's window and the outbox's room among request bodies. They take turns, so a
 * fast upload cannot starve another into its write timeout, and only the next in line is woken.
 */
final class SendLine {
  private final Outbox outbox;
  private final SendWindow window = new SendWindow(Settings.DEFAULT_WINDOW);
  private final ArrayDeque<Http2Stream> waiting = new ArrayDeque<>();
  private long lastTurnAt;

  SendLine(Outbox outbox) {
    this.outbox = outbox;
  }

  /** Returns how many of {@code wanted} bytes the stream must queue now, or 0 if it must wait. */
  @SuppressWarnings("ReferenceEquality")
  int takeTurn(Http2Stream stream, int wanted) {
    Http2Stream first = waiting.peek();
    if (first != null && first != stream) {
      return 0;
    }
    int count = Math.min(wanted, allowance());
    if (count > 0) {
      window.spend(count);
      lastTurnAt = Alarm.now();
    }
    return count;
  }

  long lastTurnAt() {
    return lastTurnAt;
  }

  void join(Http2Stream stream) {
    waiting.add(stream);
  }

  void leave(Http2Stream stream) {
    waiting.remove(stream);
    wakeFirst();
  }

  void onCredit(int increment) {
    window.adjustWithinLimit(increment);
    wakeFirst();
  }

  void wakeFirst() {
    Http2Stream first = waiting.peek();
    if (first != null && allowance() > 0) {
      first.wake();
    }
  }

  private int allowance() {
    return outbox.hasRoomForData() ? Math.min(window.available(), Outbox.DATA_LIMIT) : 0;
  }
}
