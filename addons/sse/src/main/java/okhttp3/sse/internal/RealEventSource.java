package okhttp3.sse.internal;

import dev.tern.internal.sse.EventStream;
import okhttp3.Call;
import okhttp3.Request;
import okhttp3.Response;
import okhttp3.sse.EventSource;
import okhttp3.sse.EventSourceListener;
import org.jspecify.annotations.Nullable;

/** An event source that the application connects by hand, under OkHttp 5's name. */
public class RealEventSource implements EventSource {
  private final EventStream stream;

  public RealEventSource(Request request, EventSourceListener listener) {
    stream = new EventStream(request, new Relay(listener), null);
  }

  public void connect(Call.Factory callFactory) {
    stream.connect(callFactory);
  }

  /** Reads the events of a response on the calling thread, and closes it. */
  public void processResponse(Response response) {
    stream.read(response);
  }

  @Override
  public Request request() {
    return stream.request();
  }

  @Override
  public void cancel() {
    stream.cancel();
  }

  /** A listener of several sources tells them apart by the objects that the application made. */
  private final class Relay extends EventSourceListener {
    private final EventSourceListener listener;

    Relay(EventSourceListener listener) {
      this.listener = listener;
    }

    @Override
    public void onOpen(EventSource inner, Response response) {
      listener.onOpen(RealEventSource.this, response);
    }

    @Override
    public void onEvent(
        EventSource inner, @Nullable String id, @Nullable String type, String data) {
      listener.onEvent(RealEventSource.this, id, type, data);
    }

    @Override
    public void onClosed(EventSource inner) {
      listener.onClosed(RealEventSource.this);
    }

    @Override
    public void onFailure(EventSource inner, @Nullable Throwable t, @Nullable Response response) {
      listener.onFailure(RealEventSource.this, t, response);
    }
  }
}
