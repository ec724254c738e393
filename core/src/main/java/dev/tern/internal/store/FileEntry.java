package dev.tern.internal.store;

import static dev.tern.internal.store.EntryFormat.BLOCK_SIZE;
import static dev.tern.internal.store.EntryFormat.CHECKSUM_SIZE;

import java.io.File;
import java.io.IOException;

/** An entry whose body is read from its open file, a checked block at a time. */
final class FileEntry extends Entry {
  private final File path;
  private final OpenFile file;
  private final int headSize;
  private final int salt;

  private byte[] block = {};
  private long loadedIndex = -1;

  FileEntry(
      long address,
      String key,
      byte[] metadata,
      long bodyLength,
      File path,
      OpenFile file,
      int headSize,
      int salt) {
    super(address, key, metadata, bodyLength);
    this.path = path;
    this.file = file;
    this.headSize = headSize;
    this.salt = salt;
  }

  @Override
  public boolean isIntact(long offset, long length) {
    try {
      for (long index = offset / BLOCK_SIZE; index * BLOCK_SIZE < offset + length; index++) {
        loadBlock(index);
      }
      return true;
    } catch (IOException e) {
      StoreLog.warn("Ignoring the cache file " + path, e);
      return false;
    }
  }

  private void loadBlock(long index) throws IOException {
    if (index == loadedIndex) {
      return;
    }
    if (block.length == 0) {
      block = new byte[BLOCK_SIZE + CHECKSUM_SIZE];
    }
    loadedIndex = -1;
    int length = (int) Math.min(BLOCK_SIZE, bodyLength() - index * BLOCK_SIZE);
    file.readFully(headSize + index * block.length, block, 0, length + CHECKSUM_SIZE);
    EntryFormat.checkBlock(block, 0, length, salt, index);
    loadedIndex = index;
  }

  @Override
  byte[] load(long position) throws IOException {
    try {
      loadBlock(position / BLOCK_SIZE);
      return block;
    } catch (IOException e) {
      throw new IOException("cannot read on in the cache file " + path + ": " + e, e);
    }
  }

  @Override
  int indexOf(long position) {
    return (int) (position % BLOCK_SIZE);
  }

  @Override
  int runFrom(long position) {
    return BLOCK_SIZE - indexOf(position);
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      StoreLog.warn("Cannot close the cache file " + path, e);
    }
  }
}
