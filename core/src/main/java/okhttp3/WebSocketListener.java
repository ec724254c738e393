package okhttp3;

import okio.ByteString;
import org.jspecify.annotations.Nullable;

/**
 * Hears what happens on a {@link WebSocket}. The last event is exactly one of {@link #onClosed} and
 * {@link #onFailure}. Nothing more is read from the peer while a method runs.
 */
public abstract class WebSocketListener {
  public WebSocketListener() {}

  /** The peer accepted the handshake. */
  public void onOpen(WebSocket webSocket, Response response) {}

  /** A whole text message arrived. */
  public void onMessage(WebSocket webSocket, String text) {}

  /** A whole binary message arrived. */
  public void onMessage(WebSocket webSocket, ByteString bytes) {}

  /** The peer will send no more. Call {@link WebSocket#close} to finish the closing handshake. */
  public void onClosing(WebSocket webSocket, int code, String reason) {}

  /** Both ends have closed, and the connection is released. The code and reason are the peer's. */
  public void onClosed(WebSocket webSocket, int code, String reason) {}

  /**
   * The connection failed, and messages in either direction may be lost.
   *
   * @param response the server's answer, if it refused or botched the handshake
   */
  public void onFailure(WebSocket webSocket, Throwable t, @Nullable Response response) {}
}
