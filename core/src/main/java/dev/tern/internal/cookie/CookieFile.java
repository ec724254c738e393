package dev.tern.internal.cookie;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tern.internal.platform.Platform;
import dev.tern.internal.text.ByteOrderMark;
import dev.tern.internal.text.HeaderBytes;
import dev.tern.internal.text.Tokens;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import okhttp3.Cookie;
import okio.Buffer;
import okio.BufferedSource;
import okio.Okio;

/**
 * A Netscape cookie file. Other programs take the version for a comment, and write none.
 *
 * <pre>
 * file = "# Netscape HTTP Cookie File" LF "# Tern format 1" LF *( {@link CookieLine} LF )
 * </pre>
 */
public final class CookieFile {
  private static final String VERSION_LABEL = "# Tern format ";
  private static final String VERSION = "1";
  private static final long MAX_MEBIBYTES = Math.max(1, Platform.withinHeap(64 << 20, 8) >> 20);

  /** Twice what a jar holds. It keeps the latest, so earlier ones would only take memory. */
  private static final int MAX_COOKIES = 20_000;

  private CookieFile() {}

  /**
   * Returns the bytes of a file that holds {@code cookies}, or the last that {@link #read} takes.
   */
  public static byte[] format(List<Cookie> cookies) {
    Buffer file =
        new Buffer().writeUtf8("# Netscape HTTP Cookie File\n" + VERSION_LABEL + VERSION + '\n');
    Deque<byte[]> lines = new ArrayDeque<>();
    long room = (MAX_MEBIBYTES << 20) - file.size();
    for (int i = cookies.size() - 1; i >= 0; i--) {
      byte[] line = HeaderBytes.encode(CookieLine.format(cookies.get(i)) + '\n');
      room -= line.length;
      if (room < 0) {
        CookieLog.warn(
            "not saving the oldest cookies, beyond the limit of " + MAX_MEBIBYTES + " MiB");
        break;
      }
      lines.addFirst(line);
    }
    while (!lines.isEmpty()) {
      file.write(lines.remove());
    }
    return file.readByteArray();
  }

  /** Returns the live cookies of a file. One that a jar may not hold is logged and left out. */
  public static List<Cookie> read(Path file, long now) throws IOException {
    String text = readText(file);
    Deque<Cookie> cookies = new ArrayDeque<>();
    boolean crowded = false;
    for (int at = 0, number = 1; at < text.length(); ) {
      int end = Tokens.findAny(text, at, "\r\n");
      // Files that were joined have a byte-order mark at each seam.
      String line = text.substring(Tokens.skipAny(text, at, " \t\uFEFF"), end);
      String place = file + ", line " + number + ": ";
      // CRs before an LF end one line with it. Without an LF, each ends a line.
      int next = Tokens.skipAny(text, end, "\r");
      boolean lineFeed = text.startsWith("\n", next);
      number += lineFeed ? 1 : next - end;
      at = lineFeed ? next + 1 : next;
      if (line.startsWith(VERSION_LABEL) && !line.trim().equals(VERSION_LABEL + VERSION)) {
        throw new IOException(place + "this version of Tern reads only format " + VERSION);
      }
      Cookie cookie;
      try {
        cookie = CookieLine.parse(line, now);
      } catch (IllegalArgumentException malformed) {
        throw new IOException(place + malformed.getMessage(), malformed);
      }
      if (cookie != null && cookie.expiresAt() > now) {
        String fault = CookieRules.fault(cookie);
        if (fault == null) {
          cookies.add(CookieRules.narrow(cookie));
          if (cookies.size() > MAX_COOKIES) {
            cookies.remove();
            crowded = true;
          }
        } else {
          CookieLog.warn(place + "left out a cookie: " + fault);
        }
      }
    }
    if (crowded) {
      CookieLog.warn(file + ": left out all but the last " + MAX_COOKIES + " cookies");
    }
    return new ArrayList<>(cookies);
  }

  private static String readText(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new IOException(file + " is a directory, not a cookie file");
    }
    try (BufferedSource source = Okio.buffer(Okio.source(Files.newInputStream(file)))) {
      if (source.request((MAX_MEBIBYTES << 20) + 1L)) {
        throw new IOException(file + " passes the limit of " + MAX_MEBIBYTES + " MiB for cookies");
      }
      Charset charset = ByteOrderMark.consume(source, UTF_8);
      byte[] bytes = source.readByteArray();
      // A line starts in ASCII, so a zero byte shows UTF-16 that has no mark.
      if (charset.equals(UTF_8) && bytes.length > 1 && (bytes[0] == 0) != (bytes[1] == 0)) {
        charset = bytes[0] == 0 ? UTF_16BE : UTF_16LE;
      }
      // Bytes that are not UTF-8 are the server's, and go back to it unchanged.
      return charset.equals(UTF_8)
          ? HeaderBytes.decode(bytes, 0, bytes.length)
          : new String(bytes, charset);
    }
  }
}
