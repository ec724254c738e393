package okhttp3.internal.ws;

import okio.BufferedSink;

/** Only the home of {@link Streams}. No WebSocket of Tern's is one. */
public final class RealWebSocket {
  private RealWebSocket() {}

  /** The sending side of a connection that an interceptor has taken over. */
  public static final class Streams {
    public final BufferedSink sink;

    public Streams(BufferedSink sink) {
      this.sink = sink;
    }
  }
}
