package okhttp3;

import static java.util.Objects.requireNonNull;

import dev.tern.internal.platform.KotlinPairs;
import dev.tern.internal.text.FieldIndex;
import dev.tern.internal.text.HeaderRules;
import dev.tern.internal.text.HttpDates;
import dev.tern.internal.text.Tokens;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Date;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The header fields of a message, in order. Immutable. Names are looked up ignoring case. */
@SuppressWarnings("JavaUtilDate")
public final class Headers implements Iterable<Object> {
  public static final Headers EMPTY = new Headers(new String[0]);

  /** Names at even indexes, each followed by its value. */
  private final String[] fields;

  /** Wraps names and values in turn, with no copy and no check. Prefer {@link #of(String...)}. */
  public Headers(String[] namesAndValues) {
    this.fields = namesAndValues;
  }

  /** Returns the headers with these names and values in turn, each trimmed. */
  public static Headers of(String... namesAndValues) {
    if (namesAndValues.length % 2 == 1) {
      throw new IllegalArgumentException("Expected alternating header names and values");
    }
    if (Arrays.asList(namesAndValues).contains(null)) {
      throw new IllegalArgumentException("Headers cannot be null");
    }
    Builder builder = new Builder();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      builder.add(Tokens.trim(namesAndValues[i]), Tokens.trim(namesAndValues[i + 1]));
    }
    return builder.build();
  }

  /** Returns the headers with the map's names and values, each trimmed. */
  public static Headers of(Map<String, String> headers) {
    Builder builder = new Builder();
    for (Map.Entry<String, String> field : headers.entrySet()) {
      builder.add(Tokens.trim(field.getKey()), Tokens.trim(field.getValue()));
    }
    return builder.build();
  }

  /** Returns the last value of this name, or null. */
  public @Nullable String get(String name) {
    return last(fields, fields.length, name);
  }

  /** Returns the last value of this name as a date, or null if it is absent or no date. */
  public @Nullable Date getDate(String name) {
    Instant instant = getInstant(name);
    return instant == null ? null : new Date(instant.toEpochMilli());
  }

  /** Returns the last value of this name as an instant, or null if it is absent or no date. */
  public @Nullable Instant getInstant(String name) {
    String value = get(name);
    long millis = value == null ? HttpDates.NONE : HttpDates.parse(value);
    return millis == HttpDates.NONE ? null : Instant.ofEpochMilli(millis);
  }

  public int size() {
    return fields.length / 2;
  }

  public String name(int index) {
    return fields[offset("name", index)];
  }

  public String value(int index) {
    return fields[offset("value", index) + 1];
  }

  private int offset(String what, int index) {
    if (index < 0 || index >= size()) {
      throw new IndexOutOfBoundsException(what + "[" + index + "]");
    }
    return index * 2;
  }

  /** Returns the distinct names, in a set that ignores case. */
  public Set<String> names() {
    Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    for (int i = 0; i < fields.length; i += 2) {
      names.add(fields[i]);
    }
    return Collections.unmodifiableSet(names);
  }

  /** Returns every value of this name, in order. */
  public List<String> values(String name) {
    requireNonNull(name, "name");
    List<String> found = null;
    for (int i = 0; i < fields.length; i += 2) {
      if (name.equalsIgnoreCase(fields[i])) {
        found = found != null ? found : new ArrayList<>(2);
        found.add(fields[i + 1]);
      }
    }
    return found != null ? Collections.unmodifiableList(found) : Collections.emptyList();
  }

  /** Returns the approximate size of these headers in HTTP/1.1. */
  public long byteCount() {
    long count = 0;
    for (String nameOrValue : fields) {
      count += nameOrValue.length() + 2; // ": " after a name, CRLF after a value
    }
    return count;
  }

  /** Returns a copy that maps lower-case names to their values, and ignores case in look-ups. */
  public Map<String, List<String>> toMultimap() {
    Map<String, List<String>> map = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (int i = 0; i < fields.length; i += 2) {
      map.computeIfAbsent(fields[i].toLowerCase(Locale.ROOT), name -> new ArrayList<>())
          .add(fields[i + 1]);
    }
    return map;
  }

  public Builder newBuilder() {
    return new Builder(fields);
  }

  /**
   * Returns each name with its value, for libraries compiled from Kotlin: as a {@code kotlin.Pair},
   * or as a {@code Map.Entry} where Kotlin is absent. In Java, use {@link #name} and {@link
   * #value}.
   */
  @Override
  public Iterator<Object> iterator() {
    List<Object> pairs = new ArrayList<>(size());
    for (int i = 0; i < size(); i++) {
      pairs.add(KotlinPairs.of(name(i), value(i)));
    }
    return Collections.unmodifiableList(pairs).iterator();
  }

  /** Headers are equal when they have the same fields in the same order and case. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Headers that && Arrays.equals(fields, that.fields);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(fields);
  }

  /** Returns a line for each field, with credentials and cookies masked. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < fields.length; i += 2) {
      text.append(fields[i]).append(": ");
      text.append(HeaderRules.printable(fields[i], fields[i + 1])).append('\n');
    }
    return text.toString();
  }

  private static @Nullable String last(String[] fields, int length, String name) {
    requireNonNull(name, "name");
    for (int i = length; i > 0; i -= 2) {
      if (name.equalsIgnoreCase(fields[i - 2])) {
        return fields[i - 1];
      }
    }
    return null;
  }

  /** Collects fields. No method lets CR, LF or NUL into a name or value. */
  public static final class Builder {
    private static final int SPARE_SLOTS = 8;

    /** Up to this many names and values, a scan is quicker than an index. */
    private static final int SCAN_LIMIT = 256;

    private String[] fields;
    private int length;

    /** While there is an index, removed fields stay in the array, and only it tells them apart. */
    private @Nullable FieldIndex index;

    public Builder() {
      this(EMPTY.fields);
    }

    private Builder(String[] initial) {
      fields = Arrays.copyOf(initial, initial.length + SPARE_SLOTS);
      length = initial.length;
    }

    /** Adds a field written as {@code Name: value}. */
    public Builder add(String line) {
      int colon = line.indexOf(':');
      if (colon < 0) {
        throw new IllegalArgumentException("Unexpected header: " + line);
      }
      return add(Tokens.trim(line.substring(0, colon)), line.substring(colon + 1));
    }

    /** Adds a field. The value may hold ASCII, and bytes from a response that were not UTF-8. */
    public Builder add(String name, String value) {
      return append(name, checked(name, value));
    }

    public Builder add(String name, Date value) {
      return add(name, HttpDates.format(value.getTime()));
    }

    public Builder add(String name, Instant value) {
      return add(name, HttpDates.format(value.toEpochMilli()));
    }

    /** Adds a field whose value may hold any text on one line. It is sent as UTF-8. */
    public Builder addUnsafeNonAscii(String name, String value) {
      String trimmed = Tokens.trim(value);
      HeaderRules.checkName(name);
      HeaderRules.checkSingleLine(name, trimmed);
      return append(name, trimmed);
    }

    public Builder addAll(Headers headers) {
      for (int i = 0; i < headers.fields.length; i += 2) {
        append(headers.fields[i], headers.fields[i + 1]);
      }
      return this;
    }

    /** Replaces every field of this name with one at the end. */
    public Builder set(String name, String value) {
      String accepted = checked(name, value);
      return removeAll(name).append(name, accepted);
    }

    public Builder set(String name, Date value) {
      return set(name, HttpDates.format(value.getTime()));
    }

    public Builder set(String name, Instant value) {
      return set(name, HttpDates.format(value.toEpochMilli()));
    }

    public Builder removeAll(String name) {
      requireNonNull(name, "name");
      FieldIndex names = indexIfLong();
      if (names != null) {
        names.remove(name);
        return this;
      }
      int kept = 0;
      for (int i = 0; i < length; i += 2) {
        if (!name.equalsIgnoreCase(fields[i])) {
          fields[kept++] = fields[i];
          fields[kept++] = fields[i + 1];
        }
      }
      length = kept;
      return this;
    }

    /** Returns the last value of this name, or null. */
    public @Nullable String get(String name) {
      FieldIndex names = indexIfLong();
      return names != null
          ? names.last(fields, requireNonNull(name, "name"))
          : last(fields, length, name);
    }

    public Headers build() {
      compact();
      return length == 0 ? EMPTY : new Headers(Arrays.copyOf(fields, length));
    }

    private @Nullable FieldIndex indexIfLong() {
      if (index == null && length > SCAN_LIMIT) {
        index = new FieldIndex(fields, length);
      }
      return index;
    }

    private void compact() {
      if (index != null) {
        length = index.compact(fields, length);
        index = null;
      }
    }

    private static String checked(String name, String value) {
      HeaderRules.checkName(requireNonNull(name, "name"));
      HeaderRules.checkValue(name, requireNonNull(value, "value"));
      return value.trim();
    }

    private Builder append(String name, String value) {
      if (length == fields.length) {
        compact();
        fields = Arrays.copyOf(fields, length * 2 + SPARE_SLOTS);
      }
      if (index != null) {
        index.add(name, length);
      }
      fields[length++] = name;
      fields[length++] = value;
      return this;
    }
  }
}
