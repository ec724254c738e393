package dev.tern.internal.http1;

import dev.tern.internal.text.HeaderBytes;
import java.net.ProtocolException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Reads a start line and fields up to the blank line (RFC 9112 §2), from bytes in pieces of any
 * size. It accepts what browsers do: bare LF, folded lines, space before the colon, blank lines
 * before the start; and it passes over lines that are no field.
 *
 * <p>Successive messages on a connection mostly repeat their fields, so where the bytes equal the
 * previous message's text in the same place, that string is used again.
 */
public final class HeadParser {
  public static final int MAX_BYTES = 256 * 1024;

  private static final int LONGEST_REMEMBERED = 4 * 1024;
  private static final String[] NO_FIELDS = {};
  private static final byte[] NO_BYTES = {};

  private final boolean hasStartLine;
  private String startLine = "";
  private String[] fields = NO_FIELDS;
  private int length;
  private boolean started;
  private boolean done;
  private int byteCount;

  /** The start of a line whose end has not come. */
  private byte[] partial = NO_BYTES;

  private int partialLength;

  /** Collects folded lines, so that joining many takes linear time. */
  private @Nullable StringBuilder folded;

  /** Makes a parser of message heads, or with {@code hasStartLine} false, of trailers. */
  public HeadParser(boolean hasStartLine) {
    this.hasStartLine = hasStartLine;
  }

  /** Takes another connection's message as the previous one, so that the two share strings. */
  public void resemble(String otherStartLine, String[] otherFields) {
    startLine = otherStartLine;
    fields = otherFields.clone();
  }

  /** Whether the message is short enough to be worth keeping for its strings. */
  public boolean isSmall() {
    return byteCount <= LONGEST_REMEMBERED;
  }

  /** Gets ready for the next message. */
  public void reset() {
    if (!isSmall()) {
      fields = NO_FIELDS;
    }
    partial = NO_BYTES;
    partialLength = 0;
    length = 0;
    byteCount = 0;
    started = false;
    done = false;
  }

  /** Takes bytes up to {@code end} or the end of the head. Returns the first index not taken. */
  public int feed(byte[] bytes, int start, int end) throws ProtocolException {
    int position = start;
    while (position < end && !done) {
      int lineFeed = position;
      while (lineFeed < end && bytes[lineFeed] != '\n') {
        lineFeed++;
      }
      int next = Math.min(lineFeed + 1, end);
      byteCount += next - position;
      if (byteCount > MAX_BYTES) {
        throw new ProtocolException("The headers passed the limit of 256 KiB");
      }
      if (lineFeed == end) {
        keep(bytes, position, end);
      } else if (partialLength == 0) {
        line(bytes, position, lineFeed);
      } else {
        keep(bytes, position, lineFeed);
        line(partial, 0, partialLength);
        partialLength = 0;
      }
      position = next;
    }
    return position;
  }

  /** Takes the end of the input for the blank line. Returns false if it has cut a line short. */
  boolean finish() {
    if (partialLength == 0 || (partialLength == 1 && partial[0] == '\r')) {
      line(NO_BYTES, 0, 0);
    }
    return done;
  }

  public boolean hasStarted() {
    return started;
  }

  public boolean isDone() {
    return done;
  }

  public String startLine() {
    return startLine;
  }

  /** Returns the names and values in turn, in a new array. */
  public String[] fields() {
    return Arrays.copyOf(fields, length);
  }

  private void keep(byte[] bytes, int start, int end) {
    int needed = partialLength + end - start;
    if (needed > partial.length) {
      partial = Arrays.copyOf(partial, Math.max(needed, partial.length * 2));
    }
    System.arraycopy(bytes, start, partial, partialLength, end - start);
    partialLength = needed;
  }

  private void line(byte[] bytes, int start, int lineFeed) {
    int end = lineFeed > start && bytes[lineFeed - 1] == '\r' ? lineFeed - 1 : lineFeed;
    if (hasStartLine && !started) {
      started = end > start;
      startLine = started ? text(bytes, start, end, startLine) : startLine;
    } else if (end > start && isBlank(bytes[start]) && length > 0) {
      String more = trimmed(bytes, start, end, "");
      if (!more.isEmpty() && !hasWholeLength()) {
        folded = folded != null ? folded : new StringBuilder();
        folded.append(' ').append(more);
      }
    } else {
      if (folded != null) {
        fields[length - 1] = (fields[length - 1] + folded).trim();
        folded = null;
      }
      done = end == start;
      field(bytes, start, end);
    }
  }

  /** Whether the last field is a length, which a stray indented line must not spoil. */
  private boolean hasWholeLength() {
    return !fields[length - 1].isEmpty() && fields[length - 2].equalsIgnoreCase("Content-Length");
  }

  private void field(byte[] bytes, int start, int end) {
    int colon = start;
    while (colon < end && bytes[colon] != ':') {
      colon++;
    }
    if (colon == end) {
      return;
    }
    if (length == fields.length) {
      fields = Arrays.copyOf(fields, Math.max(16, length * 2));
      Arrays.fill(fields, length, fields.length, "");
    }
    fields[length] = trimmed(bytes, start, colon, fields[length]);
    if (!fields[length].isEmpty()) {
      fields[length + 1] = trimmed(bytes, colon + 1, end, fields[length + 1]);
      length += 2;
    }
  }

  private static String trimmed(byte[] bytes, int start, int end, String previous) {
    while (start < end && (isBlank(bytes[start]) || isForbidden(bytes[start]))) {
      start++;
    }
    while (end > start && (isBlank(bytes[end - 1]) || isForbidden(bytes[end - 1]))) {
      end--;
    }
    return text(bytes, start, end, previous);
  }

  private static String text(byte[] bytes, int start, int end, String previous) {
    if (previous.length() == end - start) {
      int same = 0;
      while (same < previous.length() && previous.charAt(same) == bytes[start + same]) {
        same++;
      }
      if (same == previous.length()) {
        return previous;
      }
    }
    // RFC 9110 §5.5: a bare CR or a NUL becomes a space.
    return HeaderBytes.decode(bytes, start, end).replace('\r', ' ').replace('\0', ' ');
  }

  private static boolean isBlank(byte b) {
    return b == ' ' || b == '\t';
  }

  private static boolean isForbidden(byte b) {
    return b == '\r' || b == 0;
  }
}
