package dev.tern.cli;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Refuses a file that cannot be written, before a request is sent whose answer would be lost. */
final class Writable {
  private Writable() {}

  /** Checks a file whose folder must exist. */
  static void check(String name) throws Failure {
    check(name, false);
  }

  /** Checks a file, if there is one, that will be replaced, in a folder that is made if need be. */
  static void checkReplaceable(@Nullable String name) throws Failure {
    if (name != null) {
      check(name, true);
    }
  }

  private static void check(String name, boolean replaced) throws Failure {
    if (name.isEmpty()) {
      throw Failure.usage("The name of a file to write is empty");
    }
    String problem = name.equals("-") ? null : problem(Path.of(name).toAbsolutePath(), replaced);
    if (problem != null) {
      throw new Failure(Exit.CANNOT_WRITE, "Cannot write " + name + ": " + problem);
    }
  }

  private static @Nullable String problem(Path file, boolean replaced) {
    Path nearest = file;
    while (!Files.exists(nearest) && nearest.getParent() != null) {
      nearest = nearest.getParent();
    }
    if (nearest.equals(file)) {
      if (Files.isDirectory(file)) {
        return "Is a directory";
      }
      if (replaced && Files.isRegularFile(file, NOFOLLOW_LINKS)) {
        nearest = requireNonNull(file.getParent());
      }
    } else if (!Files.isDirectory(nearest)) {
      return "Not a directory";
    } else if (!replaced && !nearest.equals(file.getParent())) {
      return "No such file or directory";
    }
    return Files.isWritable(nearest) ? null : "Permission denied";
  }
}
