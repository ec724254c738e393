package dev.tern.mockwebserver.internal;

/** Makes and takes apart the status lines of mock responses. */
public final class StatusLines {
  private static final String[] CLASSES = {
    "Informational", "OK", "Redirection", "Client Error", "Server Error"
  };

  private StatusLines() {}

  public static String of(int code) {
    String reason = code >= 100 && code < 600 ? CLASSES[code / 100 - 1] : "Mock Response";
    return "HTTP/1.1 " + code + " " + reason;
  }

  public static int code(String line) {
    return Integer.parseInt(words(line)[1]);
  }

  public static String reason(String line) {
    String[] words = words(line);
    return words.length > 2 ? words[2] : "";
  }

  private static String[] words(String line) {
    String[] words = line.split(" ", 3);
    if (words.length < 2) {
      throw new IllegalArgumentException("Unexpected status: " + line);
    }
    return words;
  }
}
