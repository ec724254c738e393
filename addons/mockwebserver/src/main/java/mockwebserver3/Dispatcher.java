package mockwebserver3;

import java.io.Closeable;
import okhttp3.Headers;

/** Chooses the response to each request. The server calls it from many threads. */
public abstract class Dispatcher implements Closeable {
  public Dispatcher() {}

  /** Returns the response to {@code request}, and may block until there is one. */
  public abstract MockResponse dispatch(RecordedRequest request) throws InterruptedException;

  /**
   * Returns a guess at the next response, without blocking. Whatever happens before a request is
   * whole comes from here: tunnels, failed handshakes, interim responses, and the throttling and
   * effects of the request.
   */
  public MockResponse peek() {
    return new MockResponse(200, Headers.of(), "");
  }

  /** Called when the server closes. It should release any blocked {@link #dispatch}. */
  @Override
  public void close() {}
}
