package dev.tern.internal.transport;

/** What is known about a request whose stream failed. */
public enum Delivery {
  /** The connection was already unusable, and no byte of the request left this process. */
  NOT_SENT,
  /** The same, because the server had ended the connection after taking earlier requests on it. */
  TOO_LATE,
  /** The server said that it did not process the request (RFC 9113 §8.7). */
  NOT_PROCESSED,
  /** The same, of a server that ended the connection after taking earlier requests on it. */
  PASSED_OVER,
  /** The same, of a server that ended the connection because it wants HTTP/1.1. */
  LEFT_FOR_HTTP_1,
  /** The connection was lost before the answer, so the server may have acted. */
  UNANSWERED,
  /** The server wants the request over HTTP/1.1. That is no promise that it has not acted. */
  NEEDS_HTTP_1,
  /** The server reset the stream before the answer, so it may have acted. The connection stands. */
  RESET,
  /** The server may have acted, and the fault is not one that another connection would avoid. */
  FAILED
}
