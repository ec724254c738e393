package dev.tern.internal.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.charset.Charset;
import okio.BufferedSource;

/** Recognises the mark that may open Unicode text. */
public final class ByteOrderMark {
  private ByteOrderMark() {}

  /**
   * Skips a leading mark and returns its charset, or returns {@code unmarked}. It waits for no more
   * bytes than it needs to decide.
   */
  public static Charset consume(BufferedSource source, Charset unmarked) throws IOException {
    if (skip(source, "\u00ef\u00bb\u00bf")) {
      return UTF_8;
    }
    if (skip(source, "\u00fe\u00ff")) {
      return UTF_16BE;
    }
    if (skip(source, "\u00ff\u00fe")) {
      return skip(source, "\0\0") ? Charset.forName("UTF-32LE") : UTF_16LE;
    }
    return skip(source, "\0\0\u00fe\u00ff") ? Charset.forName("UTF-32BE") : unmarked;
  }

  /** Whether any mark starts with this byte. */
  public static boolean mayStartWith(byte first) {
    return first == 0 || first == (byte) 0xEF || first == (byte) 0xFE || first == (byte) 0xFF;
  }

  private static boolean skip(BufferedSource source, String bytes) throws IOException {
    for (int i = 0; i < bytes.length(); i++) {
      if (!source.request(i + 1L) || source.getBuffer().getByte(i) != (byte) bytes.charAt(i)) {
        return false;
      }
    }
    source.skip(bytes.length());
    return true;
  }
}
