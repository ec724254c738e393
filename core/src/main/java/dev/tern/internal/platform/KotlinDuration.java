package dev.tern.internal.platform;

import java.time.Duration;

/**
 * Reads a {@code kotlin.time.Duration} as compiled code passes it: a count, shifted left by one bit
 * that is set for milliseconds and clear for nanoseconds. The callers are in forwarders.txt.
 */
public final class KotlinDuration {
  private KotlinDuration() {}

  public static Duration unpack(long packed) {
    return (packed & 1) == 0 ? Duration.ofNanos(packed >> 1) : Duration.ofMillis(packed >> 1);
  }

  /** Returns the whole seconds, or the nearest {@code int}. */
  public static int seconds(long packed) {
    long seconds = unpack(packed).toMillis() / 1000;
    return (int) Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, seconds));
  }
}
