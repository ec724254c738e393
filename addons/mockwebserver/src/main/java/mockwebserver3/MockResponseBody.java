package mockwebserver3;

import java.io.IOException;
import okio.BufferedSink;

/** A response body that is written while it is served. */
public interface MockResponseBody {
  /**
   * Returns the number of bytes that {@link #writeTo} writes, or -1 if that is not known. On
   * HTTP/1.1, only closing the connection then ends the body.
   */
  long getContentLength();

  /** Writes the body. Flushing {@code sink} sends what is written so far. */
  void writeTo(BufferedSink sink) throws IOException;
}
