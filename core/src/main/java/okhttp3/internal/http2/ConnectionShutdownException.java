package okhttp3.internal.http2;

import java.io.IOException;

/** An HTTP/2 connection had stopped taking requests, so this one was not sent. */
public final class ConnectionShutdownException extends IOException {
  private static final long serialVersionUID = 1L;

  public ConnectionShutdownException() {}
}
