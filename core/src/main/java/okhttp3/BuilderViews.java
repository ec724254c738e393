package okhttp3;

import dev.tern.internal.url.PathDraft;
import dev.tern.internal.url.QueryDraft;
import dev.tern.internal.url.UrlDraft;
import java.util.AbstractList;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * The collections that builders' {@code $okhttp} accessors return. Callers change them to change
 * the builder, so each writes through. The accessors are in forwarders.txt.
 */
final class BuilderViews {
  private BuilderViews() {}

  /** Keeps its own copy until the builder changes, since a builder cannot hold half of a pair. */
  private abstract static class LiveList extends AbstractList<@Nullable String> {
    private @Nullable List<@Nullable String> lastRead;
    private List<@Nullable String> copy = new ArrayList<>();

    abstract List<@Nullable String> read();

    abstract void write(List<@Nullable String> items);

    private List<@Nullable String> current() {
      List<@Nullable String> now = read();
      if (!now.equals(lastRead)) {
        lastRead = now;
        copy = new ArrayList<>(now);
      }
      return copy;
    }

    private void commit(List<@Nullable String> edited) {
      write(edited);
      lastRead = read();
      copy = edited;
    }

    @Override
    public int size() {
      return current().size();
    }

    @Override
    public @Nullable String get(int index) {
      return current().get(index);
    }

    @Override
    public @Nullable String set(int index, @Nullable String item) {
      List<@Nullable String> edited = new ArrayList<>(current());
      String old = edited.set(index, item);
      commit(edited);
      return old;
    }

    @Override
    public void add(int index, @Nullable String item) {
      List<@Nullable String> edited = new ArrayList<>(current());
      edited.add(index, item);
      commit(edited);
    }

    @Override
    public @Nullable String remove(int index) {
      List<@Nullable String> edited = new ArrayList<>(current());
      String old = edited.remove(index);
      commit(edited);
      return old;
    }
  }

  /** Names at even indexes, each followed by its value. */
  static List<@Nullable String> fields(Headers.Builder builder) {
    return new LiveList() {
      @Override
      List<@Nullable String> read() {
        Headers headers = builder.build();
        List<@Nullable String> items = new ArrayList<>();
        for (int i = 0; i < headers.size(); i++) {
          Collections.addAll(items, headers.name(i), headers.value(i));
        }
        return items;
      }

      @Override
      void write(List<@Nullable String> items) {
        // Between the two steps of adding or removing a field, values stand where names should.
        if (items.size() % 2 == 0) {
          Headers.Builder checked = new Headers.Builder();
          for (int i = 0; i < items.size(); i += 2) {
            checked.addUnsafeNonAscii(text(items.get(i)), text(items.get(i + 1)));
          }
          builder.build().names().forEach(builder::removeAll);
          builder.addAll(checked.build());
        }
      }
    };
  }

  static List<@Nullable String> path(UrlDraft url) {
    return new LiveList() {
      @Override
      List<@Nullable String> read() {
        return new ArrayList<>(PathDraft.split(url.path.toString()));
      }

      @Override
      void write(List<@Nullable String> items) {
        StringBuilder path = new StringBuilder();
        items.forEach(segment -> path.append('/').append(text(segment)));
        url.path.resolve(items.isEmpty() ? "/" : path.toString());
      }
    };
  }

  /** Returns null if there is no query, unless the caller is filling the view that it had. */
  static @Nullable List<@Nullable String> query(
      HttpUrl.Builder builder, QueryDraft query, @Nullable List<@Nullable String> earlier) {
    if (earlier instanceof LiveList view && view.read().equals(view.lastRead)) {
      return view;
    }
    return query.toString().isEmpty() ? null : newQuery(builder, query);
  }

  /** Returns a view of the new query, or null if there is none. */
  static @Nullable List<@Nullable String> setQuery(
      HttpUrl.Builder builder, QueryDraft query, @Nullable List<@Nullable String> items) {
    if (items == null) {
      query.set(null);
      return null;
    }
    LiveList view = newQuery(builder, query);
    view.commit(new ArrayList<>(items));
    return view;
  }

  /** Names at even indexes, each followed by its value or by null. */
  private static LiveList newQuery(HttpUrl.Builder builder, QueryDraft query) {
    return new LiveList() {
      @Override
      List<@Nullable String> read() {
        List<@Nullable String> items = new ArrayList<>();
        String text = query.toString();
        for (String pair : text.isEmpty() ? new String[0] : text.substring(1).split("&", -1)) {
          String[] parts = pair.split("=", 2);
          Collections.addAll(items, parts[0], parts.length > 1 ? parts[1] : null);
        }
        return items;
      }

      @Override
      void write(List<@Nullable String> items) {
        if (items.size() % 2 == 0) {
          StringJoiner text = new StringJoiner("&");
          for (int i = 0; i < items.size(); i += 2) {
            String value = items.get(i + 1);
            text.add(text(items.get(i)) + (value == null ? "" : "=" + value));
          }
          builder.encodedQuery(items.isEmpty() ? null : text.toString());
        }
      }
    };
  }

  /** Starts from the builder's present tags. Its iterators are read-only. */
  static Map<Class<?>, Object> tags(Request.Builder builder, Tags present) {
    Map<Class<?>, Object> copy = new LinkedHashMap<>(present.toMap());
    return new AbstractMap<>() {
      @Override
      public Set<Entry<Class<?>, Object>> entrySet() {
        return Collections.unmodifiableMap(copy).entrySet();
      }

      @Override
      @SuppressWarnings("unchecked") // A builder stores any tag under any class.
      public @Nullable Object put(Class<?> type, Object tag) {
        builder.tag((Class<Object>) type, tag);
        return copy.put(type, tag);
      }

      @Override
      public @Nullable Object remove(Object key) {
        if (key instanceof Class<?> type) {
          builder.tag(type, null);
        }
        return copy.remove(key);
      }

      @Override
      public void clear() {
        new ArrayList<>(copy.keySet()).forEach(this::remove);
      }
    };
  }

  /** A builder shares its arrays with an immutable value, so they cannot be handed out. */
  static String @Nullable [] copy(String @Nullable [] names) {
    return names == null ? null : names.clone();
  }

  private static String text(@Nullable String item) {
    return Objects.requireNonNull(item, "a name, a segment or a header's value");
  }
}
