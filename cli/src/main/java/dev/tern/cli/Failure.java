package dev.tern.cli;

import dev.tern.internal.io.Detail;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** A failure with its exit code. It is an IOException so that it can pass through a call. */
final class Failure extends IOException {
  private static final long serialVersionUID = 1;

  final Exit exit;

  Failure(Exit exit, String message) {
    super(message);
    this.exit = exit;
  }

  static Failure usage(String message) {
    return new Failure(Exit.USAGE, message);
  }

  static Failure reading(String file, IOException cause) {
    return new Failure(Exit.CANNOT_READ, "Cannot read " + file + ": " + reason(cause));
  }

  static Failure writing(String file, IOException e) {
    String reason = reason(e.getCause() instanceof IOException cause ? cause : e);
    return new Failure(Exit.CANNOT_WRITE, "Cannot write " + file + ": " + reason);
  }

  /** Returns what went wrong, where the message of a file's exception is only the file's name. */
  static String reason(Exception cause) {
    if (cause instanceof NoSuchFileException) {
      return "No such file or directory";
    }
    if (cause instanceof FileAlreadyExistsException) {
      return "Not a directory"; // A file stands where a folder of the path should.
    }
    if (cause instanceof AccessDeniedException) {
      return "Permission denied";
    }

    String message = cause instanceof FileSystemException e ? e.getReason() : Detail.of(cause);
    return message != null ? message : cause.getClass().getSimpleName();
  }
}
