package dev.tern.internal.url;

import dev.tern.internal.text.Tokens;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An encoded query being edited. Every argument is canonical, encoded text. */
public final class QueryDraft {
  /** The query with its question mark, or empty when there is none. */
  private final StringBuilder text = new StringBuilder();

  /** Removals not yet made: each name, and the length of the text to which its removal applies. */
  private final Map<String, Integer> removals = new HashMap<>();

  /** The length at which they are made, so that each costs a constant share of one pass. */
  private int sweepAt;

  /** Replaces the whole query. Null removes it. */
  public void set(@Nullable String query) {
    text.setLength(0);
    removals.clear();
    sweepAt = 0;
    if (query != null) {
      text.append('?').append(query);
    }
  }

  /** Adds a parameter at the end. */
  public void add(String name, @Nullable String value) {
    text.append(text.length() == 0 ? '?' : '&').append(name);
    if (value != null) {
      text.append('=').append(value);
    }
  }

  /** Removes each parameter whose name is spelled exactly so. */
  public void removeAll(String name) {
    if (text.length() == 0) {
      return;
    }
    removals.put(name, text.length());
    if (text.length() >= sweepAt) {
      sweep();
    }
  }

  private void sweep() {
    String before = text.toString();
    text.setLength(0);
    // Each range is a parameter with the question mark or ampersand before it.
    for (int start = 0, end; start < before.length(); start = end) {
      int nameEnd = Tokens.findAny(before, start + 1, "=&");
      end = Tokens.findAny(before, nameEnd, "&");
      if (start >= removals.getOrDefault(before.substring(start + 1, nameEnd), 0)) {
        text.append(text.length() == 0 ? '?' : '&').append(before, start + 1, end);
      }
    }
    removals.clear();
    sweepAt = 2 * text.length();
  }

  @Override
  public String toString() {
    StringBuilder query = new StringBuilder();
    appendTo(query);
    return query.toString();
  }

  void appendTo(StringBuilder url) {
    if (!removals.isEmpty()) {
      sweep();
    }
    url.append(text);
  }
}
