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
    if (text.length() == 0) {
      return;
    }
    String before = text.substring(1);
    text.setLength(0);
    for (QueryParameter parameter : QueryParameter.split(before)) {
      if (!parameter.name().equals(name)) {
        add(parameter.name(), parameter.value());
      }
    }
  }

  void appendTo(StringBuilder url) {
    url.append(text);
  }
}
