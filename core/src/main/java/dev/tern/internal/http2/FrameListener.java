package dev.tern.internal.http2;

import java.io.IOException;
import java.util.List;

/**
 * Receives what a {@link FrameReader} reads. Arrays and lists are reused after the call returns.
 *
 * <p>A method may throw a {@link Violation}. One that ends only a stream comes back through {@link
 * #onStreamViolation}, and reading goes on.
 */
public interface FrameListener {
  /**
   * A whole header block, as alternating names and values that are not yet checked: see {@link
   * Fields}.
   */
  void onHeaders(int streamId, List<String> fields, boolean endStream) throws IOException;

  /**
   * Part or all of a DATA frame.
   *
   * @param padding bytes that count against flow control as well as {@code count}
   */
  void onData(int streamId, byte[] bytes, int offset, int count, int padding, boolean endStream)
      throws IOException;

  /** A server's offer of a response on the stream {@code promisedId}, which a server never gets. */
  default void onPushPromise(int promisedId) throws IOException {}

  void onReset(int streamId, ErrorCode code) throws IOException;

  void onSettings(Settings settings) throws IOException;

  void onSettingsAck() throws IOException;

  void onPing(long payload, boolean ack) throws IOException;

  void onGoAway(int lastStreamId, ErrorCode code, String debugText) throws IOException;

  /** More credit for a stream, or for the connection if {@code streamId} is 0. */
  void onWindowUpdate(int streamId, int increment) throws IOException;

  /** The stream must be reset with the violation's code. The connection is unharmed. */
  void onStreamViolation(Violation violation) throws IOException;

  /** A frame that carries nothing for us: PRIORITY, or an unknown type (RFC 9113 §5.5). */
  void onIgnoredFrame() throws IOException;
}
