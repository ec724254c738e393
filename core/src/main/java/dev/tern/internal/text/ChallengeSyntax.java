package dev.tern.internal.text;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Steps through the challenges of one {@code WWW-Authenticate} or {@code Proxy-Authenticate} value
 * (RFC 9110 §11.2). It stops at the first malformed challenge.
 */
public final class ChallengeSyntax {
  private final String text;
  private int position;
  private String scheme = "";
  private Map<@Nullable String, String> parameters = new LinkedHashMap<>();

  public ChallengeSyntax(String text) {
    this.text = text;
  }

  /** Moves to the next challenge, and returns false if there is none. */
  public boolean next() {
    skipSeparators();
    scheme = token();
    parameters = new LinkedHashMap<>();
    if (scheme.isEmpty()) {
      return false;
    }
    if (!atElementEnd() && readToken68()) {
      return true;
    }
    while (true) {
      skipSeparators();
      int start = position;
      String name = token();
      position = Tokens.skipBlanks(text, position);
      if (name.isEmpty() || !text.startsWith("=", position)) {
        // What follows is the next challenge's scheme, the end, or rubbish.
        position = start;
        return true;
      }
      position = Tokens.skipBlanks(text, position + 1);
      String value = text.startsWith("\"", position) ? quotedString() : bareValue();
      if (value == null || !atElementEnd() || parameters.put(name, value) != null) {
        return false;
      }
    }
  }

  public String scheme() {
    return scheme;
  }

  /** Returns the parameters in order. A bare token68 has the key null. */
  public Map<@Nullable String, String> parameters() {
    return parameters;
  }

  private boolean readToken68() {
    int start = Tokens.skipBlanks(text, position);
    int end = Tokens.tokenEnd(text, start);
    while (text.startsWith("/", end)) {
      end = Tokens.tokenEnd(text, end + 1);
    }
    position = Tokens.skipAny(text, end, "=");
    if (end > start && atElementEnd()) {
      parameters.put(null, text.substring(start, position));
      return true;
    }
    position = start;
    return false;
  }

  private @Nullable String quotedString() {
    StringBuilder value = new StringBuilder();
    for (int i = position + 1; i < text.length(); i++) {
      if (text.charAt(i) == '"') {
        position = i + 1;
        return value.toString();
      }
      if (text.charAt(i) == '\\' && i + 1 < text.length()) {
        i++;
      }
      value.append(text.charAt(i));
    }
    return null;
  }

  /** Takes more than a token, since servers leave URLs and Base64 unquoted. */
  private @Nullable String bareValue() {
    int start = position;
    position = Tokens.findAny(text, start, ", \t");
    return position > start ? text.substring(start, position) : null;
  }

  private String token() {
    int start = position;
    position = Tokens.tokenEnd(text, start);
    return text.substring(start, position);
  }

  private boolean atElementEnd() {
    int next = Tokens.skipBlanks(text, position);
    return next == text.length() || text.charAt(next) == ',';
  }

  private void skipSeparators() {
    position = Tokens.skipAny(text, position, ", \t");
  }
}
