package dev.tern.cli;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Where one URL's result goes. A file is left alone until there is something to put in it. */
final class Output implements AutoCloseable {
  private final Shell shell;
  private final String name;
  private final boolean guardsTerminal;
  private final long offset;
  private @Nullable OutputStream file;

  Output(Shell shell, Options options, String name) {
    this.shell = shell;
    this.name = name;
    guardsTerminal = isTerminal() && !options.outputs.contains("-");
    if ("-".equals(options.continueAt)) {
      offset = isStandard() ? 0 : new File(name).length();
    } else {
      offset = options.continueAt == null ? 0 : Long.parseLong(options.continueAt);
    }
  }

  /** Returns how many bytes of the resource an earlier run has fetched. */
  long offset() {
    return offset;
  }

  boolean isTerminal() {
    return isStandard() && shell.outIsTerminal();
  }

  void write(byte[] bytes) throws Failure {
    write(bytes, bytes.length);
  }

  void write(byte[] bytes, int count) throws Failure {
    for (int i = 0; guardsTerminal && i < count; i++) {
      if (bytes[i] == 0) {
        throw new Failure(
            Exit.CANNOT_WRITE,
            "Binary output can mess up your terminal: use -o FILE, or '-o -' to print it anyway");
      }
    }
    try {
      if (file == null && !isStandard()) {
        file =
            Files.newOutputStream(Path.of(name), CREATE, offset > 0 ? APPEND : TRUNCATE_EXISTING);
      }
      (file != null ? file : shell.out()).write(bytes, 0, count);
    } catch (IOException e) {
      throw Failure.writing(isStandard() ? "the output" : name, e);
    }
  }

  @Override
  public void close() throws Failure {
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      throw Failure.writing(name, e);
    }
  }

  private boolean isStandard() {
    return name.equals("-");
  }
}
