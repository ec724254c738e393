package dev.tern.benchmarks.clients;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tern.benchmarks.Workload;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.net.URI;
import java.util.Arrays;

/** The limit: a socket for each thread, a ready-made request, no timeout and almost no parsing. */
final class BareClient extends Client {
  private static final String LENGTH = "Content-Length: ";

  private final Setup setup;
  private final URI uri;
  private final byte[] request;

  @SuppressWarnings("ThreadLocalUsage") // A JVM has one client.
  private final ThreadLocal<Line> lines = new ThreadLocal<>();

  @SuppressWarnings("ArrayRecordComponent") // Lines are never compared.
  private record Line(Socket socket, byte[] buffer) {}

  private BareClient(Setup setup) {
    this.setup = setup;
    this.uri = URI.create(setup.url());
    Workload workload = setup.workload();
    int inline = workload == Workload.POST ? POSTED.length : 0;
    long length = workload == Workload.UPLOAD ? setup.upload().length() : inline;
    String start = uri.getPath() + " HTTP/1.1\r\nHost: " + uri.getAuthority() + "\r\n";
    String head = length == 0 ? "GET " + start : "POST " + start + LENGTH + length + "\r\n";
    request = Arrays.copyOf((head + "\r\n").getBytes(ISO_8859_1), head.length() + 2 + inline);
  }

  static Client create(Setup setup) {
    return new BareClient(setup);
  }

  @Override
  public long call() throws IOException {
    Line line = lines.get();
    if (line == null) {
      line = new Line(new Socket(uri.getHost(), uri.getPort()), new byte[piece.length]);
      line.socket.setTcpNoDelay(true);
      lines.set(line);
    }
    byte[] buffer = line.buffer;
    line.socket.getOutputStream().write(request);
    if (setup.workload() == Workload.UPLOAD) {
      try (InputStream file = new FileInputStream(setup.upload())) {
        for (int count = file.read(buffer); count >= 0; count = file.read(buffer)) {
          line.socket.getOutputStream().write(buffer, 0, count);
        }
      }
    }
    // nginx sends its head in one piece.
    int count = read(line);
    String head = new String(buffer, 0, Math.min(count, 512), ISO_8859_1);
    int digits = head.indexOf(LENGTH) + LENGTH.length();
    long length = Long.parseLong(head, digits, head.indexOf('\r', digits), 10);
    long received = count - (head.indexOf("\r\n\r\n") + 4L);
    while (received < length) {
      received += read(line);
    }
    return received;
  }

  private static int read(Line line) throws IOException {
    int count = line.socket.getInputStream().read(line.buffer);
    if (count < 0) {
      throw new EOFException("nginx closed the connection");
    }
    return count;
  }
}
