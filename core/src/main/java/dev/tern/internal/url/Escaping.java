package dev.tern.internal.url;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tern.internal.text.HeaderBytes;

/** Percent-encoding (RFC 3986 §2.1), with one constant for each place in a URL. */
public enum Escaping {
  USER_INFO(" \"#'/:;<=>?@[\\]^`{|}"),
  PATH_SEGMENT(" \"#/<>?\\^`{|}"),
  /** A whole query, in which {@code &} and {@code =} are syntax. */
  QUERY(" \"#'<>"),
  /** A parameter's name or value that the caller has encoded: only syntax is escaped. */
  ENCODED_PARAMETER(" \"#&'<=>"),
  /** A parameter's name or value as plain text: whatever a server might misread is escaped. */
  PARAMETER(" !\"#$&'(),/:;<=>?@[\\]^`{|}~"),
  FRAGMENT("");

  private static final String HEX = "0123456789ABCDEF";

  @SuppressWarnings("ImmutableEnumChecker") // Only the constructor writes to it.
  private final boolean[] literal = new boolean[128];

  Escaping(String escaped) {
    for (char c = ' '; c < 0x7F; c++) {
      literal[c] = escaped.indexOf(c) < 0;
    }
  }

  /** Whether {@code c} may stand as it is in this place. */
  boolean allows(char c) {
    return c < 128 ? literal[c] : this == FRAGMENT;
  }

  /** Encodes plain text, so that decoding gives it back. */
  public String encode(String text) {
    return escape(text, true);
  }

  /** Completes the encoding of text whose escapes are meant as such. Tabs and line breaks go. */
  public String normalize(String encoded) {
    return escape(encoded, false);
  }

  private String escape(String text, boolean plain) {
    boolean escapePlus = plain && (this == QUERY || this == PARAMETER);
    StringBuilder out = null;
    int copied = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (allows(c) && !(plain && c == '%') && !(escapePlus && c == '+')) {
        continue;
      }
      if (out == null) {
        out = new StringBuilder(text.length() + 16);
      }
      out.append(text, copied, i);
      int codePoint = text.codePointAt(i);
      if (plain || !isLayout(c)) {
        appendEscaped(out, codePoint);
      }
      copied = i + Character.charCount(codePoint);
      i = copied - 1;
    }
    if (out == null) {
      return text;
    }
    String escaped = out.append(text, copied, text.length()).toString();
    return this == FRAGMENT ? wellFormed(escaped) : escaped;
  }

  /** Replaces half a surrogate pair with "?", as OkHttp does in a fragment that it rewrites. */
  static String wellFormed(String text) {
    return new String(text.getBytes(UTF_8), UTF_8);
  }

  /** Whether {@code c} is a tab or a line or page break. */
  static boolean isLayout(char c) {
    return c == '\t' || c == '\n' || c == '\f' || c == '\r';
  }

  /** Appends an escape for each UTF-8 byte of {@code codePoint}. */
  static void appendEscaped(StringBuilder out, int codePoint) {
    if (codePoint < 128) {
      appendByte(out, codePoint);
      return;
    }
    for (byte b : new String(Character.toChars(codePoint)).getBytes(UTF_8)) {
      appendByte(out, b);
    }
  }

  static void appendByte(StringBuilder out, int b) {
    out.append('%').append(HEX.charAt((b >> 4) & 15)).append(HEX.charAt(b & 15));
  }

  /** Escapes the bytes of a header that were not UTF-8, so that the server gets them back. */
  static String escapeOpaqueBytes(String link) {
    StringBuilder out = null;
    int copied = 0;
    for (int i = 0; i < link.length(); i++) {
      if (HeaderBytes.isOpaqueByte(link, i)) {
        if (out == null) {
          out = new StringBuilder();
        }
        appendByte(out.append(link, copied, i), link.charAt(i));
        copied = i + 1;
      }
    }
    return out == null ? link : out.append(link, copied, link.length()).toString();
  }

  /** Decodes escapes as UTF-8. A percent sign that starts no escape stands for itself. */
  public static String decode(String encoded) {
    if (encoded.indexOf('%') < 0) {
      return encoded;
    }
    byte[] bytes = encoded.getBytes(UTF_8);
    int size = 0;
    int next = 0;
    while (next < bytes.length) {
      int b = bytes[next++];
      if (b == '%' && next + 1 < bytes.length) {
        int escaped = hexDigit(bytes[next]) << 4 | hexDigit(bytes[next + 1]);
        if (escaped >= 0) {
          b = escaped;
          next += 2;
        }
      }
      bytes[size++] = (byte) b;
    }
    return new String(bytes, 0, size, UTF_8);
  }

  /** Decodes a part of a query or a form, where a plus sign is a space. */
  public static String decodeQuery(String encoded) {
    return decode(encoded.replace('+', ' '));
  }

  /** Returns the value of an ASCII hexadecimal digit, or -1. */
  static int hexDigit(int c) {
    return c >= 0 && c < 128 ? Character.digit(c, 16) : -1;
  }
}
