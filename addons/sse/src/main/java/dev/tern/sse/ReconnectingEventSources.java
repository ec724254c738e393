package dev.tern.sse;

import java.time.Duration;
import java.util.Objects;
import okhttp3.Call;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.sse.EventSource;
import okhttp3.sse.EventSourceListener;

/**
 * Makes event sources that connect again when their stream ends or breaks, and resume it with
 * {@code Last-Event-ID}.
 *
 * <p>The listener hears {@code onOpen} for each connection. It hears {@code onClosed} when the
 * server answers 204, and {@code onFailure} when the source is cancelled, the listener throws, the
 * server refuses with other than 502, 503 or 504, or too many attempts in a row fail.
 */
public final class ReconnectingEventSources implements EventSource.Factory {
  private final Call.Factory calls;
  private final long delayMillis;
  private final int maxAttempts;

  /** Waits 3 seconds between connections, and gives up after 10 failed attempts in a row. */
  public ReconnectingEventSources(Call.Factory calls) {
    this(calls, Duration.ofSeconds(3), 10);
  }

  /**
   * @param delay the wait before connecting again, until the server sends a {@code retry} field.
   *     Each failed attempt doubles it, up to 30 seconds.
   * @param maxAttempts how many attempts in a row may fail to open a stream
   */
  public ReconnectingEventSources(Call.Factory calls, Duration delay, int maxAttempts) {
    if (delay.isNegative() || delay.compareTo(Duration.ofDays(1)) > 0) {
      throw new IllegalArgumentException("delay must be between zero and a day: " + delay);
    }
    if (maxAttempts < 1) {
      throw new IllegalArgumentException("maxAttempts must be at least 1: " + maxAttempts);
    }
    this.calls = Objects.requireNonNull(calls, "calls");
    this.delayMillis = delay.toMillis();
    this.maxAttempts = maxAttempts;
  }

  /**
   * @throws IllegalArgumentException if the request is unsafe to repeat: it is neither a GET nor
   *     carries an {@code Idempotency-Key}, or its body is one-shot
   */
  @Override
  public EventSource newEventSource(Request request, EventSourceListener listener) {
    if (!request.method().equals("GET") && request.header("Idempotency-Key") == null) {
      throw new IllegalArgumentException(
          "reconnecting would repeat a " + request.method() + " that has no Idempotency-Key");
    }
    RequestBody body = request.body();
    if (body != null && body.isOneShot()) {
      throw new IllegalArgumentException("reconnecting cannot repeat a one-shot body");
    }
    Subscription subscription =
        new Subscription(calls, request, listener, delayMillis, maxAttempts);
    subscription.connect();
    return subscription;
  }
}
