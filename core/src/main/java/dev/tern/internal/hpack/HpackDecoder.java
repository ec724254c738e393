package dev.tern.internal.hpack;

import dev.tern.internal.hpack.HeaderTable.Entry;
import dev.tern.internal.text.HeaderBytes;
import java.util.List;

/**
 * Decodes the header blocks of one direction of a connection, in order. The table holds strings, so
 * a field that was seen before costs no allocation. It expects our settings to leave the table size
 * at its default. Not thread-safe.
 */
public final class HpackDecoder {
  private static final byte[] NO_BYTES = {};

  private final HeaderTable table = new HeaderTable();
  private final byte[] scratch = new byte[256];

  // The block being decoded.
  private byte[] block = NO_BYTES;
  private int position;
  private int end;
  private int lastStringSize;

  /**
   * Decodes a whole block, adding each name and then its value to {@code fields}.
   *
   * @return false if the fields come to more than {@code maxListSize}, counted as in RFC 9113
   *     §6.5.2. The excess is left out, and the decoder can still take the next block.
   */
  public boolean decode(byte[] bytes, int start, int end, int maxListSize, List<String> fields)
      throws HpackException {
    this.block = bytes;
    this.position = start;
    this.end = end;
    long listSize = 0;
    for (readSizeUpdates(); position < end; readSizeUpdates()) {
      Entry field = readField();
      listSize += field.size();
      if (listSize <= maxListSize) {
        fields.add(field.name());
        fields.add(field.value());
      }
    }
    block = NO_BYTES;
    return listSize <= maxListSize;
  }

  /** RFC 7541 §4.2 allows these only ahead of the fields, but they mean the same anywhere. */
  private void readSizeUpdates() throws HpackException {
    while (position < end && (block[position] & 0xE0) == 0x20) {
      table.setCapacity(readInteger(5));
    }
    if (table.capacity() > HeaderTable.DEFAULT_CAPACITY) {
      throw new HpackException(
          "a table size of "
              + table.capacity()
              + " is above the limit of "
              + HeaderTable.DEFAULT_CAPACITY);
    }
  }

  private Entry readField() throws HpackException {
    int first = block[position];
    if ((first & 0x80) != 0) {
      return lookUp(readInteger(7));
    }
    if ((first & 0x40) != 0) {
      Entry field = readLiteral(readInteger(6));
      table.add(field);
      return field;
    }

    return readLiteral(readInteger(4));
  }

  private Entry readLiteral(int nameIndex) throws HpackException {
    String name;
    int nameSize;
    if (nameIndex == 0) {
      name = readString();
      nameSize = lastStringSize;
    } else {
      name = lookUp(nameIndex).name();
      nameSize = sizeOf(name);
    }
    String value = readString();
    return new Entry(name, value, nameSize + lastStringSize + HeaderTable.FIELD_OVERHEAD);
  }

  private static int sizeOf(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > 0x7F) {
        return HeaderBytes.encode(text).length;
      }
    }
    return text.length();
  }

  private Entry lookUp(int index) throws HpackException {
    if (index == 0 || index > table.lastIndex()) {
      throw new HpackException("index " + index + " is not in 1.." + table.lastIndex());
    }
    return table.get(index);
  }

  private String readString() throws HpackException {
    int prefixAt = position;
    int length = readInteger(7);
    if (length > end - position) {
      throw new HpackException("the block ends inside a string of " + length + " bytes");
    }
    int start = position;
    position += length;
    if ((block[prefixAt] & 0x80) == 0) {
      lastStringSize = length;
      return HeaderBytes.decode(block, start, position);
    }
    int room = Huffman.maxDecodedSize(length);
    byte[] text = room <= scratch.length ? scratch : new byte[room];
    lastStringSize = Huffman.CODE.decode(block, start, position, text);
    return HeaderBytes.decode(text, 0, lastStringSize);
  }

  /** RFC 7541 §5.1. */
  private int readInteger(int prefixBits) throws HpackException {
    int full = (1 << prefixBits) - 1;
    long value = nextByte() & full;
    boolean more = value == full;
    for (int shift = 0; more; shift += 7) {
      int group = nextByte();
      value += (long) (group & 0x7F) << shift;
      if (shift > 28 || value > Integer.MAX_VALUE) {
        throw new HpackException("an integer is longer than 31 bits");
      }
      more = group < 0;
    }
    return (int) value;
  }

  private byte nextByte() throws HpackException {
    if (position == end) {
      throw new HpackException("the block ends inside a field");
    }
    return block[position++];
  }
}
