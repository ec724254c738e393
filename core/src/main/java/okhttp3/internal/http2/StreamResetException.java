package okhttp3.internal.http2;

import java.io.IOException;

/** An HTTP/2 stream ended early: either end reset it, or its connection closed. */
public final class StreamResetException extends IOException {
  private static final long serialVersionUID = 1L;

  public final ErrorCode errorCode;

  public StreamResetException(ErrorCode errorCode) {
    super("stream was reset: " + errorCode);
    this.errorCode = errorCode;
  }
}
