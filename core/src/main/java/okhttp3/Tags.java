package okhttp3;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The objects attached to a request, by type. Immutable, so that copies of a request share it. */
final class Tags {
  static final Tags NONE = new Tags(new Object[0]);

  /** Types at even indexes, each followed by its tag. */
  private final Object[] entries;

  private Tags(Object[] entries) {
    this.entries = entries;
  }

  boolean isEmpty() {
    return entries.length == 0;
  }

  @Nullable Object get(Class<?> type) {
    int index = indexOf(type);
    return index < 0 ? null : entries[index + 1];
  }

  /** Returns a copy with this tag last, or with no tag of this type if it is null. */
  Tags with(Class<?> type, @Nullable Object tag) {
    int old = indexOf(type);
    int kept = old < 0 ? entries.length : entries.length - 2;
    Object[] copy = Arrays.copyOf(entries, tag == null ? kept : kept + 2);
    if (old >= 0) {
      System.arraycopy(entries, old + 2, copy, old, kept - old);
    }
    if (tag != null) {
      copy[kept] = type;
      copy[kept + 1] = tag;
    }
    return new Tags(copy);
  }

  Map<Class<?>, Object> toMap() {
    Map<Class<?>, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < entries.length; i += 2) {
      map.put((Class<?>) entries[i], entries[i + 1]);
    }
    return Collections.unmodifiableMap(map);
  }

  private int indexOf(Class<?> type) {
    for (int i = 0; i < entries.length; i += 2) {
      if (type.equals(entries[i])) {
        return i;
      }
    }
    return -1;
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ", "{", "}");
    for (int i = 0; i < entries.length; i += 2) {
      text.add(entries[i] + "=" + entries[i + 1]);
    }
    return text.toString();
  }
}
