package dev.tern.internal.dns;

import dev.tern.internal.io.Workers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** DNS answers by question. Callers who ask the same thing at the same time share one query. */
public final class AnswerCache {
  /** The lifetimes of answers, in nanoseconds, and how many are kept. */
  public record Policy(long minimum, long maximum, long failure, long revalidate, int maxSize) {}

  /** Records or a failure. An answer without records lives as long as a failure. */
  public record Answer(List<?> records, long ttlSeconds, @Nullable IOException failure) {}

  /** One trip to a resolver. */
  public interface Query {
    Answer execute() throws IOException;

    /** Makes {@link #execute} fail, now or when it starts. */
    void cancel();

    /** Whether somebody has canceled it, so that its failure says nothing about the name. */
    default boolean wasCanceled() {
      return false;
    }
  }

  private record Kept(Answer answer, long expiresAt) {}

  private static volatile @Nullable Function<Object, AnswerCache> unwrapper;

  private final Policy policy;
  private final LongSupplier clock;

  // Guarded by this.
  private final Map<Object, Kept> kept = new LinkedHashMap<>(16, 0.75f, true);
  private final Map<Object, Flight> flights = new HashMap<>();
  private int requestCount;
  private int networkCount;
  private int hitCount;

  public AnswerCache(Policy policy, LongSupplier nanoClock) {
    this.policy = policy;
    this.clock = nanoClock;
  }

  /** Lets {@code okhttp3.DnsCache} open itself to {@link #inside} without a public method. */
  public static void unwrapWith(Function<Object, AnswerCache> function) {
    unwrapper = function;
  }

  public static AnswerCache inside(Object dnsCache) {
    return Objects.requireNonNull(unwrapper).apply(dnsCache);
  }

  /**
   * Gives {@code waiter} the answer: at once if it is here, or else from a worker. The waiter must
   * not block.
   */
  public void ask(Object question, Query query, Consumer<Answer> waiter) {
    Kept found;
    synchronized (this) {
      requestCount++;
      found = kept.get(question);
      long left = found == null ? 0 : found.expiresAt - clock.getAsLong();
      if (found == null || left <= 0) {
        flight(question, query).waiters.add(waiter);
        return;
      }
      hitCount++;
      if (left <= policy.revalidate) {
        flight(question, query);
      }
    }
    waiter.accept(found.answer);
  }

  /** Forgets a waiter, and cancels its query if no other is left. */
  public void withdraw(Object question, Consumer<Answer> waiter) {
    Flight flight;
    synchronized (this) {
      flight = flights.get(question);
      if (flight == null || !flight.waiters.remove(waiter) || !flight.waiters.isEmpty()) {
        return;
      }
      flights.remove(question);
    }
    flight.query.cancel();
  }

  /** Forgets every answer, and those under way too, which may be from a network that has gone. */
  public synchronized void evictAll() {
    kept.clear();
    flights.clear();
  }

  public Policy policy() {
    return policy;
  }

  public synchronized int size() {
    return kept.size();
  }

  public synchronized int requestCount() {
    return requestCount;
  }

  public synchronized int networkCount() {
    return networkCount;
  }

  public synchronized int hitCount() {
    return hitCount;
  }

  private Flight flight(Object question, Query query) {
    Flight flight = flights.get(question);
    if (flight == null || flight.query.wasCanceled()) {
      flight = new Flight(question, query);
      Workers.execute(flight);
      flights.put(question, flight);
      networkCount++;
    }
    return flight;
  }

  private void keep(Object question, Answer answer) {
    long now = clock.getAsLong();
    Kept old = kept.get(question);
    if (answer.failure != null && old != null && old.expiresAt - now > 0) {
      return; // A refresh that fails takes nothing away.
    }
    long ttl = TimeUnit.SECONDS.toNanos(answer.ttlSeconds);
    long life =
        answer.records.isEmpty()
            ? policy.failure
            : Math.min(Math.max(ttl, policy.minimum), policy.maximum);
    kept.put(question, new Kept(answer, now + life));
    if (kept.size() > policy.maxSize) {
      kept.remove(kept.keySet().iterator().next());
    }
  }

  private final class Flight implements Runnable {
    final Object question;
    final Query query;
    final List<Consumer<Answer>> waiters = new ArrayList<>();

    Flight(Object question, Query query) {
      this.question = question;
      this.query = query;
    }

    @Override
    public void run() {
      Answer answer;
      try {
        answer = query.execute();
      } catch (Throwable t) { // Whatever an interceptor throws, the waiters must be woken.
        answer = new Answer(List.of(), 0, t instanceof IOException e ? e : new IOException(t));
      }
      synchronized (AnswerCache.this) {
        if (flights.remove(question, this) && !query.wasCanceled()) {
          keep(question, answer);
        }
      }
      for (Consumer<Answer> waiter : waiters) {
        waiter.accept(answer);
      }
    }
  }
}
