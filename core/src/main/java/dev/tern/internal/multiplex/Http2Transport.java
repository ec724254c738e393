package dev.tern.internal.multiplex;

import dev.tern.internal.io.Alarm;
import dev.tern.internal.io.Link;
import dev.tern.internal.io.Workers;
import dev.tern.internal.transport.Stream;
import dev.tern.internal.transport.Transport;
import javax.net.ssl.SSLSocket;
import okhttp3.Protocol;

/**
 * An HTTP/2 connection (RFC 9113). Callers only queue frames and wait on their own stream, so
 * nothing that happens to a caller's thread can reach the shared socket.
 */
public final class Http2Transport implements Transport {
  private final Link link;
  final Multiplexer multiplexer;

  /**
   * Takes over a link on which nothing has been sent.
   *
   * @param peer the host and port, for messages
   * @param pingIntervalMillis how often to check that the peer is there, or 0 for never
   */
  public Http2Transport(Link link, String peer, int pingIntervalMillis, Listener listener) {
    this.link = link;
    this.multiplexer = new Multiplexer(link, peer, protocol(), pingIntervalMillis, listener);
  }

  /** Sends the preface and starts to read. It does not wait for the peer. */
  public void start() {
    link.input().waitQuietly();
    link.output().timeoutNanos(Alarm.NEVER);
    boolean started = false;
    try {
      multiplexer.start();
      Workers.daemon("Tern HTTP/2 " + multiplexer.peer, new Inbox(multiplexer, link)).start();
      started = true;
    } finally {
      if (!started) {
        close();
      }
    }
  }

  @Override
  public Protocol protocol() {
    return link.socket() instanceof SSLSocket ? Protocol.HTTP_2 : Protocol.H2_PRIOR_KNOWLEDGE;
  }

  @Override
  public int capacity() {
    return multiplexer.capacity();
  }

  /** The reading thread sees a close as it comes, so there is nothing to look for. */
  @Override
  public boolean isHealthy(boolean resendable) {
    return capacity() > 0 && !link.isClosed() && multiplexer.liveness.patienceLeft() > 0;
  }

  @Override
  public long idleDeadline() {
    return Alarm.NEVER;
  }

  @Override
  public Stream newStream(int readTimeoutMillis, int writeTimeoutMillis) {
    return new CallerStream(
        multiplexer, Alarm.delayOf(readTimeoutMillis), Alarm.delayOf(writeTimeoutMillis));
  }

  @Override
  public void close() {
    multiplexer.close();
  }
}
