package okhttp3.sse;

import dev.tern.internal.sse.EventStream;
import okhttp3.Call;
import okhttp3.OkHttpClient;
import okhttp3.Response;

/**
 * Makes event sources that connect once. For more, see {@link
 * dev.tern.sse.ReconnectingEventSources}.
 */
public final class EventSources {
  public static final EventSources INSTANCE = new EventSources();

  private EventSources() {}

  /** Does as {@link #createFactory(Call.Factory)}. */
  public static EventSource.Factory createFactory(OkHttpClient client) {
    return createFactory((Call.Factory) client);
  }

  /**
   * Returns a factory that adds {@code Accept: text/event-stream} to requests without an {@code
   * Accept}.
   */
  public static EventSource.Factory createFactory(Call.Factory callFactory) {
    return (request, listener) -> {
      EventStream stream = new EventStream(EventStream.accepting(request), listener, null);
      stream.connect(callFactory);
      return stream;
    };
  }

  /** Reads the events of a response on the calling thread, and closes it. */
  public static void processResponse(Response response, EventSourceListener listener) {
    new EventStream(response.request(), listener, null).read(response);
  }
}
