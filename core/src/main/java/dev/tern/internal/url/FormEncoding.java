package dev.tern.internal.url;

import java.nio.charset.Charset;

/** The {@code application/x-www-form-urlencoded} form of a name or value. */
public final class FormEncoding {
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
      if ((c < 128 && Character.isLetterOrDigit(c)) || kept.indexOf(c) >= 0) {
        out.append(c);
      } else if (c == ' ') {
        out.append('+');
      } else if (dropped.indexOf(c) < 0) {
        for (byte b : text.substring(i, next).getBytes(charset)) {
          Escaping.appendByte(out, b);
        }
      }
    }
    return out.toString();
  }
}
