package dev.tern.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Takes a media type apart (RFC 9110 §8.3.1). */
public final class MediaTypeSyntax {
  private final String text;
  private final List<String> parameters = new ArrayList<>(2);
  private final int slash;
  private final int subtypeEnd;
  private final @Nullable String problem;

  public MediaTypeSyntax(String text) {
    this.text = text;
    slash = wordEnd(0);
    subtypeEnd = slash > 0 && text.startsWith("/", slash) ? wordEnd(slash + 1) : 0;
    problem = subtypeEnd > slash + 1 ? readParameters() : "No subtype found for: \"" + text + '"';
  }

  /** Returns why the text is not a media type, or null if it is one. */
  public @Nullable String problem() {
    return problem;
  }

  public String type() {
    return text.substring(0, slash).toLowerCase(Locale.ROOT);
  }

  public String subtype() {
    return text.substring(slash + 1, subtypeEnd).toLowerCase(Locale.ROOT);
  }

  /** Returns names and unquoted values in turn. */
  public String[] parameters() {
    return parameters.toArray(new String[0]);
  }

  private @Nullable String readParameters() {
    int position = subtypeEnd;
    while (position < text.length() && text.charAt(position) == ';') {
      position = readParameter(Tokens.skipAny(text, position + 1, " \t\f\u000b"));
    }
    if (position == text.length()) {
      return null;
    }
    String rest = text.substring(position);
    return "Parameter is not formatted correctly: \"" + rest + "\" for: \"" + text + '"';
  }

  /** Returns the end of the parameter at {@code start}, or {@code start} if there is none. */
  private int readParameter(int start) {
    int equals = wordEnd(start);
    if (equals == start || !text.startsWith("=", equals)) {
      return start;
    }
    int valueStart = equals + 1;
    boolean quoted = text.startsWith("\"", valueStart);
    // A media type becomes a header, so not even quotes may hold a line break.
    int end = quoted ? Tokens.findAny(text, valueStart + 1, "\"\r\n\0") + 1 : wordEnd(valueStart);
    if (quoted ? !text.startsWith("\"", end - 1) : end == valueStart) {
      return start;
    }
    boolean apostrophes =
        end - valueStart > 2 && text.charAt(valueStart) == '\'' && text.charAt(end - 1) == '\'';
    int margin = quoted || apostrophes ? 1 : 0;
    parameters.add(text.substring(start, equals));
    parameters.add(text.substring(valueStart + margin, end - margin));
    return end;
  }

  /** A word is a token that may also hold braces, as a GUID used for a boundary does. */
  private int wordEnd(int start) {
    int end = Tokens.tokenEnd(text, start);
    while (text.startsWith("{", end) || text.startsWith("}", end)) {
      end = Tokens.tokenEnd(text, end + 1);
    }
    return end;
  }
}
