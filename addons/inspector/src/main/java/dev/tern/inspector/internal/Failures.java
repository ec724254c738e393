package dev.tern.inspector.internal;

/** Puts a failure into words, since the exception itself may hold any amount of memory. */
final class Failures {
  private static final int MOST_CAUSES = 8;
  private static final int LONGEST_MESSAGE = 4096;

  private Failures() {}

  static String describe(Throwable failure) {
    StringBuilder text = new StringBuilder();
    try {
      Throwable cause = failure;
      for (int i = 0; cause != null && i < MOST_CAUSES; i++, cause = cause.getCause()) {
        append(text, i == 0 ? "" : "\nCaused by ", cause);
      }
      Throwable[] others = failure.getSuppressed();
      for (int i = 0; i < Math.min(others.length, MOST_CAUSES); i++) {
        append(text, "\nAlso ", others[i]);
      }
    } catch (RuntimeException e) {
      text.append(" (its description failed)");
    }
    return text.toString();
  }

  private static void append(StringBuilder text, String prefix, Throwable failure) {
    text.append(prefix).append(failure.getClass().getName());
    String message = failure.getMessage();
    if (message != null) {
      text.append(": ").append(message.length() <= LONGEST_MESSAGE ? message : startOf(message));
    }
  }

  /** A login is known by the @ that follows it, so a cut must not fall before that. */
  private static String startOf(String message) {
    int authority = message.lastIndexOf("://", LONGEST_MESSAGE - 3) + 3;
    int at = message.indexOf('@', authority);
    int slash = message.indexOf('/', authority);
    boolean inLogin = authority >= 3 && at >= LONGEST_MESSAGE && (slash < 0 || slash > at);
    return message.substring(0, inLogin ? authority : LONGEST_MESSAGE);
  }
}
