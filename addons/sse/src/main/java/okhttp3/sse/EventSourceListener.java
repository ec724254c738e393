package okhttp3.sse;

import okhttp3.Response;
import org.jspecify.annotations.Nullable;

/**
 * Hears what happens on an {@link EventSource}. The last event is exactly one of {@link #onClosed}
 * and {@link #onFailure}.
 */
public abstract class EventSourceListener {
  public EventSourceListener() {}

  /** The server began an event stream. The response's body cannot be read. */
  public void onOpen(EventSource eventSource, Response response) {}

  /**
   * An event arrived.
   *
   * @param id this event's ID, or else the one that the event before it had
   */
  public void onEvent(
      EventSource eventSource, @Nullable String id, @Nullable String type, String data) {}

  /** The server ended the stream. */
  public void onClosed(EventSource eventSource) {}

  /**
   * The stream failed, or never began. Whatever {@link #onOpen} or {@link #onEvent} throws comes
   * here too, and an {@link Error} is then thrown on.
   *
   * @param t null if the server answered with an unsuccessful status
   * @param response the answer, if one came. If it was no event stream, its body can be read until
   *     this method returns.
   */
  public void onFailure(
      EventSource eventSource, @Nullable Throwable t, @Nullable Response response) {}
}
