package okhttp3.sse;

import okhttp3.Request;

/** A subscription to a stream of server-sent events. */
public interface EventSource {
  /** Returns the request that opened the stream. */
  Request request();

  /**
   * Ends the stream and frees its connection. Unless it had ended, the listener hears of a failure.
   */
  void cancel();

  /** Opens event sources. */
  interface Factory {
    /**
     * Starts connecting in the background. The caller must cancel a source that it has done with.
     */
    EventSource newEventSource(Request request, EventSourceListener listener);
  }
}
