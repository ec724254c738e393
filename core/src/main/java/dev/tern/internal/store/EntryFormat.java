package dev.tern.internal.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32;

/**
 * The bytes of an entry's file. Numbers are big-endian.
 *
 * <pre>
 * file  = head block*
 * head  = "TERN" version:u32 salt:u32 key-length:u32 metadata-length:u32 body-length:u64
 *         key metadata CRC-32(all before):u32
 * block = data (CRC-32(data) xor (salt + index of the block)):u32
 * </pre>
 *
 * <p>A block has 65,536 bytes of the body, and the last has what remains. The random salt ties a
 * block to its file and its place.
 */
final class EntryFormat {
  static final int BLOCK_SIZE = 64 * 1024;
  static final int CHECKSUM_SIZE = 4;

  private static final int MAGIC = 0x5445524e;
  private static final int VERSION = 1;
  private static final int FIXED_SIZE = 28;
  private static final int MAX_HEAD_SIZE = 4 * 1024 * 1024;

  /** A file up to this size is read with one system call. */
  private static final int WHOLE_READ_LIMIT = BLOCK_SIZE;

  private static final int HEAD_READ_SIZE = 8 * 1024;

  /** The file was read, and is not what was written. */
  static final class DamageException extends IOException {
    private static final long serialVersionUID = 1;

    DamageException(String message) {
      super(message);
    }
  }

  private EntryFormat() {}

  static int headSize(byte[] key, byte[] metadata) {
    return FIXED_SIZE + key.length + metadata.length + CHECKSUM_SIZE;
  }

  static long fileSize(int headSize, long bodyLength) {
    return headSize + bodyLength + (bodyLength + BLOCK_SIZE - 1) / BLOCK_SIZE * CHECKSUM_SIZE;
  }

  static boolean isReadable(int headSize) {
    return headSize <= MAX_HEAD_SIZE;
  }

  static byte[] head(byte[] key, byte[] metadata, long bodyLength, int salt) {
    ByteBuffer head = ByteBuffer.allocate(headSize(key, metadata));
    head.putInt(MAGIC).putInt(VERSION).putInt(salt);
    head.putInt(key.length).putInt(metadata.length).putLong(bodyLength).put(key).put(metadata);
    return head.putInt(crc(head.array(), 0, head.position())).array();
  }

  /** Puts the checksum behind the first {@code length} bytes of {@code block}. */
  static void sealBlock(byte[] block, int length, int salt, long index) {
    ByteBuffer.wrap(block).putInt(length, crc(block, 0, length) ^ (salt + (int) index));
  }

  static void checkBlock(byte[] bytes, int start, int length, int salt, long index)
      throws DamageException {
    int expected = ByteBuffer.wrap(bytes).getInt(start + length) ^ (salt + (int) index);
    if (crc(bytes, start, length) != expected) {
      throw new DamageException("block " + index + " of the body fails its checksum");
    }
  }

  /** Opens an entry. A small one is read and checked whole, and keeps no file open. */
  static Entry read(File path, long address) throws IOException {
    OpenFile file = OpenFile.of(path);
    Entry entry = null;
    try {
      entry = read(path, file, address);
      return entry;
    } finally {
      if (!(entry instanceof FileEntry)) {
        file.close();
      }
    }
  }

  private static Entry read(File path, OpenFile file, long address) throws IOException {
    long size = file.length();
    byte[] bytes = new byte[size <= WHOLE_READ_LIMIT ? (int) size : HEAD_READ_SIZE];
    file.readFully(0, bytes, 0, bytes.length);
    ByteBuffer fixed = ByteBuffer.wrap(bytes);
    if (size < FIXED_SIZE || fixed.getInt() != MAGIC) {
      throw new DamageException("it does not start as an entry does");
    }
    int version = fixed.getInt();
    if (version != VERSION) {
      throw new DamageException("it has format version " + version + ", not " + VERSION);
    }
    int salt = fixed.getInt();
    long keyEnd = FIXED_SIZE + Integer.toUnsignedLong(fixed.getInt());
    long metadataEnd = keyEnd + Integer.toUnsignedLong(fixed.getInt());
    long bodyLength = fixed.getLong();
    int headSize = (int) Math.min(metadataEnd + CHECKSUM_SIZE, Integer.MAX_VALUE);
    if (!isReadable(headSize) || bodyLength < 0 || fileSize(headSize, bodyLength) != size) {
      throw new DamageException("its " + size + " bytes are not the length that it declares");
    }
    if (headSize > bytes.length) {
      bytes = Arrays.copyOf(bytes, headSize);
      file.readFully(HEAD_READ_SIZE, bytes, HEAD_READ_SIZE, headSize - HEAD_READ_SIZE);
    }
    if (crc(bytes, 0, (int) metadataEnd) != ByteBuffer.wrap(bytes).getInt((int) metadataEnd)) {
      throw new DamageException("its head fails its checksum");
    }
    String key = new String(bytes, FIXED_SIZE, (int) keyEnd - FIXED_SIZE, UTF_8);
    byte[] metadata = Arrays.copyOfRange(bytes, (int) keyEnd, (int) metadataEnd);
    if (size > WHOLE_READ_LIMIT) {
      return new FileEntry(address, key, metadata, bodyLength, path, file, headSize, salt);
    }
    if (bodyLength > 0) {
      checkBlock(bytes, headSize, (int) bodyLength, salt, 0);
    }
    return new ArrayEntry(address, key, metadata, bytes, headSize, (int) bodyLength);
  }

  private static int crc(byte[] bytes, int start, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes, start, length);
    return (int) crc.getValue();
  }
}
