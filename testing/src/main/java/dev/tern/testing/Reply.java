package dev.tern.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** The bytes of a response. Immutable: each step returns a new reply. */
public final class Reply {
  /** The status line and the headers, each ending in CRLF. */
  private final String head;

  /** The header that frames the body, if the head has none. */
  private final @Nullable String framing;

  /** The body as it goes on the wire, one character a byte. */
  private final String body;

  private final boolean closes;

  private Reply(String head, @Nullable String framing, String body, boolean closes) {
    this.head = head;
    this.framing = framing;
    this.body = body;
    this.closes = closes;
  }

  /** Returns a 200 with a UTF-8 body. */
  public static Reply ok(String body) {
    return status(200).body(body);
  }

  /** Returns a reply with an empty body. */
  public static Reply status(int code) {
    boolean bodiless = code < 200 || code == 204 || code == 304;
    String line = "HTTP/1.1 " + code + (code == 200 ? " OK" : " Status") + "\r\n";
    return new Reply(line, bodiless ? null : "Content-Length: 0", "", false);
  }

  public static Reply redirect(int code, String location) {
    return status(code).header("Location", location);
  }

  /**
   * Returns the reply that {@code text} spells, one character a byte. Lines up to the first blank
   * one, or to the end, are the head and are sent with CRLF. The rest is sent as it is. No header
   * is added.
   */
  public static Reply transcript(String text) {
    String[] parts = text.split("\r?\n\r?\n", 2);
    String head = String.join("\r\n", parts[0].lines().toList()) + "\r\n";
    return new Reply(head, null, parts.length == 2 ? parts[1] : "", false);
  }

  public Reply header(String name, Object value) {
    return new Reply(head + name + ": " + value + "\r\n", framing, body, closes);
  }

  /** Sets a UTF-8 body and its {@code Content-Length}. */
  public Reply body(String text) {
    return body(text.getBytes(UTF_8));
  }

  /** Sets the body and its {@code Content-Length}. */
  public Reply body(byte[] bytes) {
    return new Reply(
        head, "Content-Length: " + bytes.length, new String(bytes, ISO_8859_1), closes);
  }

  /** Sets a gzipped UTF-8 body, with its {@code Content-Encoding} and {@code Content-Length}. */
  public Reply gzipBody(String text) {
    return header("Content-Encoding", "gzip").body(gzip(text.getBytes(UTF_8)));
  }

  /** Sends the body set so far in chunks of {@code size} bytes, followed by trailer lines. */
  public Reply chunked(int size, String... trailerLines) {
    StringBuilder wire = new StringBuilder();
    for (int start = 0; start < body.length(); start += size) {
      int end = Math.min(body.length(), start + size);
      wire.append(Integer.toHexString(end - start)).append("\r\n");
      wire.append(body, start, end).append("\r\n");
    }
    wire.append("0\r\n");
    for (String line : trailerLines) {
      wire.append(line).append("\r\n");
    }
    return new Reply(head, "Transfer-Encoding: chunked", wire.append("\r\n").toString(), closes);
  }

  /** Closes the connection after this reply. No header announces that. */
  public Reply thenClose() {
    return new Reply(head, framing, body, true);
  }

  public byte[] bytes() {
    return toString().getBytes(ISO_8859_1);
  }

  /** Returns the bytes, one character each. */
  @Override
  public String toString() {
    return head + (framing == null ? "" : framing + "\r\n") + "\r\n" + body;
  }

  /** Returns {@code bytes} as one gzip member. */
  public static byte[] gzip(byte[] bytes) {
    ByteArrayOutputStream result = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(result)) {
      out.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return result.toByteArray();
  }

  boolean closes() {
    return closes;
  }
}
