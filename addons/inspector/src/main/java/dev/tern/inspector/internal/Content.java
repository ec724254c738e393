package dev.tern.inspector.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import okio.Buffer;
import org.jspecify.annotations.Nullable;

/** A recorded body as it may be shown: gunzipped and redacted, with a note of what is missing. */
final class Content {
  final String type;
  final long size;
  final byte[] bytes;

  /** Says why these are not all of the body, or is empty. */
  final String note;

  /** Whether {@link #bytes} are no longer in the body's {@code Content-Encoding}. */
  final boolean decoded;

  /** Whether redaction changed anything. */
  final boolean redacted;

  Content(Capture capture, Redaction redaction, boolean callOver) {
    type = capture.type;
    size = capture.size;
    byte[] plain = capture.bytes();
    String problem = "";
    if (plain.length < size) {
      problem = "Truncated: the first " + plain.length + " of " + size + " bytes were kept.";
    } else if (!capture.whole && (capture.over || callOver)) {
      problem = "Incomplete: only " + size + " bytes were transferred before it was closed.";
    } else if (!capture.whole) {
      problem = "Incomplete: " + size + " bytes so far.";
    }
    boolean gzip = capture.encoding.matches("(?i)(x-)?gzip");
    Buffer inflated = new Buffer();
    boolean ended = gzip && gunzip(plain, capture.limit(), inflated);
    decoded = ended || inflated.size() > 0;
    if (decoded) {
      plain = inflated.readByteArray();
      if (!ended && problem.isEmpty()) {
        problem = "Truncated: only the first " + plain.length + " bytes were decompressed.";
      }
    }
    boolean opaque = (!capture.encoding.isEmpty() && !decoded) || isWide(plain);
    if (opaque && redaction.coversBodies() && plain.length > 0) {
      plain = new byte[0];
      problem = "Withheld: a body in this encoding cannot be redacted.";
    }
    bytes = redaction.body(plain, type);
    redacted = !Arrays.equals(bytes, plain);
    note = problem;
  }

  /** Whether the text is in UTF-16 or UTF-32. */
  private boolean isWide(byte[] text) {
    String lower = type.toLowerCase(Locale.ROOT);
    boolean textual = lower.contains("json") || lower.startsWith("text/");
    return lower.contains("utf-16")
        || lower.contains("utf-32")
        || (text.length > 1 && textual && (text[0] == 0 || text[1] == 0))
        || (text.length > 1 && (text[0] & 0xFE) == 0xFE && (text[0] ^ text[1]) == 1);
  }

  /** Returns whether it reached the end, which a cut body or the limit prevents. */
  private static boolean gunzip(byte[] compressed, int limit, Buffer out) {
    byte[] piece = new byte[4096];
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(compressed))) {
      for (int count; (count = in.read(piece)) >= 0; ) {
        int room = limit - (int) out.size();
        out.write(piece, 0, Math.min(count, room));
        if (count > room) {
          return false;
        }
      }
      return true;
    } catch (IOException cutOrDamaged) {
      return false;
    }
  }

  /** Returns the bytes as text if they are UTF-8 without a NUL. */
  @Nullable String text() {
    return textOf(bytes);
  }

  static @Nullable String textOf(byte[] bytes) {
    String text = new String(bytes, UTF_8);
    return text.indexOf(0) < 0 && Arrays.equals(text.getBytes(UTF_8), bytes) ? text : null;
  }
}
