package dev.tern.testing;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;

/** A loopback port that refuses connections. It is held, so no other server can take it. */
public final class ClosedPort implements AutoCloseable {
  private final Socket holder = new Socket();

  /** Holds a free port of 127.0.0.1. */
  public ClosedPort() throws IOException {
    this(Loopback.ADDRESS, 0);
  }

  /** Holds {@code port} of a loopback address. */
  public ClosedPort(InetAddress address, int port) throws IOException {
    holder.bind(new InetSocketAddress(address, port));
  }

  public int port() {
    return holder.getLocalPort();
  }

  public InetSocketAddress address() {
    return new InetSocketAddress(holder.getLocalAddress(), port());
  }

  @Override
  public void close() throws IOException {
    holder.close();
  }
}
