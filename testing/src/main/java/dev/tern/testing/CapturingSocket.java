package dev.tern.testing;

import java.io.ByteArrayOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import org.jspecify.annotations.Nullable;

/** An accepted socket whose output can be diverted, beneath any TLS. */
final class CapturingSocket extends Socket {
  volatile @Nullable ByteArrayOutputStream diverted;

  @Override
  public OutputStream getOutputStream() throws IOException {
    return new FilterOutputStream(super.getOutputStream()) {
      @Override
      public void write(int b) throws IOException {
        write(new byte[] {(byte) b}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int count) throws IOException {
        OutputStream elsewhere = diverted;
        (elsewhere != null ? elsewhere : out).write(bytes, offset, count);
      }
    };
  }

  static final class Listener extends ServerSocket {
    Listener(int port, int backlog, InetAddress address) throws IOException {
      super(port, backlog, address);
    }

    @Override
    public CapturingSocket accept() throws IOException {
      CapturingSocket socket = new CapturingSocket();
      implAccept(socket);
      return socket;
    }
  }
}
