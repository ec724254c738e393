package dev.tern.internal.text;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Where each name stands in a long array of names and values, ignoring case. */
public final class FieldIndex {
  private final Map<String, List<Integer>> offsets = new HashMap<>();

  public FieldIndex(String[] fields, int length) {
    for (int i = 0; i < length; i += 2) {
      add(fields[i], i);
    }
  }

  public void add(String name, int offset) {
    offsets.computeIfAbsent(key(name), first -> new ArrayList<>(1)).add(offset);
  }

  public void remove(String name) {
    offsets.remove(key(name));
  }

  /** Returns the last value of this name in {@code fields}, or null. */
  public @Nullable String last(String[] fields, String name) {
    List<Integer> found = offsets.get(key(name));
    return found == null ? null : fields[found.get(found.size() - 1) + 1];
  }

  /** Closes the gaps that removed names left, and returns the new length. That voids the index. */
  public int compact(String[] fields, int length) {
    int kept = 0;
    for (int i = 0; i < length; i += 2) {
      List<Integer> found = offsets.get(key(fields[i]));
      if (found != null && i >= found.get(0)) {
        fields[kept++] = fields[i];
        fields[kept++] = fields[i + 1];
      }
    }
    return kept;
  }

  private static String key(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
