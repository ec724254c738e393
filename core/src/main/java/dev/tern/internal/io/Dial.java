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

  public Dial(Socket unconnected) {
    socket = unconnected;
    guard = new SocketGuard(unconnected);
  }

  public Socket socket() {
    return socket;
  }

  public void connect(SocketAddress address, int timeoutMillis) throws IOException {
    boolean channel = socket instanceof ChannelSocket;
    guard.enter(channel ? Alarm.delayOf(timeoutMillis) : Alarm.NEVER);
    try {
      if (channel) {
        socket.connect(address);
      } else {
        socket.connect(address, timeoutMillis);
      }
      guard.exit(null);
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

  /** Runs {@code handshake}, allowing each of its reads {@code timeoutMillis}. */
  public <T> T shakeHands(int timeoutMillis, Handshake<T> handshake) throws IOException {
    long limit = Alarm.NEVER;
    if (socket instanceof ChannelSocket channel) {
      channel.streams.underTls = true;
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
    }
  }

  @Override
  public void abort() {
    Link.abort(socket);
  }
}
