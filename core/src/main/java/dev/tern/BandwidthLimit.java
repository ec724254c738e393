package dev.tern;

import java.io.IOException;
import okhttp3.Call;
import okhttp3.Interceptor;
import okhttp3.Request;
import okhttp3.Response;
import okio.Timeout;

/**
 * A network interceptor that limits the bytes per second of bodies. All the calls that pass through
 * an instance share its limit, and take turns.
 */
public final class BandwidthLimit implements Interceptor {
  private final boolean uploads;
  private final long slice;
  private final Bucket bucket;

  BandwidthLimit(Waits waits, boolean uploads, long bytesPerSecond) {
    Waits.require(bytesPerSecond > 0, "bytesPerSecond must be positive", bytesPerSecond);
    this.uploads = uploads;
    // A tenth of a second's worth may go at once, which makes up for waking late.
    long burst = Math.max(1, bytesPerSecond / 10);
    slice = Math.min(Math.max(1, burst / 2), Meter.SLICE);
    bucket = new Bucket(waits, (double) bytesPerSecond, burst);
  }

  /** Limits request bodies. */
  public static BandwidthLimit uploads(long bytesPerSecond) {
    return new BandwidthLimit(Waits.SYSTEM, true, bytesPerSecond);
  }

  /** Limits response bodies, as they come and before decompression. */
  public static BandwidthLimit downloads(long bytesPerSecond) {
    return new BandwidthLimit(Waits.SYSTEM, false, bytesPerSecond);
  }

  @Override
  public Response intercept(Chain chain) throws IOException {
    Call call = chain.call();
    Request request = chain.request();
    if (uploads) {
      return chain.proceed(Meter.on(request, slice, true, throttle(call, Timeout.NONE)));
    }
    Response response = chain.proceed(request);
    return Meter.on(response, slice, throttle(call, response.body().source().timeout()));
  }

  private Meter throttle(Call call, Timeout limit) {
    return (count, done, total) -> bucket.take(call, bucket.join(), count, limit);
  }
}
