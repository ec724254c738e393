package okhttp3;

import dev.tern.internal.dns.AnswerCache;
import java.time.Duration;

/**
 * Keeps the answers of DNS over HTTPS in memory. Several resolvers may share one.
 *
 * <p>The four lifetimes come back as Kotlin code expects them, in the bits of a {@code
 * kotlin.time.Duration}: twice the number of nanoseconds.
 */
public final class DnsCache {
  private static final Duration LONGEST = Duration.ofDays(36_500);

  static {
    AnswerCache.unwrapWith(cache -> ((DnsCache) cache).answers);
  }

  private final AnswerCache answers;

  /** Keeps 1000 answers for 10 seconds to 5 minutes, and failures for 10 seconds. */
  public DnsCache() {
    this(
        Duration.ofSeconds(10),
        Duration.ofMinutes(5),
        Duration.ofSeconds(10),
        Duration.ofSeconds(2),
        1000);
  }

  /**
   * @param minimumTimeToLive the least time that an answer is kept, whatever its records say
   * @param maximumTimeToLive the most time
   * @param failureTimeToLive how long a failure or an empty answer is kept
   * @param revalidateBeforeExpire an answer used this close to its end is refreshed in the
   *     background
   * @param maxSize how many answers are kept. A host takes one for each type of record.
   */
  public DnsCache(
      Duration minimumTimeToLive,
      Duration maximumTimeToLive,
      Duration failureTimeToLive,
      Duration revalidateBeforeExpire,
      int maxSize) {
    if (minimumTimeToLive.compareTo(maximumTimeToLive) > 0) {
      throw new IllegalArgumentException("minimumTimeToLive > maximumTimeToLive");
    }
    if (maxSize < 0) {
      throw new IllegalArgumentException("maxSize < 0: " + maxSize);
    }
    answers =
        new AnswerCache(
            new AnswerCache.Policy(
                nanos("minimumTimeToLive", minimumTimeToLive),
                nanos("maximumTimeToLive", maximumTimeToLive),
                nanos("failureTimeToLive", failureTimeToLive),
                nanos("revalidateBeforeExpire", revalidateBeforeExpire),
                maxSize),
            System::nanoTime);
  }

  private static long nanos(String name, Duration duration) {
    if (duration.isNegative()) {
      throw new IllegalArgumentException(name + " < 0: " + duration);
    }
    return (duration.compareTo(LONGEST) > 0 ? LONGEST : duration).toNanos();
  }

  public long minimumTimeToLive() {
    return answers.policy().minimum() * 2;
  }

  public long maximumTimeToLive() {
    return answers.policy().maximum() * 2;
  }

  public long failureTimeToLive() {
    return answers.policy().failure() * 2;
  }

  public long revalidateBeforeExpire() {
    return answers.policy().revalidate() * 2;
  }

  public int maxSize() {
    return answers.policy().maxSize();
  }

  public int size() {
    return answers.size();
  }

  /** Returns how many queries went to a resolver. */
  public int networkCount() {
    return answers.networkCount();
  }

  /** Returns how many questions were answered from memory. */
  public int hitCount() {
    return answers.hitCount();
  }

  /** Returns how many questions were asked. */
  public int requestCount() {
    return answers.requestCount();
  }

  /** Forgets every answer, as after a change of network. */
  public void evictAll() {
    answers.evictAll();
  }
}
