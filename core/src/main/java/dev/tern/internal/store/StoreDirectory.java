package dev.tern.internal.store;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Names a store's files, and tells them from other files, which are never touched. An entry is
 * {@code ADDRESS.tern} and a draft is {@code PROCESS-SERIAL.tern-draft}, each number being 16
 * lower-case hex digits.
 */
final class StoreDirectory {
  /** An entry's file, whose modification time is its last saved use. */
  record Found(long address, long usedMicros) implements Comparable<Found> {
    @Override
    public int compareTo(Found other) {
      return Long.compare(other.usedMicros, usedMicros);
    }
  }

  private static final int DIGITS = 16;
  private static final String ENTRY_SUFFIX = ".tern";
  private static final String DRAFT_SUFFIX = ".tern-draft";
  private static final String THIS_PROCESS = name(ThreadLocalRandom.current().nextLong(), "-");
  private static final AtomicLong DRAFT_SERIAL = new AtomicLong();

  private final File root;

  StoreDirectory(File root) {
    this.root = root;
  }

  File entry(long address) {
    return new File(root, name(address, ENTRY_SUFFIX));
  }

  /** Returns an unused name. It creates the directory, which a system's cleaner may delete. */
  File newDraft() throws IOException {
    create();
    return unusedName();
  }

  private File unusedName() {
    return new File(root, THIS_PROCESS + name(DRAFT_SERIAL.incrementAndGet(), DRAFT_SUFFIX));
  }

  /** Makes {@code draft} the entry at {@code address}. Readers of the old one keep theirs. */
  void install(File draft, long address) throws IOException {
    FileMoves.replaceAtOnce(draft.toPath(), entry(address).toPath(), unusedName().toPath());
  }

  /**
   * Deletes an entry. One that cannot be deleted is damaged, so that no later process serves it.
   */
  void delete(long address) throws IOException {
    Path file = entry(address).toPath();
    try {
      FileMoves.delete(file, unusedName().toPath());
    } catch (NoSuchFileException deletedByAnotherProcess) {
      // That is as good.
    } catch (IOException e) {
      try (OutputStream start = Files.newOutputStream(file, StandardOpenOption.WRITE)) {
        start.write(0);
      } catch (IOException unwritable) {
        e.addSuppressed(unwritable);
      }
      throw e;
    }
  }

  void create() throws IOException {
    if (!root.isDirectory() && !root.mkdirs() && !root.isDirectory()) {
      throw new IOException("cannot create the cache directory " + root);
    }
  }

  boolean hasMoreFilesThan(int count) {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(root.toPath())) {
      Iterator<Path> names = files.iterator();
      for (int i = 0; i < count && names.hasNext(); i++) {
        names.next();
      }
      return names.hasNext();
    } catch (IOException | DirectoryIteratorException reportedByTheScan) {
      return false;
    }
  }

  /** Returns the entries, the most recently used first, and deletes drafts of dead processes. */
  List<Found> scan() throws IOException {
    List<Found> entries = new ArrayList<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(root.toPath())) {
      for (Path file : files) {
        String name = file.getFileName().toString();
        if (isNumber(name, 0, ENTRY_SUFFIX) && name.length() == DIGITS + ENTRY_SUFFIX.length()) {
          addEntry(file, Long.parseUnsignedLong(name.substring(0, DIGITS), 16), entries);
        } else if (isDraft(name) && !name.startsWith(THIS_PROCESS)) {
          deleteIfAbandoned(file.toFile());
        }
      }
    } catch (NoSuchFileException deleted) {
      return entries;
    } catch (DirectoryIteratorException e) {
      throw new IOException("cannot list the cache directory " + root, e);
    }
    entries.sort(null);
    return entries;
  }

  private static void addEntry(Path file, long address, List<Found> entries) throws IOException {
    BasicFileAttributes attributes;
    try {
      attributes = Files.readAttributes(file, BasicFileAttributes.class);
    } catch (NoSuchFileException evictedMeanwhile) {
      return;
    }
    if (attributes.isRegularFile()) {
      long usedMicros = attributes.lastModifiedTime().to(TimeUnit.MICROSECONDS);
      entries.add(new Found(address, usedMicros));
    }
  }

  /** A writer locks its draft, and the system releases the lock when that process dies. */
  private static void deleteIfAbandoned(File draft) {
    boolean abandoned;
    try (RandomAccessFile file = new RandomAccessFile(draft, "r")) {
      abandoned = file.getChannel().tryLock(0, Long.MAX_VALUE, true) != null;
    } catch (OverlappingFileLockException heldByAnotherClassLoader) {
      abandoned = false;
    } catch (IOException noLocksHere) {
      abandoned = System.currentTimeMillis() - draft.lastModified() > TimeUnit.HOURS.toMillis(1);
    }
    if (abandoned) {
      draft.delete();
    }
  }

  private static boolean isDraft(String name) {
    return name.length() == 2 * DIGITS + 1 + DRAFT_SUFFIX.length()
        && isNumber(name, 0, "-")
        && isNumber(name, DIGITS + 1, DRAFT_SUFFIX);
  }

  private static boolean isNumber(String name, int start, String following) {
    if (!name.startsWith(following, start + DIGITS)) {
      return false;
    }
    for (int i = start; i < start + DIGITS; i++) {
      char c = name.charAt(i);
      if ((c < '0' || c > '9') && (c < 'a' || c > 'f')) {
        return false;
      }
    }
    return true;
  }

  private static String name(long number, String suffix) {
    StringBuilder name = new StringBuilder(DIGITS + suffix.length());
    for (int shift = 60; shift >= 0; shift -= 4) {
      name.append(Character.forDigit((int) (number >>> shift) & 15, 16));
    }
    return name.append(suffix).toString();
  }

  @Override
  public String toString() {
    return root.toString();
  }
}
