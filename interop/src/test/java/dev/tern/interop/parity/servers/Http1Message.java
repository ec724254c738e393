package dev.tern.interop.parity.servers;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tern.interop.parity.model.Answer;
import java.util.ArrayList;
import java.util.List;

/** An HTTP/1.1 response in parts, which a quirk may change before they are joined. */
final class Http1Message {
  final String code;
  final int length;
  String before = "";
  String statusLine;
  String lineEnd = "\r\n";
  String after = "";
  int pauseBeforeBody;
  boolean closes;
  boolean contradictsItself;

  private final List<String> lines = new ArrayList<>();
  private final String content;
  private final boolean toHead;
  private boolean bodiless;
  private List<String> framing;
  private String chunkFormat;
  private String lastChunk;

  Http1Message(Answer answer, boolean toHead) {
    code = "%03d".formatted(answer.code());
    content = new String(answer.content(), ISO_8859_1);
    length = content.length();
    boolean empty = length == 0 && (answer.code() == 204 || answer.code() == 304);
    bodiless = toHead || empty;
    this.toHead = toHead;
    statusLine = "HTTP/1.1 " + code + " Reason";
    framing = empty ? List.of() : List.of("Content-Length: " + length);
    for (int i = 0; i < answer.fields().size(); i += 2) {
      add(answer.fields().get(i) + ": " + answer.fields().get(i + 1));
    }
  }

  Http1Message add(String line) {
    lines.add(line);
    return this;
  }

  /** Sets the lines that say where the body ends. In each, {@code %d} is its length. */
  Http1Message framedBy(String... formats) {
    framing = List.of(formats).stream().map(format -> format.formatted(length)).toList();
    return this;
  }

  Http1Message thenClose() {
    closes = true;
    return add("Connection: close");
  }

  Http1Message chunked() {
    return chunked("%x\r\n%s\r\n", "0\r\n\r\n");
  }

  /** Sends chunks, each formatted from its size and its data, and then {@code last}. */
  Http1Message chunked(String format, String last) {
    bodiless = toHead;
    chunkFormat = format;
    lastChunk = last;
    return framedBy("Transfer-Encoding: chunked");
  }

  /** RFC 9112 §6.3: a 204 or 304 ends with its head, whatever framing it states. */
  boolean hasContentThatItsHeadDenies() {
    return length > 0 && (code.equals("204") || code.equals("304"));
  }

  byte[] head() {
    StringBuilder head = new StringBuilder(before).append(statusLine).append(lineEnd);
    lines.forEach(line -> head.append(line).append(lineEnd));
    framing.forEach(line -> head.append(line).append(lineEnd));
    return head.append(lineEnd).toString().getBytes(ISO_8859_1);
  }

  byte[] body() {
    StringBuilder body = new StringBuilder();
    if (!bodiless && chunkFormat == null) {
      body.append(content);
    } else if (!bodiless) {
      int step = length / 3 + 1;
      for (int at = 0; at < length; at += step) {
        String data = content.substring(at, Math.min(length, at + step));
        body.append(chunkFormat.formatted(data.length(), data));
      }
      body.append(lastChunk);
    }
    return body.append(after).toString().getBytes(ISO_8859_1);
  }
}
