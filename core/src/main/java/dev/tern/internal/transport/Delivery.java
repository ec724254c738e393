package dev.tern.internal.transport;

/** What is known about a request whose stream failed. */
public enum Delivery {
  /** The connection was already unusable, and no byte of the request left this process. */
  NOT_SENT,
  /** The same, because the server had ended the connection after taking earlier requests on it. */
  TOO_LATE,
  /** The server closed the connection without reading the request. */
  UNREAD,
  /** The server said that it did not process the request (RFC 9113 §8.7). */
  NOT_PROCESSED,
  /** The same, of a server that ended the connection after taking earlier requests on it. */
  PASSED_OVER,
  /** The same, of a server that wants the request over HTTP/1.1. */
  NEEDS_HTTP_1,
  /** The stream or its connection was lost before the answer, so the server may have acted. */
  UNANSWERED,
  /** The server may have acted, and the fault is not one that another connection would avoid. */
  FAILED;

  public boolean mayHaveBeenProcessed() {
    return this == UNANSWERED || this == FAILED;
  }

  /** Whether other calls used up the connection, which is no fault of the server. */
  public boolean isLostTurn() {
    return this == TOO_LATE || this == PASSED_OVER;
  }
}
