package dev.tern.internal.text;

import java.util.Locale;

/** What a program may put into a header field, and which fields must never be printed. */
public final class HeaderRules {
  private HeaderRules() {}

  /** Refuses a name that is empty or holds anything but visible ASCII. */
  public static void checkName(String name) {
    if (name.isEmpty()) {
      throw new IllegalArgumentException("name is empty");
    }
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) <= ' ' || name.charAt(i) > '~') {
        throw new IllegalArgumentException(describeChar(name, i) + " in header name: " + name);
      }
    }
  }

  /** Refuses a value with anything but printable ASCII, tabs and opaque bytes. */
  public static void checkValue(String name, String value) {
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      if ((c < ' ' || c > '~') && c != '\t' && !HeaderBytes.isOpaqueByte(value, i)) {
        throw badValue(name, value, i);
      }
    }
  }

  /** Refuses only what could end the field early: CR, LF and NUL (RFC 9110 §5.5). */
  public static void checkSingleLine(String name, String value) {
    int index = indexOfLineBreak(value);
    if (index >= 0) {
      throw badValue(name, value, index);
    }
  }

  /** Returns the index of the first CR, LF or NUL, or -1. */
  public static int indexOfLineBreak(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\r' || c == '\n' || c == 0) {
        return i;
      }
    }
    return -1;
  }

  /** Whether a field of this name carries credentials. */
  public static boolean isSecret(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "authorization", "proxy-authorization", "cookie", "set-cookie" -> true;
      default -> false;
    };
  }

  /** Returns {@code value}, or a mask if it is a secret. */
  public static String printable(String name, String value) {
    return isSecret(name) ? "██" : value;
  }

  /** Starts a message about the character that made {@code text} unacceptable. */
  public static String describeChar(String text, int index) {
    return String.format(
        Locale.ROOT, "Unexpected char %#04x at %d", (int) text.charAt(index), index);
  }

  private static IllegalArgumentException badValue(String name, String value, int index) {
    String problem = describeChar(value, index) + " in " + name + " value";
    return new IllegalArgumentException(isSecret(name) ? problem : problem + ": " + value);
  }
}
