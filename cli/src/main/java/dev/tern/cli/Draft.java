package dev.tern.cli;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;

/** Holds a file's next content until it is whole, so that a failed transfer costs nothing. */
final class Draft implements AutoCloseable {
  private final Path target;
  private final Path path;
  private final LastStep ending;
  private volatile boolean whole;

  Draft(Shell shell, Path file) throws IOException {
    target = file.toRealPath();
    Path folder = requireNonNull(target.getParent());
    path =
        Files.isWritable(folder)
            ? Files.createTempFile(folder, ".tern", ".tmp")
            : Files.createTempFile("tern", ".tmp");
    ending = new LastStep(shell, this::end);
  }

  /** Whether {@code file} has content to lose. /dev/stdout may lead to a file that is in use. */
  static boolean isNeededFor(Path file) throws IOException {
    Path name = file.toAbsolutePath().normalize();
    boolean descriptor =
        name.startsWith("/dev/fd")
            || name.startsWith("/proc")
            || name.toString().startsWith("/dev/std");
    return !descriptor && Files.isRegularFile(file) && Files.size(file) > 0;
  }

  Path path() {
    return path;
  }

  /** Makes closing replace the file, where it would have thrown the draft away. */
  void accept() {
    whole = true;
  }

  @Override
  public void close() throws Failure {
    ending.close();
  }

  private void end() throws Failure {
    try {
      if (whole && !renamed()) {
        try (OutputStream out = Files.newOutputStream(target)) {
          Files.copy(path, out);
        }
      }
      Files.deleteIfExists(path);
    } catch (IOException e) {
      throw Failure.writing(target + " from " + path, e);
    }
  }

  /** Renaming is atomic, but cannot keep hard links, a mount or another user's ownership. */
  private boolean renamed() {
    try {
      PosixFileAttributeView view = Files.getFileAttributeView(path, PosixFileAttributeView.class);
      if (view != null) {
        if (!Files.getAttribute(target, "unix:nlink").equals(1)) {
          return false;
        }
        PosixFileAttributes old = Files.readAttributes(target, PosixFileAttributes.class);
        view.setOwner(old.owner());
        view.setGroup(old.group());
        view.setPermissions(old.permissions());
      }
      Files.move(path, target, ATOMIC_MOVE);
      return true;
    } catch (IOException | UnsupportedOperationException e) {
      return false;
    }
  }
}
