package dev.tern.internal.cache;

import dev.tern.internal.text.Tokens;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import okio.BufferedSource;
import okio.ByteString;
import okio.Okio;
import okio.Source;
import org.jspecify.annotations.Nullable;

/**
 * Reads the list of entries that OkHttp 3, 4 and 5 keep. After a fixed start, each line is:
 *
 * <pre>
 * "DIRTY" name | "CLEAN" name head-length body-length | "READ" name | "REMOVE" name
 * </pre>
 *
 * <p>A name is the URL's MD5 in hex. The entry's files are {@code name.0} and {@code name.1}.
 */
final class OkHttpJournal {
  /** The lengths of an entry's files. They are -1 if it was removed, or left half written. */
  record Lengths(long head, long body) {}

  /** Other libraries write journals too, with other numbers. */
  private static final ByteString START =
      ByteString.encodeUtf8("libcore.io.DiskLruCache\n1\n201105\n2\n\n");

  private static final Lengths UNUSABLE = new Lengths(-1, -1);
  private static final int MAX_LINE_LENGTH = 200;

  private OkHttpJournal() {}

  /** Returns the entries by name, least recently used first, or null if it is not OkHttp's file. */
  static @Nullable Map<String, Lengths> read(Source journal) throws IOException {
    try (BufferedSource in = Okio.buffer(journal)) {
      if (!in.rangeEquals(0, START)) {
        return null;
      }
      in.skip(START.size());
      Map<String, Lengths> entries = new LinkedHashMap<>();
      // A crash can cut the last line, and what came before it still holds.
      while (in.indexOf((byte) '\n', 0, MAX_LINE_LENGTH) >= 0) {
        apply(in.readUtf8LineStrict().split(" ", -1), entries);
      }
      return entries;
    }
  }

  private static void apply(String[] words, Map<String, Lengths> entries) {
    if (words.length < 2 || !isName(words[1])) {
      return;
    }
    Lengths before = entries.remove(words[1]);
    Lengths after = words[0].equals("READ") && before != null ? before : UNUSABLE;
    if (words[0].equals("CLEAN") && words.length == 4) {
      after = new Lengths(length(words[2]), length(words[3]));
    }
    entries.put(words[1], after);
  }

  private static long length(String digits) {
    return FieldLists.number(digits, Long.MAX_VALUE);
  }

  /** Names lead to files that get deleted, so nothing else may pass for one. */
  private static boolean isName(String word) {
    return word.length() == 32 && Tokens.skipAny(word, 0, "0123456789abcdef") == 32;
  }
}
