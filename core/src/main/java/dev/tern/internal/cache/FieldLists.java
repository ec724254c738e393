package dev.tern.internal.cache;

import dev.tern.internal.text.Tokens;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import okhttp3.Headers;

/** Reads fields that are comma-separated lists of case-insensitive tokens (RFC 9110 §5.6.1). */
final class FieldLists {
  private FieldLists() {}

  /** Returns the members of all lines of a field, in lower case. */
  static List<String> members(Headers headers, String name) {
    List<String> lines = headers.values(name);
    return lines.isEmpty() ? Collections.emptyList() : members(String.join(",", lines));
  }

  static List<String> members(String value) {
    List<String> members = new ArrayList<>();
    for (int start = 0; start < value.length(); ) {
      int end = Tokens.findAny(value, start, ",");
      String member = value.substring(start, end).trim();
      if (!member.isEmpty()) {
        members.add(member.toLowerCase(Locale.ROOT));
      }
      start = end + 1;
    }
    return members;
  }

  /** Reads digits as a number that stops growing at {@code limit}. Anything else gives -1. */
  static long number(String digits, long limit) {
    long number = digits.isEmpty() ? -1 : 0;
    for (int i = 0; i < digits.length(); i++) {
      int digit = digits.charAt(i) - '0';
      if (digit < 0 || digit > 9) {
        return -1;
      }
      number = number > (limit - digit) / 10 ? limit : number * 10 + digit;
    }
    return number;
  }
}
