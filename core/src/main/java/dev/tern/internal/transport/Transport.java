package dev.tern.internal.transport;

import okhttp3.Protocol;

/** One connection, as the pool sees it. Thread-safe. It assumes no particular kind of socket. */
public interface Transport {
  /** Hears about a transport that changes by itself. It is called with no lock held. */
  interface Listener {
    /**
     * {@link #capacity} may have changed. A multiplexing transport calls this at least when the
     * peer's first settings arrive, and when its capacity falls to zero for good.
     */
    void capacityChanged();
  }

  Protocol protocol();

  /**
   * Returns how many streams may be open at once, counting those that are. It is 1 until a
   * multiplexing peer has stated its limit, and 0 when no more may be opened. The pool closes a
   * transport with no capacity and no streams. Called under the pool's lock, so it takes none.
   */
  int capacity();

  /**
   * Checks a used connection just before another stream, without a round trip.
   *
   * @param resendable whether the request could go again if the connection proved to be closed
   */
  boolean isHealthy(boolean resendable);

  /** Returns when the last response ended, if the peer closes without notice; otherwise 0. */
  default long lastAnsweredAt() {
    return 0;
  }

  /** Whether the last response was a challenge that can only be answered on this connection. */
  default boolean isInLogin() {
    return false;
  }

  /** Returns when the peer may drop the connection if it stays idle, by {@code Alarm.now()}. */
  long idleDeadline();

  /** Returns a stream on which nothing has been sent. A timeout of zero means none. */
  Stream newStream(int readTimeoutMillis, int writeTimeoutMillis);

  /**
   * Closes the connection and fails its streams. It blocks only briefly, whatever the peer does.
   */
  void close();
}
