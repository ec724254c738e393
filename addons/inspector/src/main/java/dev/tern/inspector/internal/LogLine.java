package dev.tern.inspector.internal;

/** A call in one line: method, URL, status, time and size. */
public final class LogLine {
  private LogLine() {}

  public static String of(CallRecord call) {
    StringBuilder line = new StringBuilder();
    line.append(call.request.method()).append(' ').append(call.redaction.url(call.request.url()));
    if (call.response != null) {
      line.append(' ').append(call.response.code());
    }
    if (call.failure != null) {
      line.append(" failed: ").append(call.redaction.text(call.failure.split("\n", 2)[0]));
    }
    line.append(" (").append(call.duration() / 1_000_000).append(" ms, ");
    line.append(call.end < 0 ? "streaming" : size(call.size())).append(')');
    // A peer's words must not start a line of their own, or steer a terminal.
    for (int i = 0; i < line.length(); i++) {
      if (steersDisplay(line.charAt(i))) {
        line.setCharAt(i, '?');
      }
    }
    return line.toString();
  }

  /** Whether {@code c} is a control, breaks a line, or reorders the text after it. */
  static boolean steersDisplay(char c) {
    return Character.isISOControl(c)
        || (c >= 0x2028 && c <= 0x202E)
        || (c >= 0x2066 && c <= 0x2069);
  }

  private static String size(long bytes) {
    if (bytes < 1000) {
      return bytes + " B";
    }
    long tenths = bytes < 1_000_000 ? bytes / 100 : bytes / 100_000;
    return tenths / 10 + "." + tenths % 10 + (bytes < 1_000_000 ? " kB" : " MB");
  }
}
