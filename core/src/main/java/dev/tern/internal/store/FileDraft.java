package dev.tern.internal.store;

import static dev.tern.internal.store.EntryFormat.BLOCK_SIZE;
import static dev.tern.internal.store.EntryFormat.CHECKSUM_SIZE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.tern.internal.io.Segments;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.OverlappingFileLockException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Predicate;
import okio.Buffer;
import org.jspecify.annotations.Nullable;

/** Writes an entry to a file of its own, which is created once a block is full or the body ends. */
final class FileDraft implements Draft {
  private final DiskStore store;
  private final StoreDirectory directory;
  private final String key;
  private final byte[] keyBytes;
  private final byte[] metadata;
  private final int headSize;
  private final int salt = ThreadLocalRandom.current().nextInt();
  private final Buffer pending = new Buffer();

  private byte[] block = {};
  private long bodyLength;
  private long blocksWritten;
  private @Nullable File path;
  private @Nullable RandomAccessFile file;

  FileDraft(DiskStore store, StoreDirectory directory, String key, byte[] metadata) {
    this.store = store;
    this.directory = directory;
    this.key = key;
    this.keyBytes = key.getBytes(UTF_8);
    this.metadata = metadata;
    this.headSize = EntryFormat.headSize(keyBytes, metadata);
  }

  private boolean fits() {
    return EntryFormat.isReadable(headSize)
        && EntryFormat.fileSize(headSize, bodyLength) <= store.maxSize();
  }

  @Override
  public boolean append(Buffer source, long offset, long length) throws IOException {
    bodyLength += length;
    if (!fits()) {
      abort();
      return false;
    }
    Segments.copy(source, offset, length, pending);
    while (pending.size() >= BLOCK_SIZE) {
      writeBlock(BLOCK_SIZE);
    }
    return true;
  }

  private void writeBlock(int length) throws IOException {
    if (block.length < length + CHECKSUM_SIZE) {
      block = new byte[length + CHECKSUM_SIZE];
    }
    for (int filled = 0; filled < length; ) {
      filled += pending.read(block, filled, length - filled);
    }
    EntryFormat.sealBlock(block, length, salt, blocksWritten++);
    file().write(block, 0, length + CHECKSUM_SIZE);
  }

  private RandomAccessFile file() throws IOException {
    if (file == null) {
      path = directory.newDraft();
      file = new RandomAccessFile(path, "rw");
      if (bodyLength >= BLOCK_SIZE) {
        markAsLive(file);
      }
      file.seek(headSize);
    }
    return file;
  }

  private static void markAsLive(RandomAccessFile file) {
    try {
      file.getChannel().tryLock();
    } catch (IOException | OverlappingFileLockException ignored) {
      // At worst another process deletes the draft, and the commit fails.
    }
  }

  @Override
  public boolean commit(Predicate<byte[]> supersedes) throws IOException {
    if (!fits()) {
      return false;
    }
    if (pending.size() > 0) {
      writeBlock((int) pending.size());
    }
    // No fsync: after a power cut, the checksums turn a torn entry into a miss.
    try (RandomAccessFile finished = file()) {
      finished.seek(0);
      finished.write(EntryFormat.head(keyBytes, metadata, bodyLength, salt));
    }
    store.publish(
        key, requireNonNull(path), EntryFormat.fileSize(headSize, bodyLength), supersedes);
    path = null;
    return true;
  }

  @Override
  public void abort() {
    pending.clear();
    if (path == null) {
      return;
    }
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      StoreLog.warn("Cannot close the cache file " + path, e);
    }
    path.delete();
    path = null;
  }
}
