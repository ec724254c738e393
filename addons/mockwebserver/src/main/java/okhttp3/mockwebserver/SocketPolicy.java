package okhttp3.mockwebserver;

/** What the server does with the connection around a response. */
public enum SocketPolicy {
  /** Closes the server once the response is sent. */
  SHUTDOWN_SERVER_AFTER_RESPONSE,
  /** Waits for the next request. This is the default. */
  KEEP_OPEN,
  /** Closes the socket after the response; on HTTP/2, sends GOAWAY. */
  DISCONNECT_AT_END,
  /** Answers in the clear as a proxy, and then starts TLS. */
  UPGRADE_TO_SSL_AT_END,
  /** Closes a new connection before reading from it. */
  DISCONNECT_AT_START,
  /** Reads the request and closes the socket. */
  DISCONNECT_AFTER_REQUEST,
  /** Closes the socket halfway through the request's body. */
  DISCONNECT_DURING_REQUEST_BODY,
  /** Closes the socket halfway through the response's body. */
  DISCONNECT_DURING_RESPONSE_BODY,
  /** Responds after the request's headers, and then closes the socket or the HTTP/2 stream. */
  DO_NOT_READ_REQUEST_BODY,
  /** Fails the TLS handshake of a new connection. */
  FAIL_HANDSHAKE,
  /** Stops reading the socket after the response. */
  SHUTDOWN_INPUT_AT_END,
  /** Closes the socket's sending side after the response. */
  SHUTDOWN_OUTPUT_AT_END,
  /** Accepts a new connection and never reads a request from it. */
  STALL_SOCKET_AT_START,
  /** Reads the request and never responds. */
  NO_RESPONSE,
  /** Resets the HTTP/2 stream with {@link MockResponse#getHttp2ErrorCode}. */
  RESET_STREAM_AT_START,
  /** Sends a 100 before reading the request's body. */
  EXPECT_CONTINUE,
  /** The same as {@link #EXPECT_CONTINUE}. */
  CONTINUE_ALWAYS
}
