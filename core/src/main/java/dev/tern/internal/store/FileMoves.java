package dev.tern.internal.store;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import dev.tern.internal.platform.Platform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * Replaces and deletes files that may be open.
 *
 * <p>Windows lets no rename replace an open file, and may keep a deleted file's name taken until it
 * is closed. It does let the file itself be renamed, if its readers allow that, as ours do. So each
 * method takes an unused name in the same folder, to move the file aside to. Virus scanners and
 * indexers do not allow it, but let go within moments.
 */
public final class FileMoves {
  private static final long LONGEST_PAUSE_MILLIS = 128;

  private interface Step {
    void run() throws IOException;
  }

  private FileMoves() {}

  /** Replaces in one step, unless a reader on Windows holds the target for long. */
  public static void replace(Path source, Path target, Path aside) throws IOException {
    try {
      persist(() -> Files.move(source, target, ATOMIC_MOVE));
    } catch (IOException e) {
      displace(source, target, aside, e);
    }
  }

  /** Waits for no reader, at the price of a moment in which the target is absent. */
  static void replaceAtOnce(Path source, Path target, Path aside) throws IOException {
    persist(
        () -> {
          try {
            Files.move(source, target, ATOMIC_MOVE);
          } catch (IOException e) {
            displace(source, target, aside, e);
          }
        });
  }

  /** Deletes a file, if it exists, and frees its name at once. */
  static void delete(Path file, Path aside) throws IOException {
    if (Platform.IS_WINDOWS && Files.isRegularFile(file)) {
      Files.move(file, aside, ATOMIC_MOVE);
      discard(aside);
    } else {
      Files.deleteIfExists(file);
    }
  }

  private static void displace(Path source, Path target, Path aside, IOException refusal)
      throws IOException {
    if (!mayPass(refusal) || !Files.isRegularFile(target) || !Files.isWritable(target)) {
      throw refusal;
    }
    Files.move(target, aside, ATOMIC_MOVE);
    try {
      Files.move(source, target, ATOMIC_MOVE);
    } catch (IOException e) {
      Files.move(aside, target, ATOMIC_MOVE);
      throw e;
    }
    discard(aside);
  }

  private static void discard(Path aside) {
    try {
      Files.deleteIfExists(aside);
    } catch (IOException e) {
      StoreLog.warn("Cannot delete " + aside, e);
    }
  }

  /** Tries for about half a second. */
  private static void persist(Step step) throws IOException {
    for (long pause = 1; ; pause += pause / 2 + 1) {
      try {
        step.run();
        return;
      } catch (IOException e) {
        if (!mayPass(e) || pause > LONGEST_PAUSE_MILLIS) {
          throw e;
        }
        try {
          Thread.sleep(pause);
        } catch (InterruptedException stop) {
          Thread.currentThread().interrupt();
          throw e;
        }
      }
    }
  }

  private static boolean mayPass(IOException refusal) {
    return Platform.IS_WINDOWS && !(refusal instanceof NoSuchFileException);
  }
}
