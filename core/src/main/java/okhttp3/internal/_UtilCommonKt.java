package okhttp3.internal;

import dev.tern.internal.platform.Product;
import dev.tern.internal.text.HeaderRules;
import dev.tern.internal.text.Tokens;
import java.io.Closeable;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import okio.Buffer;
import okio.BufferedSink;
import okio.BufferedSource;
import org.jspecify.annotations.Nullable;

/** OkHttp 5's helpers for text, numbers and arrays. {@link Util} inherits them for 3 and 4. */
public class _UtilCommonKt {
  @SuppressWarnings("MutablePublicArray") // It has no element to change.
  public static final byte[] EMPTY_BYTE_ARRAY = new byte[0];

  public static final String USER_AGENT = Product.USER_AGENT;

  private static final String WHITESPACE = " \t\n\f\r";

  _UtilCommonKt() {}

  /** Closes {@code closeable}, and passes on only an unchecked exception. */
  public static void closeQuietly(@Nullable Closeable closeable) {
    try {
      if (closeable != null) {
        closeable.close();
      }
    } catch (Exception e) { // Kotlin code throws checked exceptions of any kind.
      if (e instanceof RuntimeException unchecked) {
        throw unchecked;
      }
    }
  }

  public static void checkOffsetAndCount(long arrayLength, long offset, long count) {
    if (offset < 0 || count < 0 || offset > arrayLength || count > arrayLength - offset) {
      throw new ArrayIndexOutOfBoundsException(
          "length=" + arrayLength + ", offset=" + offset + ", count=" + count);
    }
  }

  public static String[] intersect(
      String[] these, String[] other, Comparator<? super String> comparator) {
    return Arrays.stream(these)
        .filter(each -> indexOf(other, each, comparator::compare) >= 0)
        .toArray(String[]::new);
  }

  public static boolean hasIntersection(
      String[] these, String @Nullable [] other, Comparator<? super String> comparator) {
    return other != null && intersect(these, other, comparator).length > 0;
  }

  public static int indexOf(String[] array, String value, Comparator<String> comparator) {
    return firstMatch(0, array.length, i -> comparator.compare(array[i], value) == 0, -1);
  }

  public static String[] concat(String[] array, String value) {
    String[] longer = Arrays.copyOf(array, array.length + 1);
    longer[array.length] = value;
    return longer;
  }

  public static <E> void addIfAbsent(List<E> list, E element) {
    if (!list.contains(element)) {
      list.add(element);
    }
  }

  public static Throwable withSuppressed(Exception failure, List<? extends Exception> suppressed) {
    suppressed.forEach(failure::addSuppressed);
    return failure;
  }

  public static int indexOfFirstNonAsciiWhitespace(String text, int startIndex, int endIndex) {
    return firstMatch(startIndex, endIndex, i -> WHITESPACE.indexOf(text.charAt(i)) < 0, endIndex);
  }

  /** Returns the index after the last character that is not whitespace. */
  public static int indexOfLastNonAsciiWhitespace(String text, int startIndex, int endIndex) {
    int end = Math.max(startIndex, endIndex);
    while (end > startIndex && WHITESPACE.indexOf(text.charAt(end - 1)) >= 0) {
      end--;
    }
    return end;
  }

  public static String trimSubstring(String text, int startIndex, int endIndex) {
    int from = indexOfFirstNonAsciiWhitespace(text, startIndex, endIndex);
    return text.substring(from, indexOfLastNonAsciiWhitespace(text, from, endIndex));
  }

  public static int indexOfNonWhitespace(String text, int startIndex) {
    return Math.min(Tokens.skipBlanks(text, startIndex), text.length());
  }

  public static int delimiterOffset(String text, String delimiters, int startIndex, int endIndex) {
    return firstMatch(startIndex, endIndex, i -> delimiters.indexOf(text.charAt(i)) >= 0, endIndex);
  }

  public static int delimiterOffset(String text, char delimiter, int startIndex, int endIndex) {
    return delimiterOffset(text, String.valueOf(delimiter), startIndex, endIndex);
  }

  public static int indexOfControlOrNonAscii(String text) {
    return firstMatch(0, text.length(), i -> text.charAt(i) < ' ' || text.charAt(i) > '~', -1);
  }

  private static int firstMatch(int from, int to, IntPredicate test, int none) {
    for (int i = from; i < to; i++) {
      if (test.test(i)) {
        return i;
      }
    }
    return none;
  }

  public static boolean isSensitiveHeader(String name) {
    return HeaderRules.isSecret(name);
  }

  /** Returns the value of an ASCII hexadecimal digit, or -1. */
  public static int parseHexDigit(char digit) {
    return digit < 0x80 ? Character.digit(digit, 16) : -1;
  }

  public static long toLongOrDefault(@Nullable String text, long defaultValue) {
    try {
      return Long.parseLong(text);
    } catch (NumberFormatException noNumber) {
      return defaultValue;
    }
  }

  /** Clamps a number to the range from 0 to {@code Integer.MAX_VALUE}. */
  public static int toNonNegativeInt(@Nullable String text, int defaultValue) {
    try {
      return (int) Math.max(0, Math.min(Long.parseLong(text), Integer.MAX_VALUE));
    } catch (NumberFormatException noNumber) {
      return defaultValue;
    }
  }

  public static int and(byte value, int mask) {
    return value & mask;
  }

  public static int and(short value, int mask) {
    return value & mask;
  }

  public static long and(int value, long mask) {
    return value & mask;
  }

  /** Writes three bytes, the most significant first. */
  public static void writeMedium(BufferedSink sink, int medium) throws IOException {
    sink.writeByte(medium >> 16).writeShort(medium);
  }

  public static int readMedium(BufferedSource source) throws IOException {
    return Byte.toUnsignedInt(source.readByte()) << 16 | Short.toUnsignedInt(source.readShort());
  }

  /** Drops each leading {@code b}, and returns how many there were. */
  public static int skipAll(Buffer buffer, byte b) {
    int skipped = 0;
    for (; buffer.size() > 0 && buffer.getByte(0) == b; skipped++) {
      try {
        buffer.skip(1);
      } catch (IOException impossible) {
        throw new AssertionError(impossible);
      }
    }
    return skipped;
  }
}
