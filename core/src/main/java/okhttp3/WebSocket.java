package okhttp3;

import okio.ByteString;
import org.jspecify.annotations.Nullable;

/**
 * One end of an RFC 6455 connection. No method blocks, and any thread may call them. Messages wait
 * in a queue and leave in order; what arrives goes to the {@link WebSocketListener}.
 */
public interface WebSocket {
  /**
   * Queues a text message.
   *
   * @return false if this end has closed or failed, or if the message would take the queue past 16
   *     MiB, which also starts a close with code 1001
   */
  boolean send(String text);

  /** Queues a binary message. The result is as for {@link #send(String)}. */
  boolean send(ByteString bytes);

  /**
   * Queues a close frame behind the waiting messages. Messages keep arriving until the peer closes
   * too. The connection is cancelled if that takes longer than the client's close timeout.
   *
   * @return false if this end had already closed or failed
   * @throws IllegalArgumentException if RFC 6455 §7.4 forbids sending {@code code}, or {@code
   *     reason} is over 123 bytes of UTF-8
   */
  boolean close(int code, @Nullable String reason);

  /** Drops the connection and the waiting messages at once. The listener hears of a failure. */
  void cancel();

  /** Returns the request as the application gave it, without the handshake's headers. */
  Request request();

  /** Returns the bytes of the messages not yet written, before compression and framing. */
  long queueSize();

  /** Opens WebSockets. */
  interface Factory {
    /** Starts connecting in the background. Messages may be queued straight away. */
    WebSocket newWebSocket(Request request, WebSocketListener listener);
  }
}
