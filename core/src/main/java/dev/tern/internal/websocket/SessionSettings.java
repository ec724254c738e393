package dev.tern.internal.websocket;

import dev.tern.internal.platform.Platform;

/**
 * How one end of a WebSocket behaves. A time of zero means none, except for closing.
 *
 * @param client whether this end is the client
 * @param readTimeoutMillis the longest silence inside a frame; between frames there is no limit
 * @param minSizeToCompress the smallest message that is deflated, where that was agreed
 * @param maxMessageSize the largest message that may arrive, after inflating
 */
public record SessionSettings(
    boolean client,
    int readTimeoutMillis,
    int writeTimeoutMillis,
    int pingIntervalMillis,
    int closeTimeoutMillis,
    long minSizeToCompress,
    long maxMessageSize) {
  /** A message is held twice over while it is put together. */
  public static final long DEFAULT_MAX_MESSAGE_SIZE = Platform.withinHeap(64 * 1024 * 1024, 4);

  /** A server that has no timeouts but the usual minute for closing. */
  public static SessionSettings server() {
    return new SessionSettings(false, 0, 0, 0, 60_000, 1024, DEFAULT_MAX_MESSAGE_SIZE);
  }
}
