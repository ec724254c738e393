package dev.tern.internal.url;

import org.jspecify.annotations.Nullable;

/** An encoded query being edited. Every argument is canonical, encoded text. */
public final class QueryDraft {
  /** The query with its question mark, or empty when there is none. */
  private final StringBuilder text = new StringBuilder();

  /** Replaces the whole query. Null removes it. */
  public void set(@Nullable String query) {
    text.setLength(0);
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
    String before = text.toString();
    text.setLength(0);
    int copied = 0;
    // Each range is a parameter with the question mark or ampersand before it.
    for (int start = 0, end; start < before.length(); start = end) {
      int next = before.indexOf('&', start + 1);
      end = next < 0 ? before.length() : next;
      int nameEnd = start + 1 + name.length();
      if (before.startsWith(name, start + 1) && (nameEnd == end || before.charAt(nameEnd) == '=')) {
        text.append(before, copied, start);
        copied = end;
      }
    }
    if (text.append(before.substring(copied)).length() > 0) {
      text.setCharAt(0, '?');
    }
  }

  void appendTo(StringBuilder url) {
    url.append(text);
  }
}
