package dev.tern.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import okio.Buffer;

/** The {@code application/x-www-form-urlencoded} form of a name or value. */
public final class FormEncoding {
  private static final String HEX = "0123456789ABCDEF";

  private FormEncoding() {}

  /** Escapes all but letters, digits and {@code *-._}, and writes a space as a plus. */
  public static String encode(String text, Charset charset) {
    return escape(text, charset, "*-._", "");
  }

  /** Like {@link #encode} for text that is encoded already: escapes and pluses stay. */
  public static String repair(String text, Charset charset) {
    return escape(text, charset, "*-._%+", "\t\n\f\r");
  }

  private static String escape(String text, Charset charset, String kept, String dropped) {
    StringBuilder out = new StringBuilder(text.length());
    for (int i = 0, next; i < text.length(); i = next) {
      next = text.offsetByCodePoints(i, 1);
      char c = text.charAt(i);
      if (Tokens.isLetter(c) || Tokens.isDigit(c) || kept.indexOf(c) >= 0) {
        out.append(c);
      } else if (c == ' ') {
        out.append('+');
      } else if (dropped.indexOf(c) < 0) {
        for (byte b : text.substring(i, next).getBytes(charset)) {
          out.append('%').append(HEX.charAt((b >> 4) & 15)).append(HEX.charAt(b & 15));
        }
      }
    }
    return out.toString();
  }

  /** Undoes the encoding, reading the bytes as UTF-8. A malformed escape stays as it is. */
  public static String decode(String encoded) {
    byte[] in = encoded.getBytes(UTF_8);
    Buffer out = new Buffer();
    for (int i = 0; i < in.length; i++) {
      int escaped =
          in[i] == '%' && i + 2 < in.length
              ? (Character.digit(in[i + 1], 16) << 4) | Character.digit(in[i + 2], 16)
              : -1;
      if (escaped >= 0) {
        out.writeByte(escaped);
        i += 2;
      } else {
        out.writeByte(in[i] == '+' ? ' ' : in[i]);
      }
    }
    return out.readUtf8();
  }
}
