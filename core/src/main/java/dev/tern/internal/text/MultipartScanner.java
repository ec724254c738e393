package dev.tern.internal.text;

import java.io.EOFException;
import java.io.IOException;
import java.net.ProtocolException;
import java.util.ArrayList;
import java.util.List;
import okio.Buffer;
import okio.BufferedSource;
import okio.ByteString;
import org.jspecify.annotations.Nullable;

/** Finds the parts of a multipart stream (RFC 2046 §5.1.1) in constant memory. */
public final class MultipartScanner {
  private static final int MAX_HEADER_BYTES = 256 * 1024;
  private static final int SCAN_WINDOW = 8192;

  private final BufferedSource source;
  private final ByteString delimiter;
  private final ByteString dashBoundary;
  private boolean started;
  private boolean finished;

  /**
   * Whether no content has come since the stream's start or a part's headers. A boundary there
   * needs no line break of its own: it is the first, or it ends a part that has no body.
   */
  private boolean atContentStart = true;

  /** How many of the source's next bytes are known to come before the delimiter. */
  private long content;

  public MultipartScanner(BufferedSource source, String boundary) {
    this.source = source;
    this.delimiter = ByteString.encodeUtf8("\r\n--" + boundary);
    this.dashBoundary = delimiter.substring(2);
  }

  /**
   * Moves to the next part and returns its header names and values in turn, or null after the last
   * part.
   */
  public String @Nullable [] nextPart() throws IOException {
    if (finished) {
      return null;
    }
    while (scan() > 0) {
      source.skip(content);
      content = 0;
    }
    source.skip(atContentStart ? dashBoundary.size() : delimiter.size());
    if (skip(ByteString.encodeUtf8("--"))) {
      if (!started) {
        throw new ProtocolException("expected at least 1 part");
      }
      finished = true;
      return null;
    }
    skipRestOfBoundaryLine();
    started = true;
    atContentStart = true;
    return readHeaders();
  }

  /** Moves some of the current part's body to {@code sink}, or returns -1 at its end. */
  public long read(Buffer sink, long byteCount) throws IOException {
    if (scan() == 0) {
      return -1;
    }
    long count = Math.min(content, byteCount);
    sink.write(source.getBuffer(), count);
    content -= count;
    return count;
  }

  /** Returns a number of bytes that are content, which is 0 only at a delimiter. */
  private long scan() throws IOException {
    if (content == 0 && !(atContentStart && opensWithBoundary())) {
      atContentStart = false;
      if (!comesNext(delimiter)) {
        content = distanceToPossibleDelimiter(source.getBuffer());
      }
    }
    return content;
  }

  /** A part's content may merely begin like its boundary. */
  private boolean opensWithBoundary() throws IOException {
    if (!comesNext(dashBoundary)) {
      return false;
    }
    if (!started || !source.request(dashBoundary.size() + 2L)) {
      return true;
    }
    byte first = source.getBuffer().getByte(dashBoundary.size());
    byte second = source.getBuffer().getByte(dashBoundary.size() + 1L);
    return isBlank(first) || (first == '\r' && second == '\n') || (first == '-' && second == '-');
  }

  /** Waits for no more bytes than it needs to decide, and compares each of them once. */
  private boolean comesNext(ByteString expected) throws IOException {
    for (int i = 0; i < expected.size(); i++) {
      if (!source.request(i + 1L)) {
        EOFException cut = new EOFException();
        cut.initCause(new EOFException("the multipart body ended before its closing boundary"));
        throw cut;
      }
      if (source.getBuffer().getByte(i) != expected.getByte(i)) {
        return false;
      }
    }
    return true;
  }

  /** The first byte is known to be content. */
  private long distanceToPossibleDelimiter(Buffer buffer) {
    long window = Math.min(buffer.size(), SCAN_WINDOW);
    long at = buffer.indexOf((byte) '\r', 1, window);
    while (at >= 0) {
      int comparable = (int) Math.min(delimiter.size(), buffer.size() - at);
      if (buffer.rangeEquals(at, delimiter, 0, comparable)) {
        return at;
      }
      at = buffer.indexOf((byte) '\r', at + 1, window);
    }
    return window;
  }

  private void skipRestOfBoundaryLine() throws IOException {
    while (source.request(1) && isBlank(source.getBuffer().getByte(0))) {
      source.skip(1);
    }
    if (!skip(delimiter.substring(0, 2))) {
      throw new ProtocolException("unexpected characters after boundary");
    }
  }

  private String[] readHeaders() throws IOException {
    List<String> fields = new ArrayList<>();
    long allowance = MAX_HEADER_BYTES;
    while (true) {
      long newline = source.indexOf((byte) '\n', 0, allowance);
      if (newline < 0) {
        throw source.getBuffer().size() < allowance
            ? unendedLine()
            : new ProtocolException("a multipart part's headers exceed the limit of 256 KiB");
      }
      allowance -= newline + 1;
      byte[] bytes = source.readByteArray(newline + 1);
      int end = (int) (newline > 0 && bytes[(int) newline - 1] == '\r' ? newline - 1 : newline);
      if (end == 0) {
        return fields.toArray(new String[0]);
      }
      // RFC 9110 §5.5: a stray CR or NUL becomes a space, so that it cannot travel further.
      String line = HeaderBytes.decode(bytes, 0, end).replace('\r', ' ').replace('\0', ' ');
      int colon = line.indexOf(':', 1);
      int valueStart = colon >= 0 ? colon + 1 : line.startsWith(":") ? 1 : 0;
      fields.add(line.substring(0, Math.max(colon, 0)));
      fields.add(Tokens.trim(line.substring(valueStart)));
    }
  }

  /** Programs match on Okio's words, so ours go in the cause. */
  private EOFException unendedLine() {
    Buffer line = source.getBuffer();
    String start = line.snapshot((int) Math.min(line.size(), 32)).hex();
    EOFException failure =
        new EOFException("\\n not found: limit=" + line.size() + " content=" + start + "\u2026");
    failure.initCause(new EOFException("the multipart body ended within a part's headers"));
    return failure;
  }

  private boolean skip(ByteString expected) throws IOException {
    boolean found = source.rangeEquals(0, expected);
    if (found) {
      source.skip(expected.size());
    }
    return found;
  }

  private static boolean isBlank(byte b) {
    return b == ' ' || b == '\t';
  }
}
