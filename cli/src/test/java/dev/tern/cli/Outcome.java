package dev.tern.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.testing.Prerequisites;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** What a command did. Each character of {@code out} is one byte. */
record Outcome(int exit, String out, String err) {
  /** Tern's command line, in this process, or the real curl. */
  enum Program {
    TERN,
    CURL;

    Outcome run(String... arguments) {
      return run(Map.of(), "", arguments);
    }

    Outcome run(Map<String, String> environment, String input, String... arguments) {
      if (this == TERN) {
        return tern(environment, input, false, false, arguments);
      }
      List<String> command = new ArrayList<>();
      command.addAll(
          List.of(Prerequisites.program("curl").toString(), "-q", "--no-progress-meter"));
      command.addAll(List.of(arguments));
      ProcessBuilder curl = new ProcessBuilder(command);
      curl.environment().clear();
      curl.environment().putAll(environment);
      return of(curl, input);
    }
  }

  static Outcome tern(String... arguments) {
    return Program.TERN.run(arguments);
  }

  static Outcome tern(
      Map<String, String> environment,
      String input,
      boolean outIsTerminal,
      boolean errIsTerminal,
      String... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    InputStream in = new ByteArrayInputStream(input.getBytes(UTF_8));
    PrintStream errors = new PrintStream(err, true, UTF_8);
    int exit =
        Main.run(new Shell(in, out, errors, environment, outIsTerminal, errIsTerminal), arguments);
    return new Outcome(exit, out.toString(ISO_8859_1), err.toString(UTF_8));
  }

  static Outcome of(ProcessBuilder program, String input) {
    try {
      Process process = program.start();
      CompletableFuture<byte[]> err =
          CompletableFuture.supplyAsync(() -> drain(process.getErrorStream()));
      try (OutputStream in = process.getOutputStream()) {
        in.write(input.getBytes(UTF_8));
      }
      String out = new String(drain(process.getInputStream()), ISO_8859_1);
      return new Outcome(process.onExit().join().exitValue(), out, new String(err.join(), UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static byte[] drain(InputStream stream) {
    try (stream) {
      // Under Wine, readAllBytes() fails on a pipe.
      ByteArrayOutputStream all = new ByteArrayOutputStream();
      stream.transferTo(all);
      return all.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void printed(String expected) {
    assertThat(exit).as(err).isZero();
    assertThat(out).isEqualTo(expected);
  }

  void exitedWith(int code) {
    assertThat(exit).as(err).isEqualTo(code);
  }

  /** Checks for the code and a message of one line. */
  void failed(int code, String message) {
    exitedWith(code);
    assertThat(err).hasLineCount(1).startsWith("tern: (" + code + ") ").contains(message);
    assertThat(err).doesNotContain("Exception");
  }
}
