package dev.tern.internal.url;

import org.jspecify.annotations.Nullable;

/**
 * Recognises, in one pass, the usual URL that is canonical already, so that the caller's string is
 * kept as it is. Anything in doubt is left to {@link LinkParser}.
 */
final class CanonicalScanner {
  private CanonicalScanner() {}

  /** Returns the URL, or null if {@code text} needs the full parser. */
  static @Nullable Url scan(String text) {
    boolean https = text.startsWith("https://");
    if (!https && !text.startsWith("http://")) {
      return null;
    }
    int hostStart = https ? 8 : 7;
    int hostEnd = Hosts.endOfPlainName(text, hostStart);
    int length = text.length();
    if (hostEnd < 0 || hostEnd == length) {
      return null;
    }

    int port = https ? 443 : 80;
    int pathStart = hostEnd;
    if (text.charAt(hostEnd) == ':') {
      pathStart = text.indexOf('/', hostEnd);
      int written = pathStart < 0 ? -1 : LinkParser.portNumber(text, hostEnd + 1, pathStart);
      if (written < 0 || written == port || text.charAt(hostEnd + 1) == '0') {
        return null;
      }
      port = written;
    } else if (text.charAt(hostEnd) != '/') {
      return null;
    }

    int pathEnd = endOfPlainPath(text, pathStart);
    int queryEnd = pathEnd;
    if (pathEnd < length && text.charAt(pathEnd) == '?') {
      while (queryEnd < length && Escaping.QUERY.allows(text.charAt(queryEnd))) {
        queryEnd++;
      }
    }
    if (queryEnd < length) {
      return null;
    }
    String host = text.substring(hostStart, hostEnd);
    return new Url(text, host, port, hostStart, pathStart, pathEnd, queryEnd);
  }

  /** Stops at a character that is no plain path, or at what may be a dot segment. */
  private static int endOfPlainPath(String text, int start) {
    char previous = 0;
    for (int i = start; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c != '/' && !Escaping.PATH_SEGMENT.allows(c)) {
        return i;
      }
      if (previous == '/' && (c == '.' || (c == '%' && text.regionMatches(true, i, "%2e", 0, 3)))) {
        return i;
      }
      previous = c;
    }
    return text.length();
  }
}
