package okhttp3.internal.http2;

import org.jspecify.annotations.Nullable;

/** Why an HTTP/2 stream was reset (RFC 9113 §7). */
public enum ErrorCode {
  NO_ERROR(0),
  PROTOCOL_ERROR(1),
  INTERNAL_ERROR(2),
  FLOW_CONTROL_ERROR(3),
  SETTINGS_TIMEOUT(4),
  STREAM_CLOSED(5),
  FRAME_SIZE_ERROR(6),
  REFUSED_STREAM(7),
  CANCEL(8),
  COMPRESSION_ERROR(9),
  CONNECT_ERROR(10),
  ENHANCE_YOUR_CALM(11),
  INADEQUATE_SECURITY(12),
  HTTP_1_1_REQUIRED(13);

  /** The number on the wire. */
  public final int httpCode;

  ErrorCode(int httpCode) {
    this.httpCode = httpCode;
  }

  public int getHttpCode() {
    return httpCode;
  }

  /** Returns the code with this number, or null if there is none. */
  public static @Nullable ErrorCode fromHttp2(int code) {
    ErrorCode[] inOrder = values();
    return code >= 0 && code < inOrder.length ? inOrder[code] : null;
  }
}
