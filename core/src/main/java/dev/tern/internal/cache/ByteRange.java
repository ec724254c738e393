package dev.tern.internal.cache;

import java.util.List;
import okhttp3.Headers;
import org.jspecify.annotations.Nullable;

/** A part of a body of {@code total} bytes (RFC 9110 §14.1.2). */
record ByteRange(long offset, long length, long total) {
  /** Returns the one satisfiable range that the field's lines ask for, and otherwise null. */
  static @Nullable ByteRange parse(List<String> lines, long total) {
    String value = lines.get(0);
    int dash = value.indexOf('-');
    if (lines.size() > 1 || !value.regionMatches(true, 0, "bytes=", 0, 6) || dash < 0) {
      return null;
    }
    String from = value.substring(6, dash).trim();
    String to = value.substring(dash + 1).trim();
    long first;
    long last = total - 1;
    if (from.isEmpty()) {
      first = Math.max(0, total - FieldLists.number(to, Long.MAX_VALUE));
    } else {
      first = FieldLists.number(from, Long.MAX_VALUE);
      last = to.isEmpty() ? last : Math.min(last, FieldLists.number(to, Long.MAX_VALUE));
    }
    return first >= 0 && first <= last ? new ByteRange(first, last - first + 1, total) : null;
  }

  /** Returns the fields of the whole response as those of this part. */
  Headers describe(Headers whole) {
    return whole
        .newBuilder()
        .removeAll("Content-MD5")
        .removeAll("Content-Digest")
        .set("Content-Range", "bytes " + offset + "-" + (offset + length - 1) + "/" + total)
        .set("Content-Length", Long.toString(length))
        .build();
  }
}
