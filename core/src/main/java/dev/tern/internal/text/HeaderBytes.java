package dev.tern.internal.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;

/**
 * Converts between the bytes of a header field and its string, without loss.
 *
 * <p>Fields are read as UTF-8. RFC 9110 §5.5 makes other bytes opaque data, which must go back to
 * the server as they came, so each becomes a lone surrogate from U+DC80 to U+DCFF. No real text
 * holds those.
 */
public final class HeaderBytes {
  private static final int OPAQUE_BASE = 0xDC00;

  private HeaderBytes() {}

  /** Returns the text of the bytes from {@code start} up to {@code end}. */
  public static String decode(byte[] bytes, int start, int end) {
    for (int i = start; i < end; i++) {
      if (bytes[i] < 0) {
        return decodeBeyondAscii(ByteBuffer.wrap(bytes, start, end - start));
      }
    }
    return new String(bytes, start, end - start, ISO_8859_1);
  }

  private static String decodeBeyondAscii(ByteBuffer bytes) {
    CharsetDecoder utf8 = UTF_8.newDecoder();
    CharBuffer text = CharBuffer.allocate(bytes.remaining());
    while (utf8.decode(bytes, text, true).isError()) {
      text.put((char) (OPAQUE_BASE | (bytes.get() & 0xFF)));
    }
    return new String(text.array(), 0, text.position());
  }

  /** Returns the bytes that {@link #decode} would read as {@code text}. */
  public static byte[] encode(String text) {
    ByteArrayOutputStream bytes = null;
    int written = 0;
    for (int i = 0; i < text.length(); i++) {
      if (isOpaqueByte(text, i)) {
        if (bytes == null) {
          bytes = new ByteArrayOutputStream(text.length());
        }
        appendUtf8(bytes, text.substring(written, i));
        bytes.write(text.charAt(i));
        written = i + 1;
      }
    }
    if (bytes == null) {
      return text.getBytes(UTF_8);
    }
    appendUtf8(bytes, text.substring(written));
    return bytes.toByteArray();
  }

  /** Whether the character at {@code index} stands for the byte in its low eight bits. */
  public static boolean isOpaqueByte(String text, int index) {
    return (text.charAt(index) & 0xFF80) == (OPAQUE_BASE | 0x80)
        && (index == 0 || !Character.isHighSurrogate(text.charAt(index - 1)));
  }

  private static void appendUtf8(ByteArrayOutputStream bytes, String text) {
    byte[] utf8 = text.getBytes(UTF_8);
    bytes.write(utf8, 0, utf8.length);
  }
}
