package dev.tern.internal.http2;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The rules for the fields of a request (RFC 9113 §8.2 and §8.3), over alternating names and
 * values. A malformed message ends only its stream. No reason quotes the value of a regular field.
 */
public final class Fields {
  private static final int MAX_QUOTED = 256;

  private Fields() {}

  /** Checks the pseudo-headers that start a request, and returns them by name. */
  public static Map<String, String> requestPseudoHeaders(int streamId, List<String> fields)
      throws Violation {
    Map<String, String> found = new HashMap<>();
    for (int i = 0; i < fields.size() && fields.get(i).startsWith(":"); i += 2) {
      String name = fields.get(i);
      boolean known =
          switch (name) {
            case ":method", ":scheme", ":authority", ":path" -> true;
            default -> false;
          };
      if (!known || found.put(name, checkValue(streamId, name, fields.get(i + 1))) != null) {
        throw malformed(streamId, "an unexpected " + printable(name));
      }
    }
    List<String> required =
        "CONNECT".equals(found.get(":method"))
            ? List.of(":authority")
            : List.of(":method", ":scheme", ":path");
    for (String name : required) {
      if (found.getOrDefault(name, "").isEmpty()) {
        throw malformed(streamId, "a request without " + name);
      }
    }
    return found;
  }

  /**
   * Checks and returns the fields that follow {@code pseudoHeaderCount} pseudo-headers. Where the
   * meaning is plain, sloppiness is mended: values are trimmed, and the fields of an HTTP/1.1
   * connection are dropped.
   */
  public static String[] regular(int streamId, List<String> fields, int pseudoHeaderCount)
      throws Violation {
    List<String> kept = new ArrayList<>(fields.size());
    for (int i = pseudoHeaderCount * 2; i < fields.size(); i += 2) {
      String name = checkName(streamId, fields.get(i));
      String value = checkValue(streamId, name, fields.get(i + 1));
      if (!isConnectionSpecific(name, value)) {
        kept.add(name);
        kept.add(value);
      }
    }
    return kept.toArray(new String[0]);
  }

  /** Whether HTTP/2 forbids this field (§8.2.2). The name may be in any case. */
  public static boolean isConnectionSpecific(String name, String value) {
    return switch (name.length()) {
      case 2 -> name.equalsIgnoreCase("te") && !value.equalsIgnoreCase("trailers");
      case 7 -> name.equalsIgnoreCase("upgrade");
      case 10 -> name.equalsIgnoreCase("connection") || name.equalsIgnoreCase("keep-alive");
      case 16 -> name.equalsIgnoreCase("proxy-connection");
      case 17 -> name.equalsIgnoreCase("transfer-encoding");
      default -> false;
    };
  }

  /**
   * Returns the declared length, or -1 if there is none. A length may be repeated (RFC 9110 §8.6),
   * but not contradicted.
   */
  public static long contentLength(int streamId, String[] fields) throws Violation {
    long length = -1;
    for (int i = 0; i < fields.length; i += 2) {
      if (!fields[i].equals("content-length")) {
        continue;
      }
      String list = fields[i + 1];
      for (int start = 0; start <= list.length(); ) {
        int comma = list.indexOf(',', start);
        int end = comma < 0 ? list.length() : comma;
        String item = list.substring(start, end).trim();
        long value = parseDigits(item, 0, item.length());
        if (value < 0) {
          throw malformed(streamId, "a content-length that is not a number");
        }
        if (length >= 0 && value != length) {
          throw malformed(streamId, "a content-length of both " + length + " and " + value);
        }
        length = value;
        start = end + 1;
      }
    }
    return length;
  }

  /** Returns -1 unless the range holds only digits, whose value fits a long. */
  static long parseDigits(String text, int start, int end) {
    long value = start < end ? 0 : -1;
    for (int i = start; i < end; i++) {
      int digit = text.charAt(i) - '0';
      if (digit < 0 || digit > 9 || value > (Long.MAX_VALUE - digit) / 10) {
        return -1;
      }
      value = value * 10 + digit;
    }
    return value;
  }

  private static String checkName(int streamId, String name) throws Violation {
    boolean valid = !name.isEmpty();
    for (int i = 0; valid && i < name.length(); i++) {
      char c = name.charAt(i);
      valid = c > ' ' && c < 0x7F && c != ':' && (c < 'A' || c > 'Z');
    }
    if (!valid) {
      throw malformed(streamId, "an invalid or misplaced field name \"" + printable(name) + "\"");
    }
    return name;
  }

  private static String checkValue(int streamId, String name, String value) throws Violation {
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      if (c <= '\r' && (c == 0 || c == '\n' || c == '\r')) {
        throw malformed(streamId, "a NUL or a line break in the value of " + printable(name));
      }
    }
    return value.trim();
  }

  /** Makes a peer's text safe to put in a message. */
  static String printable(String text) {
    char[] chars = text.substring(0, Math.min(text.length(), MAX_QUOTED)).toCharArray();
    for (int i = 0; i < chars.length; i++) {
      if (chars[i] < ' ' || chars[i] > '~') {
        chars[i] = '?';
      }
    }
    return new String(chars);
  }

  static Violation malformed(int streamId, String reason) {
    return Violation.ofStream(streamId, ErrorCode.PROTOCOL_ERROR, reason);
  }
}
