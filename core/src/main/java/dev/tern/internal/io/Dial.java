package dev.tern.internal.io;

import java.io.IOException;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.SocketTimeoutException;

/** The blocking steps that come before a {@link Link}, each under a timeout and interruptible. */
public final class Dial implements Cancellation.Target {
  /** A TLS handshake. */
  public interface Handshake<T> {
    T run() throws IOException;
  }

  private final Socket socket;
  private final SocketGuard guard;
  private long connectNanos;

  public Dial(Socket unconnected) {
    socket = unconnected;
    guard = new SocketGuard(unconnected);
  }

  public Socket socket() {
    return socket;
  }

  public void connect(SocketAddress address, int timeoutMillis) throws IOException {
    boolean channel = socket instanceof ChannelSocket;
    long start = Alarm.now();
    guard.enter(channel ? Alarm.delayOf(timeoutMillis) : Alarm.NEVER);
    try {
      if (channel) {
        socket.connect(address);
      } else {
        socket.connect(address, timeoutMillis);
      }
      guard.exit(null);
      connectNanos = Alarm.now() - start;
    } catch (IOException e) {
      try {
        guard.exit(e);
      } catch (SocketTimeoutException timeout) {
        throw channel ? new SocketTimeoutException("Connect timed out") : timeout;
      }
    } finally {
      guard.disarm();
    }
  }

  /** Returns the link through {@code top}, which is this socket or TLS on top of it. */
  public Link link(Socket top) throws IOException {
    return new Link(socket, top, connectNanos);
  }

  /** Returns when a TLS handshake was last at work, by {@link Alarm#now}; 0 if that is unknown. */
  public long lastBusyAt() {
    return socket instanceof ChannelSocket channel && channel.streams.handshaking
        ? Math.min(channel.streams.waitingSince, Alarm.now())
        : 0;
  }

  /** Runs {@code handshake}, allowing each of its reads {@code timeoutMillis}. */
  public <T> T shakeHands(int timeoutMillis, Handshake<T> handshake) throws IOException {
    long limit = Alarm.NEVER;
    if (socket instanceof ChannelSocket channel) {
      channel.streams.underTls = true;
      channel.streams.handshaking = true;
      limit = channel.streams.isTcp() ? limit : Alarm.delayOf(timeoutMillis);
    }
    socket.setSoTimeout(timeoutMillis);
    guard.enter(limit);
    try {
      T result = handshake.run();
      guard.exit(null);
      socket.setSoTimeout(0);
      return result;
    } catch (IOException e) {
      guard.exit(e);
      throw e;
    } finally {
      guard.disarm();
      if (socket instanceof ChannelSocket channel) {
        channel.streams.handshaking = false;
      }
    }
  }

  @Override
  public void abort() {
    Link.abort(socket);
  }
}
