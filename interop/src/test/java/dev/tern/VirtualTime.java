package dev.tern;

import java.io.File;
import java.time.Duration;
import okhttp3.Call;

/** Makes additions whose pauses take no real time, for tests outside this package. */
public final class VirtualTime extends Waits {
  private long now;

  public Retries retries() {
    return new Retries(this);
  }

  public Download download(File file) {
    return new Download(this, file, null);
  }

  public RateLimit rateLimit(double callsPerSecond) {
    return new RateLimit(this, callsPerSecond, 1, request -> request.url().host());
  }

  public Duration elapsed() {
    return Duration.ofNanos(now);
  }

  @Override
  long nanoTime() {
    return now;
  }

  @Override
  void pause(Call call, long nanos) {
    now += nanos;
  }
}
