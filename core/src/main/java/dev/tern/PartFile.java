package dev.tern;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.tern.internal.store.FileMoves;
import dev.tern.internal.text.HeaderBytes;
import dev.tern.internal.text.HeaderRules;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Collections;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import okhttp3.HttpUrl;
import okio.ByteString;
import org.jspecify.annotations.Nullable;

/**
 * An unfinished download. {@code NAME.tern-part} holds the first bytes of the resource, and {@code
 * NAME.tern-info}, which is locked while in use, says of which:
 *
 * <pre>
 * info = "tern-download 1" LF sha256-of-url LF total-length LF validator LF [source LF]
 * </pre>
 *
 * The source is there if a redirect led to another path or origin. Anything else in that file means
 * that the download starts over.
 */
final class PartFile implements Closeable {
  private static final int MAX_INFO = 4096;

  /** Closing any handle on a file drops the process's lock on it, so no second may be opened. */
  private static final Set<File> IN_USE = ConcurrentHashMap.newKeySet();

  private final File target;
  private final File dataFile;
  private final File infoFile;
  private final String preamble;
  private final String requested;

  /** Names the resource that the bytes came from. A validator says nothing about any other. */
  private String source;

  private @Nullable FileChannel info;
  private @Nullable RandomAccessFile data;

  /** The value for {@code If-Range}, or null if the download cannot resume. */
  @Nullable String validator;

  /** The length of the resource, or -1. */
  long total = -1;

  /** Where the next byte goes. */
  long position;

  PartFile(File file, HttpUrl url) throws IOException {
    target = file.getCanonicalFile();
    if (target.exists() && !target.isFile()) {
      throw new IOException("cannot download to " + file + ": it is not a regular file");
    }
    dataFile = new File(target + ".tern-part");
    infoFile = new File(target + ".tern-info");
    preamble = "tern-download 1\n" + digest(url) + '\n';
    requested = sourceOf(url);
    source = requested;
    if (!IN_USE.add(target)) {
      throw busy();
    }
  }

  /** A digest, since the URL may hold secrets. */
  private static String digest(HttpUrl url) {
    return ByteString.of(url.toString().getBytes(UTF_8)).sha256().hex();
  }

  /** Leaves out the query, where a signed URL differs each time. */
  private static String sourceOf(HttpUrl url) {
    return digest(url.newBuilder().query(null).fragment(null).build());
  }

  boolean isFrom(HttpUrl url) {
    return source.equals(sourceOf(url));
  }

  /** Takes the lock, and finds what an earlier download left. */
  void open() throws IOException {
    File folder = target.getParentFile();
    if (folder != null) {
      Files.createDirectories(folder.toPath());
    }
    FileChannel channel = FileChannel.open(infoFile.toPath(), CREATE, READ, WRITE);
    try {
      // The file is gone if its holder finished between our opening and locking it.
      if (channel.tryLock() == null || !infoFile.exists()) {
        throw busy();
      }
    } catch (IOException e) {
      channel.close();
      throw e;
    }
    info = channel;
    RandomAccessFile bytes = new RandomAccessFile(dataFile, "rw");
    data = bytes;
    copyPermissions(PosixFilePermission.OWNER_READ, PosixFilePermission.OWNER_WRITE);
    ByteBuffer buffer = ByteBuffer.allocate(MAX_INFO);
    String text = HeaderBytes.decode(buffer.array(), 0, Math.max(0, channel.read(buffer, 0)));
    String[] lines = text.split("\n", -1);
    if (text.startsWith(preamble) && (lines.length == 5 || lines.length == 6)) {
      source = lines.length == 6 ? lines[4] : requested;
      try {
        HeaderRules.checkSingleLine("If-Range", lines[3]);
        total = Long.parseLong(lines[2]);
        position = bytes.length();
        validator = total < 0 || position <= total ? lines[3] : null;
      } catch (IllegalArgumentException damaged) {
        validator = null;
      }
    }
  }

  /** Keeps the part as private as the file that it will replace. */
  private void copyPermissions(PosixFilePermission... more) {
    try {
      Set<PosixFilePermission> permissions =
          new HashSet<>(Files.getPosixFilePermissions(target.toPath()));
      Collections.addAll(permissions, more);
      Files.setPosixFilePermissions(dataFile.toPath(), permissions);
    } catch (IOException | UnsupportedOperationException none) {
      // There is no file yet, or its file system has no permissions.
    }
  }

  /** Drops what is held. The old bytes are off the disk before the new validator is on it. */
  @SuppressWarnings("NullAway") // Called after open().
  void restart(HttpUrl from, @Nullable String newValidator, long newTotal) throws IOException {
    validator = null;
    info.truncate(0);
    if (data.length() > 0) {
      data.setLength(0);
      data.getFD().sync();
    }
    position = 0;
    total = newTotal;
    source = sourceOf(from);
    if (newValidator != null) {
      String text = preamble + total + '\n' + newValidator + '\n';
      text += source.equals(requested) ? "" : source + '\n';
      info.write(ByteBuffer.wrap(HeaderBytes.encode(text)), 0);
    }
    validator = newValidator;
  }

  @SuppressWarnings("NullAway") // Called after open().
  void write(byte[] bytes, int count) throws IOException {
    data.seek(position);
    data.write(bytes, 0, count);
    position += count;
  }

  /** Puts the whole file in place, in one step. */
  @SuppressWarnings("NullAway") // Called after open().
  void publish() throws IOException {
    data.getFD().sync();
    data.close();
    copyPermissions();
    // Of its own each time, since a reader may still hold the last one.
    File aside = new File(target + ".tern-" + Integer.toHexString((int) System.nanoTime()));
    FileMoves.replace(dataFile.toPath(), target.toPath(), aside.toPath());
    validator = null;
  }

  /** Keeps the files only if a later download can go on from them. */
  @Override
  public void close() throws IOException {
    try (FileChannel locked = info) {
      if (data != null) {
        data.close();
      }
      if (locked != null && (validator == null || position == 0)) {
        Files.deleteIfExists(dataFile.toPath());
        Files.deleteIfExists(infoFile.toPath());
      }
    } finally {
      IN_USE.remove(target);
    }
  }

  private IOException busy() {
    return new IOException("another download is writing " + target);
  }
}
