package dev.tern.cli;

import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogManager;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

/** Prints what the library logs, such as an unwritable cache, as one line with no stack trace. */
final class Warnings extends Handler {
  private final Shell shell;

  private Warnings(Shell shell) {
    this.shell = shell;
  }

  static void install(Shell shell, boolean silent) {
    LogManager.getLogManager().reset();
    if (!silent) {
      Logger.getLogger("").addHandler(new Warnings(shell));
    }
  }

  @Override
  public void publish(LogRecord entry) {
    if (entry.getLevel().intValue() >= Level.WARNING.intValue()) {
      shell.note("tern: warning: " + entry.getMessage().replaceAll("java[\\w.]+Exception: ", ""));
    }
  }

  @Override
  public void flush() {}

  @Override
  public void close() {}
}
