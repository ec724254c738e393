package dev.tern.internal.store;

import static dev.tern.internal.store.EntryFormat.BLOCK_SIZE;
import static dev.tern.internal.store.EntryFormat.CHECKSUM_SIZE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Predicate;
import okio.Buffer;
import okio.BufferedSink;
import okio.Okio;
import okio.Source;
import org.jspecify.annotations.Nullable;

/**
 * Writes an entry in {@link EntryFormat} without seeking. The head comes first and holds the body's
 * length, so full blocks wait in a file of their own until the body has ended.
 */
final class SequentialDraft implements Draft {
  private final FileSystemStore store;
  private final String key;
  private final byte[] metadata;
  private final int headSize;
  private final long id = ThreadLocalRandom.current().nextLong();
  private final Buffer tail = new Buffer();
  private @Nullable BufferedSink blocks;
  private long blockCount;
  private boolean over;

  SequentialDraft(FileSystemStore store, String key, byte[] metadata) {
    this.store = store;
    this.key = key;
    this.metadata = metadata;
    this.headSize = EntryFormat.headSize(key.getBytes(UTF_8), metadata);
  }

  private String name(int part) {
    return FileSystemStore.draftName(id, part);
  }

  private BufferedSink create(int part) throws IOException {
    store.initialize(); // The first listing deletes every draft that it finds.
    return Okio.buffer(store.folder.sink(name(part)));
  }

  private long bodyLength() {
    return blockCount * BLOCK_SIZE + tail.size();
  }

  private boolean hasRoomFor(long more) {
    long size = EntryFormat.fileSize(headSize, bodyLength() + more);
    return !over && size <= store.maxSize() && EntryFormat.isReadable(headSize);
  }

  @Override
  public boolean append(Buffer source, long offset, long length) throws IOException {
    if (!hasRoomFor(length)) {
      abort();
      return false;
    }
    source.copyTo(tail, offset, length);
    while (tail.size() > BLOCK_SIZE) {
      if (blocks == null) {
        blocks = create(0);
      }
      blocks.write(nextBlock(BLOCK_SIZE));
    }
    return true;
  }

  private byte[] nextBlock(int length) throws IOException {
    byte[] block = Arrays.copyOf(tail.readByteArray(length), length + CHECKSUM_SIZE);
    EntryFormat.sealBlock(block, length, (int) id, blockCount++);
    return block;
  }

  @Override
  public boolean commit(Predicate<byte[]> supersedes) throws IOException {
    try {
      if (!hasRoomFor(0)) {
        return false;
      }
      long length = bodyLength();
      try (BufferedSink file = create(1)) {
        file.write(EntryFormat.head(key.getBytes(UTF_8), metadata, length, (int) id));
        if (blocks != null) {
          blocks.close();
          try (Source written = store.folder.source(name(0))) {
            file.writeAll(written);
          }
        }
        if (tail.size() > 0) {
          file.write(nextBlock((int) tail.size()));
        }
      }
      store.publish(key, name(1), EntryFormat.fileSize(headSize, length), supersedes);
      return true;
    } catch (IOException e) {
      store.deleteDraft(name(1));
      throw e;
    } finally {
      abort();
    }
  }

  @Override
  public void abort() {
    over = true;
    tail.clear();
    if (blocks != null) {
      try {
        blocks.close();
      } catch (IOException unwanted) {
        // The file is about to be deleted.
      }
      blocks = null;
      store.deleteDraft(name(0));
    }
  }
}
