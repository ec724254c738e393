package dev.tern.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A request as a {@link ScriptedServer} read it. Each character of the head is one byte. */
public final class ReceivedRequest {
  private final int connection;
  private final String line;
  private final List<String> headerLines;
  private volatile byte[] body = {};
  private volatile List<String> trailerLines = List.of();

  ReceivedRequest(int connection, String line, List<String> headerLines) {
    this.connection = connection;
    this.line = line;
    this.headerLines = headerLines;
  }

  /** Returns the index of the connection that carried this request, counting from 0. */
  public int connection() {
    return connection;
  }

  /** Returns the request line, such as {@code GET /a?b HTTP/1.1}. */
  public String line() {
    return line;
  }

  public String method() {
    return line.substring(0, line.indexOf(' '));
  }

  /** Returns the request target, such as {@code /a?b}. */
  public String target() {
    return line.substring(line.indexOf(' ') + 1, line.lastIndexOf(' '));
  }

  /** Returns the header lines as sent, such as {@code Accept: text/plain}. */
  public List<String> headerLines() {
    return headerLines;
  }

  /** Returns the values of the headers called {@code name}, in any case. */
  public List<String> headers(String name) {
    String prefix = name + ":";
    return headerLines.stream()
        .filter(field -> field.regionMatches(true, 0, prefix, 0, prefix.length()))
        .map(field -> field.substring(prefix.length()).trim())
        .toList();
  }

  /** Returns the last value of the header {@code name}, or null. */
  public @Nullable String header(String name) {
    List<String> values = headers(name);
    return values.isEmpty() ? null : values.get(values.size() - 1);
  }

  /** Returns the body without chunk framing. It is empty until the script has read it. */
  public byte[] body() {
    return body.clone();
  }

  /** Returns the body as UTF-8. */
  public String bodyText() {
    return new String(body, UTF_8);
  }

  public List<String> trailerLines() {
    return trailerLines;
  }

  /** Returns the head, a blank line and the body, with LF ending the head's lines. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(line).append('\n');
    headerLines.forEach(field -> text.append(field).append('\n'));
    return text.append('\n').append(bodyText()).toString();
  }

  void setBody(byte[] body) {
    this.body = body;
  }

  void setTrailers(List<String> trailerLines) {
    this.trailerLines = trailerLines;
  }
}
