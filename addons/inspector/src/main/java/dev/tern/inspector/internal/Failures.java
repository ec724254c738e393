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
      text.append(": ").append(message, 0, Math.min(message.length(), LONGEST_MESSAGE));
    }
  }
}
