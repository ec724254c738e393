package dev.tern;

import static dev.tern.Waits.SECOND;
import static dev.tern.Waits.require;

import dev.tern.internal.call.EngineCall;
import dev.tern.internal.call.ResendPolicy;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.ProtocolException;
import java.net.UnknownServiceException;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import javax.net.ssl.SSLPeerUnverifiedException;
import okhttp3.CacheControl;
import okhttp3.Call;
import okhttp3.Interceptor;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;

/**
 * An application interceptor that tries a failed call again, with exponential backoff and jitter.
 *
 * <p>A request is repeated only if its method is idempotent, it carries {@code Idempotency-Key}, or
 * no server can have processed it. When a limit is reached, the caller gets the last response or
 * exception. Each setter returns a changed copy with a full budget.
 */
public final class Retries implements Interceptor {
  private static final int MAX_HOSTS = 1024;

  private final Waits waits;
  private int maxAttempts = 4;
  private long firstDelay = SECOND / 2;
  private long maxDelay = 30 * SECOND;
  private long maxTime = 120 * SECOND;
  private int[] statuses = {408, 429, 502, 503, 504};
  private int reserve = 100;
  private double ratio = 0.1;

  /** How much of the reserve each host has used, least recently used first. Guarded by itself. */
  private final LinkedHashMap<String, Double> spent = new LinkedHashMap<>(16, 0.75f, true);

  /** Makes up to 4 attempts within 2 minutes. */
  public Retries() {
    this(Waits.SYSTEM);
  }

  Retries(Waits waits) {
    this.waits = waits;
  }

  /** Limits the attempts of one call, the first included. */
  public Retries maxAttempts(int attempts) {
    require(attempts >= 1, "attempts < 1", attempts);
    Retries copy = copy();
    copy.maxAttempts = attempts;
    return copy;
  }

  /** Begins no attempt later than this after the first. The call timeout ends one under way. */
  public Retries maxTime(Duration time) {
    Retries copy = copy();
    copy.maxTime = Waits.nanos("time", time);
    return copy;
  }

  /**
   * Sets the delay, which doubles from {@code first} (500 ms) up to {@code max} (30 s). Each wait
   * is a random half to all of it, on top of any {@code Retry-After}.
   */
  public Retries backoff(Duration first, Duration max) {
    require(max.compareTo(first) >= 0, "max is less than first", max);
    Retries copy = copy();
    copy.firstDelay = Waits.nanos("first", first);
    copy.maxDelay = Waits.nanos("max", max);
    return copy;
  }

  /** Sets the statuses to retry, in place of 408, 429, 502, 503 and 504. */
  public Retries statuses(int... codes) {
    for (int code : codes) {
      require(code >= 400 && code <= 599, "not an error status", code);
    }
    Retries copy = copy();
    copy.statuses = codes.clone();
    Arrays.sort(copy.statuses);
    return copy;
  }

  /**
   * Sets the budget against retry storms. Each host has a {@code reserve} (100) of retries. A retry
   * takes one and gives it back if it succeeds, and each new call adds {@code ratio} (0.1) of one.
   */
  public Retries budget(int reserve, double ratio) {
    require(reserve >= 1, "reserve < 1", reserve);
    require(ratio >= 0, "ratio < 0", ratio);
    Retries copy = copy();
    copy.reserve = reserve;
    copy.ratio = ratio;
    return copy;
  }

  @Override
  public Response intercept(Chain chain) throws IOException {
    Request request = chain.request();
    Call call = chain.call();
    if (call instanceof EngineCall && chain.connection() != null) {
      throw new IllegalStateException("add Retries with addInterceptor()");
    }
    RequestBody body = request.body();
    if (body != null && (body.isOneShot() || body.isDuplex())) {
      return chain.proceed(request);
    }
    String host = request.url().host() + ':' + request.url().port();
    long deadline = waits.nanoTime() + maxTime;
    spend(host, -ratio);
    for (int attempt = 1; ; attempt++) {
      long delay = Waits.backoff(firstDelay, maxDelay, attempt - 1);
      try {
        Response response = chain.proceed(request);
        if (Arrays.binarySearch(statuses, response.code()) < 0) {
          spend(host, attempt > 1 ? -1 : 0);
          return response;
        }
        delay += Math.max(0, Waits.retryAfter(response));
        if (!mayRepeat(call, request, null)
            || request.cacheControl().onlyIfCached()
            || !mayRetry(host, attempt, delay, deadline)) {
          return response;
        }
        response.close();
        if (call instanceof EngineCall && chain.getCache() != null) {
          request = pastTheCache(request);
        }
      } catch (IOException e) {
        if (!mayRepeat(call, request, e)
            || !isTransient(call, e)
            || !mayRetry(host, attempt, delay, deadline)) {
          throw e;
        }
        abandonResponse(call);
      }
      waits.pause(call, delay);
      SessionGuard.check(call);
    }
  }

  /** The error may have been stored, and would then answer every retry. */
  private static Request pastTheCache(Request request) {
    CacheControl asked = request.cacheControl();
    return !request.method().equals("GET") || asked.noCache() || asked.noStore()
        ? request
        : request.newBuilder().addHeader("Cache-Control", "no-cache").build();
  }

  private static boolean mayRepeat(Call call, Request request, @Nullable IOException failure) {
    return call instanceof EngineCall engine
        ? engine.mayRepeat(request, failure)
        : ResendPolicy.isSafeToRepeat(request);
  }

  /** Clears the way for another attempt, after a later interceptor threw. */
  static void abandonResponse(Call call) {
    if (call instanceof EngineCall engine) {
      engine.abandonResponse();
    }
  }

  /** Whether trying again could end differently. */
  static boolean isTransient(Call call, IOException failure) {
    if (call.isCanceled() || Thread.currentThread().isInterrupted()) {
      return false;
    }
    Throwable cause = failure;
    for (int depth = 0; cause != null && depth < 8; depth++, cause = cause.getCause()) {
      if (cause instanceof SessionChangedException
          || cause instanceof BearerAuth.RefreshFailure
          || cause instanceof ProtocolException
          || cause instanceof SSLPeerUnverifiedException
          || cause instanceof CertificateException
          || cause instanceof UnknownServiceException
          || cause instanceof FileNotFoundException) {
        return false;
      }
    }
    return true;
  }

  private boolean mayRetry(String host, int attempt, long delay, long deadline) {
    return attempt < maxAttempts && delay <= deadline - waits.nanoTime() && spend(host, 1);
  }

  private boolean spend(String host, double retries) {
    synchronized (spent) {
      double total = spent.getOrDefault(host, 0.0) + retries;
      if (total > reserve) {
        return false;
      }
      if (total <= 0) {
        spent.remove(host);
      } else if (spent.put(host, total) == null && spent.size() > MAX_HOSTS) {
        spent.remove(spent.keySet().iterator().next());
      }
      return true;
    }
  }

  private Retries copy() {
    Retries copy = new Retries(waits);
    copy.maxAttempts = maxAttempts;
    copy.firstDelay = firstDelay;
    copy.maxDelay = maxDelay;
    copy.maxTime = maxTime;
    copy.statuses = statuses;
    copy.reserve = reserve;
    copy.ratio = ratio;
    return copy;
  }
}
