package dev.tern.testing;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;

/** Reads requests strictly (RFC 9112), so that a client's framing mistake fails the test. */
final class RequestReader {
  private RequestReader() {}

  static ReceivedRequest readHead(InputStream in, int connection) throws IOException {
    String line = readLine(in);
    if (!line.matches("[^ ]+ [^ ]+ HTTP/1\\.[01]")) {
      throw new AssertionError("malformed request line: " + line);
    }
    return new ReceivedRequest(connection, line, readFields(in));
  }

  static void readBody(InputStream in, ReceivedRequest request, OutputStream sink)
      throws IOException {
    if (!"chunked".equalsIgnoreCase(request.header("Transfer-Encoding"))) {
      String length = request.header("Content-Length");
      copy(in, length == null ? 0 : Long.parseLong(length), sink);
      return;
    }
    for (long size; (size = Long.parseLong(readLine(in), 16)) != 0; ) {
      copy(in, size, sink);
      if (!readLine(in).isEmpty()) {
        throw new AssertionError("a chunk is longer than its stated " + size + " bytes");
      }
    }
    request.setTrailers(readFields(in));
  }

  private static List<String> readFields(InputStream in) throws IOException {
    List<String> fields = new ArrayList<>();
    for (String line = readLine(in); !line.isEmpty(); line = readLine(in)) {
      if (line.indexOf(':') < 1) {
        throw new AssertionError("malformed header: " + line);
      }
      fields.add(line);
    }
    return List.copyOf(fields);
  }

  private static String readLine(InputStream in) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int b; (b = in.read()) != '\n'; ) {
      if (b == -1) {
        throw new EOFException("the client hung up");
      }
      line.append((char) b);
    }
    if (line.isEmpty() || line.indexOf("\r") != line.length() - 1) {
      throw new AssertionError("a line does not end in CRLF: " + line);
    }
    return line.substring(0, line.length() - 1);
  }

  private static void copy(InputStream in, long count, OutputStream sink) throws IOException {
    byte[] buffer = new byte[(int) Math.min(count, 64 * 1024)];
    for (long left = count; left > 0; ) {
      int read = in.read(buffer, 0, (int) Math.min(left, buffer.length));
      if (read == -1) {
        throw new EOFException("the client hung up with " + left + " bytes to go");
      }
      sink.write(buffer, 0, read);
      left -= read;
    }
  }
}
