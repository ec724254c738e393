package dev.tern.internal.http2;

import java.net.ProtocolException;

/**
 * Something that the peer must not do, which ends either one stream or the connection (RFC 9113
 * §5.4). The reason completes a sentence that starts with "the peer sent".
 */
public final class Violation extends ProtocolException {
  private static final long serialVersionUID = 1L;

  private final int streamId;
  private final ErrorCode code;
  private final String reason;

  private Violation(int streamId, ErrorCode code, String reason) {
    super(code + ": the peer sent " + reason);
    this.streamId = streamId;
    this.code = code;
    this.reason = reason;
  }

  public static Violation ofConnection(ErrorCode code, String reason) {
    return new Violation(0, code, reason);
  }

  /** A violation that ends the stream, or the connection if {@code streamId} is 0. */
  public static Violation ofStream(int streamId, ErrorCode code, String reason) {
    return new Violation(streamId, code, reason);
  }

  boolean endsConnection() {
    return streamId == 0;
  }

  public int streamId() {
    return streamId;
  }

  public ErrorCode code() {
    return code;
  }

  public String reason() {
    return reason;
  }
}
