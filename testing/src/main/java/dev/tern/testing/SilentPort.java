package dev.tern.testing;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.ArrayList;
import java.util.List;

/** A loopback port where connecting hangs, because its accept queue is full. */
public final class SilentPort implements AutoCloseable {
  private final ServerSocket listener;
  private final List<Socket> queued = new ArrayList<>();

  /** Holds a free port of 127.0.0.1. */
  public SilentPort() throws IOException {
    this(Loopback.ADDRESS, 0);
  }

  /** Holds {@code port} of a loopback address. */
  public SilentPort(InetAddress address, int port) throws IOException {
    listener = new ServerSocket(port, 1, address);
    while (queued.size() < 16) {
      Socket socket = new Socket();
      queued.add(socket);
      try {
        socket.connect(address(), 50);
      } catch (SocketTimeoutException full) {
        // Linux queues one more than the backlog; an earlier timeout only means a busy machine.
        if (queued.size() > 2) {
          return;
        }
      }
    }
    close();
    throw Prerequisites.missing("a system that ignores connections to a full accept queue");
  }

  public int port() {
    return listener.getLocalPort();
  }

  public InetSocketAddress address() {
    return new InetSocketAddress(listener.getInetAddress(), port());
  }

  @Override
  public void close() throws IOException {
    for (Socket socket : queued) {
      socket.close();
    }
    listener.close();
  }
}
