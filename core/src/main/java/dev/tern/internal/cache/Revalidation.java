package dev.tern.internal.cache;

import dev.tern.internal.store.Background;
import dev.tern.internal.store.StoreLog;
import java.io.IOException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import okhttp3.Call;
import okhttp3.Interceptor;
import okhttp3.Response;
import okio.Buffer;
import org.jspecify.annotations.Nullable;

/** Validates a stale entry in a call of its own, after it was served (RFC 5861 §3). */
final class Revalidation implements Runnable {
  private static final int THREADS = 4;
  private static final int MAX_PENDING = 1024;
  private static final long SKIP_SIZE = 64 * 1024;

  /** Not the dispatcher, whose threads would keep a finished program running. */
  private static final ThreadPoolExecutor EXECUTOR =
      new ThreadPoolExecutor(
          THREADS,
          THREADS,
          5,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(),
          new Background("Tern cache validation"));

  static {
    EXECUTOR.allowCoreThreadTimeOut(true);
  }

  private final HttpCache cache;
  private final long address;
  private final Call call;

  private Revalidation(HttpCache cache, long address, Call call) {
    this.cache = cache;
    this.address = address;
    this.call = call;
  }

  /** Starts to validate {@code stored}, unless that or too much else is under way. */
  static void start(
      HttpCache cache,
      StoredResponse stored,
      Interceptor.Chain chain,
      @Nullable CacheOwner owner,
      CacheExchange.Engine calls) {
    long address = stored.entry.address;
    if (cache.revalidating.size() >= MAX_PENDING || !cache.revalidating.add(address)) {
      return;
    }
    boolean started = false;
    try {
      Call call =
          calls.newCall(chain, rest -> new CacheExchange(cache, rest, owner, calls).revalidate());
      EXECUTOR.execute(new Revalidation(cache, address, call));
      started = true;
    } finally {
      if (!started) {
        cache.revalidating.remove(address);
      }
    }
  }

  @Override
  public void run() {
    try (Response response = call.execute()) {
      // Reading a body is what stores it.
      Buffer skipped = new Buffer();
      long left = Storability.allows(response) ? cache.maxSize() : 0;
      while (left > 0 && response.body().source().read(skipped, SKIP_SIZE) != -1) {
        left -= skipped.size();
        skipped.clear();
      }
    } catch (IOException ignored) {
      // The entry stays stale, so the next request tries again.
    } catch (RuntimeException e) {
      // From an interceptor or a listener. It must not crash an app whose own call has succeeded.
      StoreLog.warn("Cannot validate a stored response", e);
    } finally {
      cache.revalidating.remove(address);
    }
  }
}
