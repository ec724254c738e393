package okhttp3.internal.sse;

import okhttp3.Call;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.sse.EventSourceListener;

/** An event source that the application connects by hand, under the name of OkHttp 3 and 4. */
public final class RealEventSource extends okhttp3.sse.internal.RealEventSource {
  public RealEventSource(Request request, EventSourceListener listener) {
    super(request, listener);
  }

  public void connect(OkHttpClient client) {
    connect((Call.Factory) client);
  }
}
