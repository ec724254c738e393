package dev.tern.internal.url;

import java.net.URI;

/** Converts a URL to a {@link URI}, whose grammar (RFC 2396) is stricter. */
public final class JavaUris {
  private JavaUris() {}

  /** Returns {@code url} with what a URI forbids escaped or, where escapes cannot go, dropped. */
  public static URI of(Url url) {
    String text = url.toString();
    StringBuilder out = new StringBuilder(text.length());
    boolean rewroteFragment = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean inFragment = i > url.queryEnd();
      boolean forbidden =
          switch (c) {
            case '%' -> !startsEscape(text, i);
            case '[', ']' -> i >= url.pathStart() && i < url.pathEnd();
            case '#' -> inFragment;
            case ' ', '"', '<', '>', '\\', '^', '`', '{', '|', '}' -> true;
            default -> c > 127 && (Character.isISOControl(c) || Character.isSpaceChar(c));
          };
      if (!forbidden) {
        out.append(c);
        continue;
      }
      boolean inHost = i < url.pathStart() && c != '%';
      boolean invisible = c > 127 && (Character.isISOControl(c) || Character.isWhitespace(c));
      if (!inHost && !invisible) {
        Escaping.appendEscaped(out, c);
        rewroteFragment |= inFragment;
      }
    }
    return URI.create(rewroteFragment ? Escaping.wellFormed(out.toString()) : out.toString());
  }

  private static boolean startsEscape(String text, int percent) {
    return percent + 2 < text.length()
        && Escaping.hexDigit(text.charAt(percent + 1)) >= 0
        && Escaping.hexDigit(text.charAt(percent + 2)) >= 0;
  }
}
