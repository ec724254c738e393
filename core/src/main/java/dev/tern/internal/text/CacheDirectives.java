package dev.tern.internal.text;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Steps through the directives of one {@code Cache-Control} value (RFC 9111 §5.2). */
public final class CacheDirectives {
  private final String text;
  private int position;
  private String name = "";
  private @Nullable String argument;

  public CacheDirectives(String text) {
    this.text = text;
  }

  /** Moves to the next directive, and returns false if there is none. */
  public boolean next() {
    if (position >= text.length()) {
      return false;
    }
    int end = Tokens.findAny(text, position, "=,;");
    name = Tokens.trim(text.substring(position, end)).toLowerCase(Locale.ROOT);
    argument = null;
    if (text.startsWith("=", end)) {
      int start = Tokens.skipBlanks(text, end + 1);
      int closingQuote = text.startsWith("\"", start) ? closingQuote(start) : -1;
      end = closingQuote >= 0 ? closingQuote : Tokens.findAny(text, start, ",;");
      argument =
          closingQuote >= 0
              ? text.substring(start + 1, end)
              : Tokens.trim(text.substring(start, end));
    }
    position = end + 1;
    return true;
  }

  /** Returns the index of the next quote that no backslash escapes (RFC 9110 §5.6.4), or -1. */
  private int closingQuote(int opening) {
    int at = Tokens.findAny(text, opening + 1, "\"\\");
    while (text.startsWith("\\", at)) {
      at = Tokens.findAny(text, at + 2, "\"\\");
    }
    return at < text.length() ? at : -1;
  }

  /** Returns the directive's name in lower case. */
  public String name() {
    return name;
  }

  /**
   * Returns the argument clamped to a non-negative int, or {@code otherwise} if it is no number.
   */
  public int seconds(int otherwise) {
    if (argument == null) {
      return otherwise;
    }
    boolean negative = argument.startsWith("-");
    int start = negative || argument.startsWith("+") ? 1 : 0;
    long seconds = 0;
    for (int i = start; i < argument.length(); i++) {
      if (!Tokens.isDigit(argument.charAt(i))) {
        return otherwise;
      }
      seconds = Math.min(seconds * 10 + (argument.charAt(i) - '0'), Integer.MAX_VALUE);
    }
    if (start == argument.length()) {
      return otherwise;
    }
    return negative ? 0 : (int) seconds;
  }
}
