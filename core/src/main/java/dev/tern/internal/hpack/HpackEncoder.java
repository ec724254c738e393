package dev.tern.internal.hpack;

import dev.tern.internal.hpack.HeaderTable.Entry;
import dev.tern.internal.text.HeaderBytes;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Encodes the header blocks of one direction of a connection. Every block must reach the peer, in
 * order. Not thread-safe.
 */
public final class HpackEncoder {
  private static final int INDEXED = 0x80;
  private static final int LITERAL_TO_INDEX = 0x40;
  private static final int SIZE_UPDATE = 0x20;
  private static final int LITERAL_NEVER_INDEXED = 0x10;
  private static final int LITERAL = 0x00;

  private static final Map<String, Integer> FIRST_STATIC_INDEX = new HashMap<>();

  static {
    for (int index = HeaderTable.STATIC_COUNT; index > 0; index--) {
      FIRST_STATIC_INDEX.put(HeaderTable.getStatic(index).name(), index);
    }
  }

  private final HeaderTable table = new HeaderTable();

  /** The smallest capacity since the last block, or -1 if it has not changed. */
  private int lowestCapacity = -1;

  /** Applies the peer's SETTINGS_HEADER_TABLE_SIZE. The table never grows past the default. */
  public void setTableSizeLimit(int limit) {
    int capacity = Math.min(limit, HeaderTable.DEFAULT_CAPACITY);
    if (capacity != table.capacity()) {
      lowestCapacity = lowestCapacity < 0 ? capacity : Math.min(lowestCapacity, capacity);
      table.setCapacity(capacity);
    }
  }

  /** Writes one block of alternating names and values. Names go out in lower case. */
  public void encode(List<String> fields, OutputBuffer out) {
    if (lowestCapacity >= 0) {
      // RFC 7541 §4.2: the peer must evict what we evicted, so it hears of the low point too.
      if (lowestCapacity < table.capacity()) {
        writeInteger(SIZE_UPDATE, 5, lowestCapacity, out);
      }
      writeInteger(SIZE_UPDATE, 5, table.capacity(), out);
      lowestCapacity = -1;
    }
    for (int i = 0; i < fields.size(); i += 2) {
      encodeField(fields.get(i), fields.get(i + 1), out);
    }
  }

  private void encodeField(String anyCaseName, String value, OutputBuffer out) {
    int hash = value.hashCode();
    for (int index = HeaderTable.STATIC_COUNT + 1; index <= table.lastIndex(); index++) {
      Entry entry = table.get(index);
      if (entry.value().hashCode() == hash
          && entry.value().equals(value)
          && entry.name().equalsIgnoreCase(anyCaseName)) {
        writeInteger(INDEXED, 7, index, out);
        return;
      }
    }
    String name = anyCaseName.toLowerCase(Locale.ROOT);
    int nameIndex = FIRST_STATIC_INDEX.getOrDefault(name, 0);
    for (int index = nameIndex; index > 0 && index <= HeaderTable.STATIC_COUNT; index++) {
      Entry entry = HeaderTable.getStatic(index);
      if (!entry.name().equals(name)) {
        break;
      }
      if (entry.value().equals(value)) {
        writeInteger(INDEXED, 7, index, out);
        return;
      }
    }
    writeLiteral(name, nameIndex != 0 ? nameIndex : dynamicIndexOf(name), value, out);
  }

  private int dynamicIndexOf(String name) {
    for (int index = HeaderTable.STATIC_COUNT + 1; index <= table.lastIndex(); index++) {
      if (table.get(index).name().equals(name)) {
        return index;
      }
    }
    return 0;
  }

  private void writeLiteral(String name, int nameIndex, String value, OutputBuffer out) {
    byte[] valueBytes = HeaderBytes.encode(value);
    if (isSecret(name)) {
      writeInteger(LITERAL_NEVER_INDEXED, 4, nameIndex, out);
    } else if (seldomRepeats(name) || valueBytes.length > table.capacity() / 2) {
      writeInteger(LITERAL, 4, nameIndex, out);
    } else {
      writeInteger(LITERAL_TO_INDEX, 6, nameIndex, out);
      int size = HeaderBytes.encode(name).length + valueBytes.length + HeaderTable.FIELD_OVERHEAD;
      table.add(new Entry(name, value, size));
    }
    if (nameIndex == 0) {
      writeString(HeaderBytes.encode(name), out);
    }
    writeString(valueBytes, out);
  }

  /**
   * RFC 7541 §7.1: whoever can add a field and see the size of a block can test guesses against the
   * table, so credentials stay out of it, here and in every intermediary.
   */
  private static boolean isSecret(String name) {
    return name.endsWith("authorization")
        || name.endsWith("cookie")
        || name.endsWith("key")
        || name.endsWith("token")
        || name.endsWith("secret")
        || name.endsWith("password");
  }

  /** Such fields would only push useful ones out of the table. A path may hold a secret, too. */
  private static boolean seldomRepeats(String name) {
    return switch (name) {
      case ":path",
          "age",
          "content-length",
          "content-range",
          "etag",
          "if-modified-since",
          "if-none-match",
          "location",
          "range" ->
          true;
      default -> false;
    };
  }

  private static void writeString(byte[] text, OutputBuffer out) {
    long packedSize = Huffman.CODE.encodedSize(text);
    if (packedSize < text.length) {
      writeInteger(0x80, 7, (int) packedSize, out);
      int at = out.extend((int) packedSize);
      Huffman.CODE.encode(text, out.array(), at);
    } else {
      writeInteger(0, 7, text.length, out);
      out.write(text, 0, text.length);
    }
  }

  /** RFC 7541 §5.1. */
  private static void writeInteger(int pattern, int prefixBits, int value, OutputBuffer out) {
    int full = (1 << prefixBits) - 1;
    out.writeByte(pattern | Math.min(value, full));
    for (int rest = value - full; rest >= 0; rest = rest > 0x7F ? rest >>> 7 : -1) {
      out.writeByte(rest > 0x7F ? rest | 0x80 : rest);
    }
  }
}
