package dev.tern;

import static dev.tern.Waits.SECOND;
import static dev.tern.Waits.require;
import static java.util.Objects.requireNonNull;

import dev.tern.internal.call.EngineCall;
import java.io.IOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import okhttp3.Call;
import okhttp3.Interceptor;
import okhttp3.Request;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;

/**
 * An interceptor that spaces calls out, in order of arrival. A 429 pauses the calls of its host or
 * key for its {@code Retry-After}, or else for a second. Clients that share an instance share its
 * limit.
 */
public final class RateLimit implements Interceptor {
  private static final long MAX_PAUSE = 3600 * SECOND;
  private static final int FIRST_SWEEP = 64;

  private final Waits waits;
  private final double callsPerSecond;
  private final int burst;
  private final Function<Request, ?> keyOf;

  // Guarded by buckets.
  private final Map<Object, Bucket> buckets = new HashMap<>();
  private int sweepAt = FIRST_SWEEP;

  /** Calls whose connection did not outlast their wait. Waiting again would lose the next too. */
  private final Set<Call> owedATurn = Collections.newSetFromMap(new WeakHashMap<>());

  RateLimit(Waits waits, double callsPerSecond, int burst, Function<Request, ?> keyOf) {
    require(callsPerSecond > 0, "callsPerSecond must be positive", callsPerSecond);
    require(burst >= 1, "burst < 1", burst);
    this.waits = waits;
    this.callsPerSecond = callsPerSecond;
    this.burst = burst;
    this.keyOf = requireNonNull(keyOf, "key");
  }

  /** Limits each host. After a quiet spell, {@code burst} calls may go at once. */
  public static RateLimit perHost(double callsPerSecond, int burst) {
    return perKey(callsPerSecond, burst, request -> request.url().host());
  }

  /** Limits each group of requests with equal keys. A request whose key is null has no limit. */
  public static RateLimit perKey(
      double callsPerSecond, int burst, Function<Request, ? extends @Nullable Object> key) {
    return new RateLimit(Waits.SYSTEM, callsPerSecond, burst, key);
  }

  @Override
  public Response intercept(Chain chain) throws IOException {
    Object key = keyOf.apply(chain.request());
    if (key == null) {
      return chain.proceed(chain.request());
    }
    awaitTurn(chain.call(), key);
    Response response;
    try {
      response = chain.proceed(chain.request());
    } catch (IOException e) {
      if (chain.connection() != null
          && chain.call() instanceof EngineCall engine
          && engine.wasFalseStart(e)) {
        synchronized (buckets) {
          owedATurn.add(engine);
        }
      }
      throw e;
    }
    if (response.code() == 429) {
      long asked = Waits.retryAfter(response);
      synchronized (buckets) {
        bucket(key).pause(asked < 0 ? SECOND : Math.min(asked, MAX_PAUSE));
      }
    }
    return response;
  }

  private void awaitTurn(Call call, Object key) throws IOException {
    Bucket bucket;
    CompletableFuture<Boolean> turn;
    synchronized (buckets) {
      if (owedATurn.remove(call)) {
        return;
      }
      bucket = bucket(key);
      turn = bucket.join();
    }
    bucket.take(call, turn, 1);
  }

  /** Forgets idle keys each time that their number doubles, which is constant time a call. */
  private Bucket bucket(Object key) {
    Bucket bucket = buckets.get(key);
    if (bucket == null) {
      if (buckets.size() >= sweepAt) {
        for (Iterator<Bucket> all = buckets.values().iterator(); all.hasNext(); ) {
          if (all.next().isIdle()) {
            all.remove();
          }
        }
        sweepAt = Math.max(FIRST_SWEEP, 2 * buckets.size());
      }
      bucket = new Bucket(waits, callsPerSecond, burst);
      buckets.put(key, bucket);
    }
    return bucket;
  }
}
