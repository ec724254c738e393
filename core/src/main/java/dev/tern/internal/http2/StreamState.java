package dev.tern.internal.http2;

/** Where a stream is in its life (RFC 9113 §5.1). Without server push, none is ever reserved. */
public enum StreamState {
  IDLE,
  OPEN,
  HALF_CLOSED_LOCAL,
  HALF_CLOSED_REMOTE,
  CLOSED;

  public boolean canSend() {
    return this == OPEN || this == HALF_CLOSED_REMOTE;
  }

  public boolean canReceive() {
    return this == OPEN || this == HALF_CLOSED_LOCAL;
  }

  /** Returns the state after we send END_STREAM. */
  public StreamState afterSendingEnd() {
    return this == IDLE || canReceive() ? HALF_CLOSED_LOCAL : CLOSED;
  }

  /** Returns the state after the peer sends END_STREAM. */
  public StreamState afterReceivingEnd() {
    return this == IDLE || canSend() ? HALF_CLOSED_REMOTE : CLOSED;
  }
}
