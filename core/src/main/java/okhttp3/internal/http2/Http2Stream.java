package okhttp3.internal.http2;

import java.io.IOException;
import okhttp3.Headers;
import okio.Sink;
import okio.Source;
import org.jspecify.annotations.Nullable;

/** The server's end of a stream, as the mock server hands it to a duplex body. */
public abstract class Http2Stream {
  protected Http2Stream() {}

  /** Returns the request's body. */
  public abstract Source getSource();

  /** Returns the response's body. Closing it ends the response. */
  public abstract Sink getSink();

  /** Sets the trailers that closing the sink sends. */
  public abstract void enqueueTrailers(Headers trailers);

  /** Resets the stream. */
  public abstract void close(ErrorCode rstStatusCode, @Nullable IOException errorException)
      throws IOException;

  /** Resets the stream, unless its connection has failed. */
  public final void closeLater(ErrorCode errorCode) {
    try {
      close(errorCode, null);
    } catch (IOException ignored) {
      // The stream has ended with its connection.
    }
  }
}
