package dev.tern.internal.http1;

import dev.tern.internal.text.Tokens;
import java.net.ProtocolException;

/** The first line of a response (RFC 9112 §4). {@code old} is true for HTTP/1.0. */
public record StatusLine(String text, boolean old, int code, String reason) {
  private static final int LONGEST_QUOTE = 200;

  public static StatusLine parse(String line) throws ProtocolException {
    int versionEnd = Tokens.findAny(line, 0, " \t");
    boolean http =
        versionEnd == 8 && line.regionMatches(true, 0, "HTTP/1.", 0, 7) && isDigit(line, 7);
    // Internet radio servers answer with ICY, which browsers read as HTTP/1.0.
    boolean icy = versionEnd == 3 && line.startsWith("ICY");
    // GPS correction servers (NTRIP) list their streams under this name.
    boolean ntrip = versionEnd == 11 && line.startsWith("SOURCETABLE");
    int at = Tokens.skipBlanks(line, versionEnd);
    if (!(http || icy || ntrip)
        || Tokens.findAny(line, at, " \t") != at + 3
        || !(isDigit(line, at) && isDigit(line, at + 1) && isDigit(line, at + 2))) {
      throw new ProtocolException("Unexpected status line: " + quotable(line));
    }
    return new StatusLine(
        line,
        icy || (http && line.charAt(7) == '0'),
        Integer.parseInt(line.substring(at, at + 3)),
        line.substring(Math.min(at + 4, line.length())));
  }

  /** Whether a final response is still to come. */
  public boolean isInterim() {
    return code / 100 == 1 && code != 101;
  }

  /** Shortens a peer's text and disarms its control characters, for a message. */
  static String quotable(String text) {
    StringBuilder quote = new StringBuilder();
    for (int i = 0; i < Math.min(text.length(), LONGEST_QUOTE); i++) {
      quote.append(Character.isISOControl(text.charAt(i)) ? '?' : text.charAt(i));
    }
    return quote.append(text.length() > LONGEST_QUOTE ? "..." : "").toString();
  }

  private static boolean isDigit(String text, int index) {
    return text.charAt(index) >= '0' && text.charAt(index) <= '9';
  }
}
