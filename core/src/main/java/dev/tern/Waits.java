package dev.tern;

import dev.tern.internal.call.EngineCall;
import dev.tern.internal.io.Alarm;
import dev.tern.internal.text.HttpDates;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import okhttp3.Call;
import okhttp3.RequestBody;
import okhttp3.Response;

/** The clock of the additions, and their ways to wait on a call's behalf. Tests subclass it. */
class Waits {
  static final Waits SYSTEM = new Waits();
  static final long SECOND = 1_000_000_000L;

  /** About 36 years: a few of these can be added without overflow. */
  static final long FOREVER = 1L << 60;

  private static final long POLL = SECOND / 100;

  long nanoTime() {
    return System.nanoTime();
  }

  /** Waits, unless the call is cancelled, times out or is interrupted. */
  void pause(Call call, long nanos) throws IOException {
    if (call instanceof EngineCall engine && !isDuplex(call)) {
      engine.pause(nanos);
      return;
    }
    long end = nanoTime() + nanos;
    for (long left = nanos; left > 0; left = end - nanoTime()) {
      poll(call, Math.min(left, POLL));
    }
  }

  /** Waits as {@link #pause} does, for a future that only ever completes normally. */
  static void await(Call call, CompletableFuture<?> future) throws IOException {
    await(call, future, Alarm.NEVER);
  }

  /** The same, but for {@code nanos} at most. */
  static void await(Call call, CompletableFuture<?> future, long nanos) throws IOException {
    if (call instanceof EngineCall engine && !isDuplex(call)) {
      engine.await(future, nanos);
      return;
    }
    for (long start = System.nanoTime(); !future.isDone() && System.nanoTime() - start < nanos; ) {
      poll(call, POLL);
    }
  }

  /** The engine wakes one thread of a call, and a duplex call has two. */
  private static boolean isDuplex(Call call) {
    RequestBody body = call.request().body();
    return body != null && body.isDuplex();
  }

  /** A call that is not the engine's, such as a test's fake, gives no signal when it ends. */
  private static void poll(Call call, long nanos) throws IOException {
    if (call.isCanceled()) {
      throw new IOException("Canceled");
    }
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("interrupted");
    }
    LockSupport.parkNanos(nanos);
  }

  /** Returns between half and all of {@code first} doubled so many times, capped at {@code max}. */
  static long backoff(long first, long max, int doublings) {
    double ceiling = Math.min((double) max, Math.scalb((double) first, doublings));
    return (long) (ceiling * (1 - ThreadLocalRandom.current().nextDouble() / 2));
  }

  /** Returns the nanoseconds that {@code Retry-After} asks for, or -1 if it is absent or bad. */
  static long retryAfter(Response response) {
    String value = response.header("Retry-After");
    if (value == null || value.isEmpty()) {
      return -1;
    }
    long seconds = 0;
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      if (c < '0' || c > '9') {
        return untilDate(response, HttpDates.parse(value));
      }
      seconds = Math.min(seconds * 10 + (c - '0'), FOREVER / SECOND);
    }
    return seconds * SECOND;
  }

  /** Measures on the server's clock if it can, since a device's may be far off. */
  private static long untilDate(Response response, long then) {
    if (then == HttpDates.NONE) {
      return -1;
    }
    long now = date(response, "Date");
    long millis = then - (now != HttpDates.NONE ? now : response.receivedResponseAtMillis());
    return Math.min(TimeUnit.MILLISECONDS.toNanos(Math.max(0, millis)), FOREVER);
  }

  static long date(Response response, String name) {
    String value = response.header(name);
    return value == null ? HttpDates.NONE : HttpDates.parse(value);
  }

  static long nanos(String name, Duration duration) {
    require(!duration.isNegative(), name + " is negative", duration);
    return duration.compareTo(Duration.ofNanos(FOREVER)) < 0 ? duration.toNanos() : FOREVER;
  }

  static void require(boolean valid, String problem, Object value) {
    if (!valid) {
      throw new IllegalArgumentException(problem + ": " + value);
    }
  }
}
