package okhttp3;

import static java.util.Objects.requireNonNull;

import dev.tern.internal.cache.HttpCache;
import java.io.Closeable;
import java.io.File;
import java.io.Flushable;
import java.io.IOException;
import java.util.Iterator;
import okio.ByteString;
import org.jspecify.annotations.Nullable;

/**
 * Keeps responses for reuse, as a private cache after RFC 9111. Clients and threads may share one.
 *
 * <p>Trouble with the disk never fails a call: it gives a miss, and a warning on the logger {@code
 * dev.tern.cache}.
 */
public final class Cache implements Closeable, Flushable {
  final HttpCache state;
  private final @Nullable File directory;

  /**
   * Creates a cache of up to {@code maxSize} bytes in {@code directory}, which is not touched until
   * first use. Entries that OkHttp left there are taken over, and other files are left alone.
   */
  public Cache(File directory, long maxSize) {
    this(requireNonNull(directory, "directory"), new HttpCache(directory, maxSize));
  }

  private Cache(@Nullable File directory, HttpCache state) {
    if (state.maxSize() <= 0) {
      throw new IllegalArgumentException("maxSize <= 0");
    }
    this.directory = directory;
    this.state = state;
  }

  /** Returns a cache of up to {@code maxSize} bytes on the heap. This is Tern's addition. */
  public static Cache inMemory(long maxSize) {
    return new Cache(null, new HttpCache(null, maxSize));
  }

  /** Returns the MD5 of {@code url} in hex, which is OkHttp's name for its entry. */
  public static String key(HttpUrl url) {
    return ByteString.encodeUtf8(url.toString()).md5().hex();
  }

  /**
   * Lists the directory and finishes any migration now. Calls work without this.
   *
   * @throws IOException if the directory cannot be created or listed
   */
  public void initialize() throws IOException {
    state.initialize();
  }

  /** Closes the cache and deletes its entries. Other files in the directory stay. */
  public void delete() throws IOException {
    state.close();
    state.evictAll();
  }

  /** Deletes all entries. Responses that are already on their way are not stored. */
  public void evictAll() throws IOException {
    state.evictAll();
  }

  /**
   * Returns each stored URL once, the least recently used first. The iterator tolerates concurrent
   * changes, and its {@code remove} deletes all variants of a URL.
   */
  public Iterator<String> urls() throws IOException {
    return state.urls();
  }

  /** Returns the bytes that the entries take up. */
  public long size() throws IOException {
    return state.size();
  }

  public long maxSize() {
    return state.maxSize();
  }

  /**
   * Returns the directory.
   *
   * @throws IllegalStateException if the cache is in memory
   */
  public File directory() {
    if (directory == null) {
      throw new IllegalStateException("an in-memory cache has no directory");
    }
    return directory;
  }

  /** Returns the number of requests that reached the cache. */
  public int requestCount() {
    return state.requestCount.get();
  }

  /** Returns the number of requests that went on to the network, conditional ones included. */
  public int networkCount() {
    return state.networkCount.get();
  }

  /** Returns the number of requests answered with a stored body, validated or not. */
  public int hitCount() {
    return state.hitCount.get();
  }

  /** Returns the number of responses stored. */
  public int writeSuccessCount() {
    return state.writeSuccessCount.get();
  }

  /** Returns the number of responses whose storing began and was given up. */
  public int writeAbortCount() {
    return state.writeAbortCount.get();
  }

  /** Saves the order in which entries were used. The entries themselves need no flush. */
  @Override
  public void flush() throws IOException {
    state.flush();
  }

  /** Flushes the cache. Later calls that use it throw {@link IllegalStateException}. */
  @Override
  public void close() throws IOException {
    state.close();
  }

  public boolean isClosed() {
    return state.isClosed();
  }
}
