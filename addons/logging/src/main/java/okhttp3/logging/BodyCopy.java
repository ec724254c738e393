package okhttp3.logging;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tern.internal.io.Segments;
import java.io.IOException;
import java.nio.charset.Charset;
import okhttp3.Gzip;
import okhttp3.Headers;
import okhttp3.MediaType;
import okio.Buffer;
import okio.Source;
import org.jspecify.annotations.Nullable;

/** The start of a body, kept for the log, and the count of all its bytes. */
final class BodyCopy {
  static final long LIMIT = 4 * 1024 * 1024;

  private Buffer kept = new Buffer();
  private long size;

  /** Returns whether the body is in a coding that the log cannot undo. */
  static boolean isEncoded(Headers headers) {
    String coding = headers.get("Content-Encoding");
    return coding != null && !coding.equalsIgnoreCase("identity") && !isGzipped(headers);
  }

  static boolean isGzipped(Headers headers) {
    return "gzip".equalsIgnoreCase(headers.get("Content-Encoding"));
  }

  void add(Buffer source, long offset, long count) throws IOException {
    Segments.copy(source, offset, Math.min(count, LIMIT - kept.size()), kept);
    size += count;
  }

  long size() {
    return size;
  }

  boolean isWhole() {
    return size == kept.size();
  }

  /** Replaces the bytes with what they inflate to. Returns false if that is corrupt or too long. */
  boolean gunzip() {
    if (size == 0) {
      return true;
    }
    Buffer plain = new Buffer();
    try (Source source = Gzip.INSTANCE.decompress(kept)) {
      while (source.read(plain, 8192) != -1) {
        if (plain.size() > LIMIT) {
          return false;
        }
      }
    } catch (IOException corrupt) {
      // It is for the body's reader to fail, not for the log.
      return false;
    }
    kept = plain;
    size = plain.size();
    return true;
  }

  /**
   * Guesses from the first 16 characters, of which none may be a control other than white space.
   */
  boolean isText() {
    Buffer start = new Buffer();
    kept.copyTo(start, 0, Math.min(kept.size(), 64));
    try {
      for (int seen = 0; seen < 16 && start.size() > 0; seen++) {
        int c = start.readUtf8CodePoint();
        if (Character.isISOControl(c) && !Character.isWhitespace(c)) {
          return false;
        }
      }
      return true;
    } catch (IOException cutCharacter) {
      return false;
    }
  }

  String text(@Nullable MediaType type) {
    Charset charset = type == null ? null : type.charset();
    return kept.clone().readString(charset == null ? UTF_8 : charset);
  }

  /** Returns what to add to the body's last line if only its start was logged. */
  String cutNote() {
    return isWhole() ? "" : ", first " + LIMIT + " bytes shown";
  }
}
