package dev.tern.internal.url;

import java.io.EOFException;
import java.util.Arrays;
import okio.Buffer;
import org.jspecify.annotations.Nullable;

/**
 * The Unicode data of UTS 46, loaded on first use, so that a name means the same host on every
 * platform. {@code IdnaTableTest} in the interop module derives the file from ICU.
 *
 * <pre>
 * file    = version(1) column(range starts) column(range traits)
 *           column(mapped code points) column(mapping ends) column(mappings' code points)
 * column  = count *number  ; the traits as they are; the others as differences from the last
 * number  = zigzag, 7 bits a byte from the low end, with the top bit set on all bytes but the last
 * </pre>
 */
final class IdnaTable {
  // A code point's traits. One that may not stand in a name has none.
  static final int LEFT_TO_RIGHT = 1;
  static final int RIGHT_TO_LEFT = 1 << 1;
  static final int EUROPEAN_NUMBER = 1 << 2;
  static final int ARABIC_NUMBER = 1 << 3;
  static final int NON_SPACING = 1 << 4;
  static final int NEUTRAL = 1 << 5;
  static final int MARK = 1 << 6;
  static final int VIRAMA = 1 << 7;
  static final int JOINS_NEXT = 1 << 8;
  static final int JOINS_PREVIOUS = 1 << 9;
  static final int TRANSPARENT = 1 << 10;

  private static final String RESOURCE = "/dev/tern/internal/url/idna.bin";
  private static final int VERSION = 1;

  // Threads that race to load it make equal values.
  private static volatile @Nullable IdnaTable loaded;

  private final int[] rangeStarts;
  private final int[] rangeTraits;
  private final int[] mapped;
  private final int[] mappingEnds;
  private final int[] mappings;

  private IdnaTable(Buffer file) throws EOFException {
    if (number(file) != VERSION) {
      throw new IllegalStateException(RESOURCE + " belongs to another version of Tern");
    }
    rangeStarts = column(file, true);
    rangeTraits = column(file, false);
    mapped = column(file, true);
    mappingEnds = column(file, true);
    mappings = column(file, true);
  }

  static IdnaTable get() {
    IdnaTable table = loaded;
    if (table == null) {
      try {
        table = new IdnaTable(Bundled.read(RESOURCE));
      } catch (EOFException e) {
        throw new IllegalStateException(RESOURCE + " is cut short", e);
      }
      loaded = table;
    }
    return table;
  }

  /** Appends what {@code codePoint} maps to, which may be itself or nothing. */
  void appendMapped(StringBuilder out, int codePoint) {
    int index = Arrays.binarySearch(mapped, codePoint);
    if (index < 0) {
      out.appendCodePoint(codePoint);
      return;
    }
    for (int i = index == 0 ? 0 : mappingEnds[index - 1]; i < mappingEnds[index]; i++) {
      out.appendCodePoint(mappings[i]);
    }
  }

  int traits(int codePoint) {
    if (Arrays.binarySearch(mapped, codePoint) >= 0) {
      return 0;
    }
    int index = Arrays.binarySearch(rangeStarts, codePoint);
    return rangeTraits[index >= 0 ? index : -index - 2];
  }

  private static int[] column(Buffer file, boolean differences) throws EOFException {
    int[] values = new int[number(file)];
    for (int i = 0; i < values.length; i++) {
      values[i] = number(file) + (differences && i > 0 ? values[i - 1] : 0);
    }
    return values;
  }

  private static int number(Buffer file) throws EOFException {
    int zigzag = 0;
    byte b = -1;
    for (int shift = 0; b < 0; shift += 7) {
      file.require(1);
      b = file.readByte();
      zigzag |= (b & 0x7F) << shift;
    }
    return (zigzag >>> 1) ^ -(zigzag & 1);
  }
}
