package dev.tern.testing;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import javax.net.SocketFactory;

/** An application's own socket factory. It makes only unconnected sockets. */
public final class SuppliedSockets extends SocketFactory {
  /** Makes one socket. */
  public interface Maker {
    Socket make() throws IOException;
  }

  private final Maker maker;

  public SuppliedSockets(Maker maker) {
    this.maker = maker;
  }

  @Override
  public Socket createSocket() throws IOException {
    return maker.make();
  }

  @Override
  public Socket createSocket(String host, int port) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Socket createSocket(String host, int port, InetAddress local, int localPort) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Socket createSocket(InetAddress host, int port) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort) {
    throw new UnsupportedOperationException();
  }
}
