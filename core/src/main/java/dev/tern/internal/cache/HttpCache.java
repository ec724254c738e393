package dev.tern.internal.cache;

import dev.tern.internal.platform.Product;
import dev.tern.internal.store.DiskStore;
import dev.tern.internal.store.Folder;
import dev.tern.internal.store.MemoryStore;
import dev.tern.internal.store.Store;
import java.io.File;
import java.io.IOException;
import java.util.HashSet;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import okhttp3.Request;
import org.jspecify.annotations.Nullable;

/** The state behind an {@link okhttp3.Cache}, shared by all calls that use it. */
public final class HttpCache {
  public final AtomicInteger requestCount = new AtomicInteger();
  public final AtomicInteger networkCount = new AtomicInteger();
  public final AtomicInteger hitCount = new AtomicInteger();
  public final AtomicInteger writeSuccessCount = new AtomicInteger();
  public final AtomicInteger writeAbortCount = new AtomicInteger();

  final Shelf shelf;

  /** The entries that are being validated in the background, by address. */
  final Set<Long> revalidating = ConcurrentHashMap.newKeySet();

  private final Store store;
  private final @Nullable Migration migration;
  private volatile boolean closed;

  /** Creates a cache in {@code directory}, or in memory if that is null. It does no I/O. */
  public HttpCache(@Nullable File directory, long maxSize) {
    this(
        directory != null ? new DiskStore(directory, maxSize) : new MemoryStore(maxSize),
        directory != null ? new Folder.OnDisk(directory) : null);
  }

  /** Creates a cache in {@code store}, which takes over what OkHttp left in {@code folder}. */
  public HttpCache(Store store, @Nullable Folder folder) {
    this.store = store;
    shelf = new Shelf(store);
    migration = folder != null ? new Migration(folder, shelf, Product.USER_AGENT) : null;
  }

  @Nullable StoredResponse find(String key, Request request, @Nullable CacheOwner owner) {
    migrate(key);
    return CacheOwner.hasDeparted(owner)
        ? null
        : shelf.find(key, request.headers(), CacheOwner.digest(owner));
  }

  boolean holdsUsual(String key) {
    migrate(key);
    return shelf.holdsUsual(key);
  }

  void invalidate(String key) {
    migrate(key);
    shelf.invalidate(key);
    if (migration != null) {
      migration.dropLeftBehind(key);
    }
  }

  private void migrate(String key) {
    if (migration != null) {
      migration.bring(key);
    }
  }

  public void initialize() throws IOException {
    store.initialize();
    if (migration != null) {
      migration.finish();
    }
  }

  public long size() throws IOException {
    initialize();
    return store.size();
  }

  public long maxSize() {
    return store.maxSize();
  }

  public void evictAll() throws IOException {
    // First, so that what is still to migrate is void, and is deleted without being kept.
    shelf.clear();
    if (migration != null) {
      migration.finish();
      migration.dropLeftBehind(null);
    }
  }

  public void flush() {
    // As in OkHttp, a cache that was never used does not mind.
    if (requestCount.get() > 0) {
      checkOpen();
    }
    store.flush();
  }

  public void close() {
    closed = true;
    if (migration != null) {
      migration.pause();
    }
    store.flush();
  }

  public boolean isClosed() {
    return closed;
  }

  void checkOpen() {
    if (closed) {
      throw new IllegalStateException("cache is closed");
    }
  }

  public Iterator<String> urls() throws IOException {
    initialize();
    return new Urls(store.addresses().iterator());
  }

  private final class Urls implements Iterator<String> {
    private final Iterator<Long> addresses;
    private final Set<String> seen = new HashSet<>();
    private @Nullable String upcoming;
    private @Nullable String removable;

    Urls(Iterator<Long> addresses) {
      this.addresses = addresses;
    }

    @Override
    public boolean hasNext() {
      while (upcoming == null && addresses.hasNext()) {
        String key = store.keyAt(addresses.next());
        upcoming = key != null && seen.add(key) ? key : null;
      }
      return upcoming != null;
    }

    @Override
    public String next() {
      String url = hasNext() ? upcoming : null;
      if (url == null) {
        throw new NoSuchElementException();
      }
      upcoming = null;
      removable = url;
      return url;
    }

    @Override
    public void remove() {
      if (removable == null) {
        throw new IllegalStateException("remove() before next()");
      }
      invalidate(removable);
      removable = null;
    }
  }
}
