package dev.tern.internal.store;

import static dev.tern.internal.store.EntryFormat.BLOCK_SIZE;
import static dev.tern.internal.store.EntryFormat.CHECKSUM_SIZE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tern.internal.store.EntryFormat.DamageException;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import okio.BufferedSource;
import okio.Okio;
import org.jspecify.annotations.Nullable;

/** An entry in {@link EntryFormat} whose file can only be read forwards. */
final class SequentialEntry extends Entry {
  private final FileSystemStore.Held held;
  private final int headSize;
  private final int salt;
  private Pass pass;
  private boolean closed;

  private SequentialEntry(
      FileSystemStore.Held held,
      long address,
      byte[] key,
      byte[] metadata,
      long bodyLength,
      int salt,
      BufferedSource afterHead) {
    super(address, new String(key, UTF_8), metadata, bodyLength);
    this.held = held;
    this.headSize = EntryFormat.headSize(key, metadata);
    this.salt = salt;
    this.pass = new Pass(afterHead);
  }

  /** Opens an entry. One of a single block is read and checked whole, and keeps no file open. */
  static Entry open(FileSystemStore.Held held, long address) throws IOException {
    boolean kept = false;
    BufferedSource file = null;
    try {
      file = Okio.buffer(held.source());
      SequentialEntry entry = readHead(held, address, file);
      kept = entry.bodyLength() > BLOCK_SIZE;
      if (kept) {
        return entry;
      }
      int length = (int) entry.bodyLength();
      byte[] body = length == 0 ? new byte[0] : entry.pass.block(0);
      return new ArrayEntry(address, entry.key, entry.metadata(), body, 0, length);
    } finally {
      if (!kept) {
        finish(file, held);
      }
    }
  }

  private static void finish(@Nullable Closeable reading, FileSystemStore.Held held) {
    try {
      if (reading != null) {
        reading.close();
      }
    } catch (IOException e) {
      StoreLog.warn("Cannot close a cache file", e);
    } finally {
      held.release();
    }
  }

  private static SequentialEntry readHead(
      FileSystemStore.Held held, long address, BufferedSource file) throws IOException {
    BufferedSource fields = file.peek();
    fields.skip(8); // The magic and the version are compared below, with all the rest.
    int salt = fields.readInt();
    long keyLength = Integer.toUnsignedLong(fields.readInt());
    long metadataLength = Integer.toUnsignedLong(fields.readInt());
    long bodyLength = fields.readLong();
    int declared = (int) Math.min(keyLength + metadataLength, Integer.MAX_VALUE);
    if (!EntryFormat.isReadable(declared) || bodyLength < 0) {
      throw new DamageException("it declares lengths that no entry has");
    }
    byte[] key = fields.readByteArray(keyLength);
    byte[] metadata = fields.readByteArray(metadataLength);
    byte[] head = EntryFormat.head(key, metadata, bodyLength, salt);
    if (!Arrays.equals(head, file.readByteArray(head.length))) {
      throw new DamageException("its head is of another format, or fails its checksum");
    }
    return new SequentialEntry(held, address, key, metadata, bodyLength, salt, file);
  }

  private Pass newPass() throws IOException {
    Pass fresh = new Pass(Okio.buffer(held.source()));
    fresh.position = -headSize;
    return fresh;
  }

  @Override
  public boolean isIntact(long offset, long length) {
    try (Pass check = newPass()) {
      for (long at = offset - indexOf(offset); at < offset + length; at += BLOCK_SIZE) {
        check.block(at / BLOCK_SIZE);
      }
      return true;
    } catch (IOException e) {
      StoreLog.warn("Ignoring a cache file", e);
      return false;
    }
  }

  @Override
  byte[] load(long position) throws IOException {
    if (closed) {
      throw new IOException("closed");
    }
    if (position / BLOCK_SIZE < pass.index) {
      Pass spent = pass;
      pass = newPass();
      spent.close();
    }
    return pass.block(position / BLOCK_SIZE);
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
    if (!closed) {
      closed = true;
      finish(pass, held);
    }
  }

  /** One reading of the file. */
  private final class Pass implements Closeable {
    private final BufferedSource file;
    private byte[] bytes = {};

    /** Where the file stands, counted from the end of the head. */
    long position;

    /** The last block that was asked for. */
    long index = -1;

    private boolean checked;

    Pass(BufferedSource file) {
      this.file = file;
    }

    byte[] block(long wanted) throws IOException {
      if (wanted != index) {
        index = wanted;
        checked = false;
        int length = (int) Math.min(BLOCK_SIZE, bodyLength() - wanted * BLOCK_SIZE);
        long start = wanted * (BLOCK_SIZE + CHECKSUM_SIZE);
        file.skip(start - position);
        bytes = file.readByteArray(length + CHECKSUM_SIZE);
        position = start + bytes.length;
        EntryFormat.checkBlock(bytes, 0, length, salt, wanted);
        checked = true;
      }
      if (!checked) {
        throw new DamageException("block " + wanted + " of the body could not be read");
      }
      return bytes;
    }

    @Override
    public void close() throws IOException {
      file.close();
    }
  }
}
