package dev.tern.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.StringJoiner;

/** The streams and environment that a command runs with. */
record Shell(
    InputStream in,
    OutputStream out,
    PrintStream err,
    Map<String, String> environment,
    boolean outIsTerminal,
    boolean errIsTerminal) {

  static Shell ofProcess() {
    // System.out would hide a closed pipe or a full disk.
    OutputStream out = new FileOutputStream(FileDescriptor.out);
    return new Shell(System.in, out, System.err, System.getenv(), isTerminal(1), isTerminal(2));
  }

  /** Java can tell only whether input and output are both a terminal. Linux tells more. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isTerminal(int descriptor) {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException notLinux) {
      return System.console() != null;
    }
  }

  void print(String text) throws Failure {
    try {
      out.write(text.getBytes(UTF_8));
    } catch (IOException e) {
      throw Failure.writing("the output", e);
    }
  }

  /** Writes one line to standard error. */
  void note(String text) {
    String[] lines = text.split("\\R+", -1);
    StringJoiner line = new StringJoiner(" ");
    for (String part : lines) {
      line.add(lines.length == 1 ? part : part.strip());
    }
    err.println(harmless(line.toString()));
  }

  /** Returns a peer's text without the characters that would steer a terminal, or reorder it. */
  static String harmless(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cs}\\u202a-\\u202e\\u2066-\\u2069&&[^\t\r\n]]", "?");
  }
}
