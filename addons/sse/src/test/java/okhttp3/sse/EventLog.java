package okhttp3.sse;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import okhttp3.Response;

/** Records what a listener hears. It throws on the data "throw" and "error". */
public final class EventLog extends EventSourceListener {
  public static final String HEAD = "HTTP/1.1 200 OK\r\nContent-Type: text/event-stream\r\n\r\n";

  public final BlockingQueue<String> events = new LinkedBlockingQueue<>();

  public void expect(String... expected) throws InterruptedException {
    for (String event : expected) {
      assertThat(events.poll(30, SECONDS)).isEqualTo(event);
    }
  }

  @Override
  public void onOpen(EventSource source, Response response) {
    events.add("open");
  }

  @Override
  public void onEvent(EventSource source, String id, String type, String data) {
    if (data.equals("throw")) {
      throw new IllegalStateException("thrown");
    }
    if (data.equals("error")) {
      throw new AssertionError("erred");
    }
    events.add(id + " " + type + " " + data);
  }

  @Override
  public void onClosed(EventSource source) {
    events.add("closed");
  }

  @Override
  public void onFailure(EventSource source, Throwable t, Response response) {
    events.add("failure " + (t == null ? response.code() : t.getMessage()));
  }
}
