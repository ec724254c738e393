package okhttp3.mockwebserver;

/** Chooses the response to each request. The server calls it from many threads. */
public abstract class Dispatcher {
  public Dispatcher() {}

  /** Returns the response to {@code request}, and may block until there is one. */
  public abstract MockResponse dispatch(RecordedRequest request) throws InterruptedException;

  /**
   * Returns a guess at the next response, without blocking. Policies that act before a request is
   * whole come from here.
   */
  public MockResponse peek() {
    return new MockResponse();
  }

  /** Called when the server shuts down. It should release any blocked {@link #dispatch}. */
  public void shutdown() {}
}
