package dev.tern.forwarders;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One entry of a table, whose grammar is in this module's README. */
record Entry(int line, boolean needsKotlin, String keyword, String text) {
  static List<Entry> parse(List<String> lines) {
    List<Entry> entries = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      int number = i + 1;
      StringBuilder joined = new StringBuilder(lines.get(i).strip());
      if (joined.isEmpty() || joined.charAt(0) == '#') {
        continue;
      }
      while (i + 1 < lines.size() && lines.get(i + 1).startsWith("    ")) {
        joined.append(' ').append(lines.get(++i).strip());
      }
      String whole = joined.toString();
      String[] words = whole.replaceFirst("^kotlin ", "").split(" ", 2);
      String text = words.length > 1 ? words[1] : "";
      entries.add(new Entry(number, whole.startsWith("kotlin "), words[0], text));
    }
    return entries;
  }

  /** Returns the error for an entry of {@code table} that could not be applied. */
  IllegalArgumentException refused(String table, Exception cause) {
    return new IllegalArgumentException("line " + line + " of " + table + ": " + cause, cause);
  }

  static Matcher match(Pattern pattern, String text) {
    Matcher matcher = pattern.matcher(text);
    if (!matcher.matches()) {
      throw new IllegalArgumentException("cannot read '" + text + "'");
    }
    return matcher;
  }
}
