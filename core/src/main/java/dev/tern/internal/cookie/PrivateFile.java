package dev.tern.internal.cookie;

import dev.tern.internal.store.FileMoves;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclEntryPermission;
import java.nio.file.attribute.AclEntryType;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Collections;
import java.util.Objects;

/** Writes a file that only its owner can read, so that a reader or a crash sees all or nothing. */
public final class PrivateFile {
  private static final int MAX_LINKS = 40;
  private static final int MAX_ATTEMPTS = 20;
  private static final String DRAFT_SUFFIX = ".tmp";

  private PrivateFile() {}

  /** Replaces {@code file}, or what it links to, creating its folder if need be. */
  public static void write(Path file, byte[] content) throws IOException {
    // A cancelled call's interrupt would close the channel, and lose other calls' cookies too.
    boolean interrupted = Thread.interrupted();
    try {
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        // A device or a pipe must be written to, never replaced.
        Files.write(file, content, StandardOpenOption.WRITE);
      } else {
        replace(followLinks(file.toAbsolutePath()), content);
      }
    } catch (IOException e) {
      throw new IOException("cannot write " + file + ": " + e, e);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /**
   * Deletes the drafts of {@code file} that killed processes have left, since they hold secrets.
   */
  public static void removeDrafts(Path file) {
    try {
      Path target = followLinks(file.toAbsolutePath());
      Path folder = Objects.requireNonNull(target.getParent());
      try (DirectoryStream<Path> drafts =
          Files.newDirectoryStream(folder, draftPrefix(target) + "*" + DRAFT_SUFFIX)) {
        for (Path draft : drafts) {
          Files.deleteIfExists(draft);
        }
      }
    } catch (IOException | DirectoryIteratorException e) {
      CookieLog.warn("cannot remove the drafts of " + file + ": " + e);
    }
  }

  /** A hash, since the name itself may be as long as names can be. */
  private static String draftPrefix(Path file) {
    return ".tern-" + Integer.toHexString(String.valueOf(file.getFileName()).hashCode()) + "-";
  }

  private static void replace(Path file, byte[] content) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        replaceOnce(file, content);
        return;
      } catch (NoSuchFileException e) {
        // Another jar on this file may have taken the draft for an abandoned one.
        if (attempt == MAX_ATTEMPTS) {
          throw e;
        }
      }
    }
  }

  private static void replaceOnce(Path file, byte[] content) throws IOException {
    Path folder = Objects.requireNonNull(file.getParent());
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    Path draft = createPrivate(folder, draftPrefix(file));
    try {
      try (OutputStream out =
          Files.newOutputStream(draft, StandardOpenOption.WRITE, StandardOpenOption.DSYNC)) {
        out.write(content);
      }
      FileMoves.replace(draft, file, folder.resolve(draft.getFileName() + DRAFT_SUFFIX));
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  private static Path createPrivate(Path folder, String prefix) throws IOException {
    if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      return Files.createTempFile(
          folder,
          prefix,
          DRAFT_SUFFIX,
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    }
    Path draft = Files.createTempFile(folder, prefix, DRAFT_SUFFIX);
    AclFileAttributeView acl = Files.getFileAttributeView(draft, AclFileAttributeView.class);
    if (acl != null) {
      acl.setAcl(
          Collections.singletonList(
              AclEntry.newBuilder()
                  .setType(AclEntryType.ALLOW)
                  .setPrincipal(acl.getOwner())
                  .setPermissions(AclEntryPermission.values())
                  .build()));
    }
    return draft;
  }

  /** Unlike {@link Path#toRealPath}, this also follows a link to a file that is yet to be made. */
  private static Path followLinks(Path file) throws IOException {
    Path target = file;
    for (int links = 0; Files.isSymbolicLink(target); links++) {
      if (links == MAX_LINKS) {
        throw new IOException("its symbolic links form a loop");
      }
      target = target.resolveSibling(Files.readSymbolicLink(target));
    }
    return target;
  }
}
