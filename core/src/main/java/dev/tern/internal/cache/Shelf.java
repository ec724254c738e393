package dev.tern.internal.cache;

import dev.tern.internal.io.GzipDecoder;
import dev.tern.internal.store.Draft;
import dev.tern.internal.store.Entry;
import dev.tern.internal.store.Store;
import dev.tern.internal.store.StoreLog;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import okio.Buffer;
import okio.Okio;
import okio.Source;
import okio.Timeout;
import org.jspecify.annotations.Nullable;

/** Responses by URL and variant, kept in a store. */
final class Shelf {
  private static final long COPY_SIZE = 64 * 1024;

  private final Store store;
  private final Invalidations invalidations = new Invalidations();

  Shelf(Store store) {
    this.store = store;
  }

  /** The fragment is part of the key, since programs use it to keep responses apart. */
  static String key(HttpUrl url) {
    return url.toString();
  }

  /** Returns the variant for a request with these headers. The caller closes it. */
  @Nullable StoredResponse find(String key, Headers request, @Nullable String owner) {
    for (Entry entry = store.read(key, 0);
        entry != null;
        entry = store.read(key, entry.slot() + 1)) {
      try {
        StoredHead head = StoredHead.decode(entry.metadata());
        if (Objects.equals(head.owner(), owner) && Variants.matches(head, request)) {
          store.markUsed(entry);
          return new StoredResponse(key, head, entry);
        }
      } catch (IOException e) {
        StoreLog.warn("Discarding a cache entry", e);
        store.remove(entry);
      }
      entry.close();
    }
    return null;
  }

  /** Whether any variant of {@code key} has a usual status. */
  boolean holdsUsual(String key) {
    for (Entry entry = store.read(key, 0);
        entry != null;
        entry = store.read(key, entry.slot() + 1)) {
      try (Entry open = entry) {
        if (Storability.isUsual(StoredHead.decode(open.metadata()))) {
          return true;
        }
      } catch (IOException useless) {
        // The next commit replaces it.
      }
    }
    return false;
  }

  /** Returns what {@link #begin} needs to tell that a key was invalidated after this moment. */
  long ticket() {
    return invalidations.ticket();
  }

  Writer begin(String key, StoredHead head, long ticket) throws IOException {
    return new Writer(key, head, ticket, store.draft(key, head.encode()));
  }

  /** Stores a response whose body is at hand, and leaves {@code body} open. */
  void put(String key, StoredHead head, Source body, long ticket) throws IOException {
    Writer writer = begin(key, head, ticket);
    Buffer chunk = new Buffer();
    try {
      while (body.read(chunk, COPY_SIZE) != -1) {
        if (!writer.append(chunk, 0, chunk.size())) {
          return;
        }
        chunk.clear();
      }
      writer.commit();
    } finally {
      writer.abort();
    }
  }

  void discard(StoredResponse response) {
    store.remove(response.entry);
  }

  void invalidate(String key) {
    invalidations.add(key);
    store.remove(key);
  }

  void clear() throws IOException {
    invalidations.addAll();
    store.clear();
  }

  private static boolean isWholeGzip(Entry entry) {
    InputStream coded = Okio.buffer(entry.body(0, entry.bodyLength())).inputStream();
    try (Source decoded = new GzipDecoder(coded, Timeout.NONE)) {
      Okio.buffer(decoded).readAll(Okio.blackhole());
      return true;
    } catch (IOException cut) {
      return false;
    }
  }

  /** A response on its way to the shelf. Its methods are those of {@link Draft}. */
  final class Writer {
    private final String key;
    private final StoredHead head;
    private final long ticket;
    private final Draft draft;

    /** Set for gzip that a closing connection ends, where only decoding shows a cut. */
    boolean mayProveCut;

    private Writer(String key, StoredHead head, long ticket, Draft draft) {
      this.key = key;
      this.head = head;
      this.ticket = ticket;
      this.draft = draft;
    }

    boolean append(Buffer source, long offset, long length) throws IOException {
      return draft.append(source, offset, length);
    }

    boolean commit() throws IOException {
      if (invalidations.isVoid(ticket, key) || isOvertaken() || !draft.commit(this::supersedes)) {
        return false;
      }
      // An invalidation during the commit may have come too early to remove the entry.
      if (invalidations.isVoid(ticket, key)) {
        store.remove(key);
        return false;
      }
      return !mayProveCut || keepIfWhole();
    }

    private boolean keepIfWhole() {
      boolean whole = true;
      for (Entry entry = store.read(key, 0);
          entry != null;
          entry = store.read(key, entry.slot() + 1)) {
        try (Entry open = entry) {
          if (supersedes(open.metadata()) && !isWholeGzip(open)) {
            store.remove(open);
            whole = false;
          }
        }
      }
      return whole;
    }

    /** Whether this would replace the answer to a later request. */
    private boolean isOvertaken() {
      long now = System.currentTimeMillis();
      for (Entry entry = store.read(key, 0);
          entry != null;
          entry = store.read(key, entry.slot() + 1)) {
        try (Entry open = entry) {
          StoredHead other = StoredHead.decode(open.metadata());
          // A time in the future shows that the clock was set back, and zero that none is known.
          if (head.sentMillis() > 0
              && other.sentMillis() > head.sentMillis()
              && other.sentMillis() <= now
              && supersedes(other)) {
            return true;
          }
        } catch (IOException useless) {
          // The commit replaces it.
        }
      }
      return false;
    }

    private boolean supersedes(byte[] metadata) {
      try {
        return supersedes(StoredHead.decode(metadata));
      } catch (IOException useless) {
        return true;
      }
    }

    private boolean supersedes(StoredHead other) {
      return Objects.equals(head.owner(), other.owner()) && Variants.supersedes(head, other);
    }

    void abort() {
      draft.abort();
    }
  }
}
