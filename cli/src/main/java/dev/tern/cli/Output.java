package dev.tern.cli;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import dev.tern.internal.text.HeaderBytes;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Where one URL's result goes. A file that has content keeps it until the result is whole. */
final class Output implements AutoCloseable {
  private final Shell shell;
  private final String name;
  private final boolean guardsTerminal;
  private final long offset;
  private @Nullable OutputStream file;
  private @Nullable Draft draft;

  Output(Shell shell, Options options, String name) throws Failure {
    Writable.check(name);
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

  /** Writes a head or trailers. */
  void writeLines(String lines) throws Failure {
    String shown = guardsTerminal ? Shell.harmless(lines) : lines;
    byte[] bytes = HeaderBytes.encode(shown);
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
        file = open(Path.of(name));
      }
      (file != null ? file : shell.out()).write(bytes, 0, count);
    } catch (IOException e) {
      throw Failure.writing(isStandard() ? "the output" : name, e);
    }
  }

  private OutputStream open(Path path) throws IOException {
    if (offset > 0) {
      return Files.newOutputStream(path, CREATE, APPEND);
    }
    // A new file is written in place, so that -C can resume what a failure leaves of it.
    draft = Draft.isNeededFor(path) ? new Draft(shell, path) : null;
    return Files.newOutputStream(draft != null ? draft.path() : path);
  }

  /** Says that all has been written. */
  void complete() throws Failure {
    closeFile();
    if (draft != null) {
      draft.accept();
    }
  }

  @Override
  public void close() throws Failure {
    try {
      closeFile();
    } finally {
      if (draft != null) {
        draft.close();
      }
    }
  }

  private void closeFile() throws Failure {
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
