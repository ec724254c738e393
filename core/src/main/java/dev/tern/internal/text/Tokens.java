package dev.tern.internal.text;

/** The lexical pieces that header grammars share (RFC 9110 §5.6). */
public final class Tokens {
  private Tokens() {}

  /** Returns the index of the first character from {@code start} on that no token may hold. */
  public static int tokenEnd(String text, int start) {
    int end = start;
    while (end < text.length() && isTokenChar(text.charAt(end))) {
      end++;
    }
    return end;
  }

  /** Returns the index of the first character from {@code start} on that is no space or tab. */
  public static int skipBlanks(String text, int start) {
    return skipAny(text, start, " \t");
  }

  /** Returns the index of the first character from {@code start} on that is not in {@code set}. */
  public static int skipAny(String text, int start, String set) {
    int end = start;
    while (end < text.length() && set.indexOf(text.charAt(end)) >= 0) {
      end++;
    }
    return end;
  }

  /** Returns the index of the next character that is in {@code set}, or the text's length. */
  public static int findAny(String text, int start, String set) {
    int end = start;
    while (end < text.length() && set.indexOf(text.charAt(end)) < 0) {
      end++;
    }
    return end;
  }

  /** Removes white space of every kind, no-break spaces included, from both ends. */
  public static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isSpace(text.charAt(start))) {
      start++;
    }
    while (end > start && isSpace(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  static boolean isLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  }

  private static boolean isTokenChar(char c) {
    return isLetter(c) || isDigit(c) || c == '-' || "!#$%&'*+.^_`|~".indexOf(c) >= 0;
  }

  private static boolean isSpace(char c) {
    return (c <= ' ' || c > '~') && (Character.isWhitespace(c) || Character.isSpaceChar(c));
  }
}
