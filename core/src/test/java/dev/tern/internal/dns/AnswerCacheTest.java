package dev.tern.internal.dns;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tern.internal.dns.AnswerCache.Answer;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AnswerCacheTest {
  private final AtomicLong seconds = new AtomicLong();
  private final AnswerCache cache =
      new AnswerCache(
          new AnswerCache.Policy(
              SECONDS.toNanos(10), SECONDS.toNanos(300), SECONDS.toNanos(7), SECONDS.toNanos(2), 2),
          () -> SECONDS.toNanos(seconds.get()));

  @ParameterizedTest
  @CsvSource({"0, 10", "60, 60", "86400, 300"})
  void answerLivesForItsTtlWithinThePolicy(long ttl, long life) {
    ask("a", answer("old", ttl));

    seconds.set(life - 3);
    assertThat(ask("a", answer("new", ttl)).records()).isEqualTo(List.of("old"));
    seconds.set(life);
    assertThat(ask("a", answer("new", ttl)).records()).isEqualTo(List.of("new"));
    assertThat(List.of(cache.requestCount(), cache.networkCount(), cache.hitCount()))
        .containsExactly(3, 2, 1);
  }

  @Test
  void failureIsKeptForItsOwnTime() {
    ask("a", failure());

    assertThat(ask("a", answer("new", 60)).failure()).hasMessage("down");
    seconds.set(7);
    assertThat(ask("a", answer("new", 60)).failure()).isNull();
  }

  @Test
  void answerNearItsEndIsServedAndRefreshed() {
    ask("a", answer("old", 60));
    seconds.set(59);

    assertThat(ask("a", answer("new", 60)).records()).isEqualTo(List.of("old"));
    await().until(() -> ask("a", failure()).records().equals(List.of("new")));
    assertThat(cache.networkCount()).isEqualTo(2);
  }

  @Test
  void failedRefreshKeepsTheAnswer() {
    ask("a", answer("old", 60));
    seconds.set(59);

    // A second refresh starts only once the first has failed.
    await().until(() -> ask("a", failure()).failure() == null && cache.networkCount() > 2);
  }

  @Test
  void leastRecentlyUsedAnswerMakesRoom() {
    ask("a", answer("old", 60));
    ask("b", answer("old", 60));
    ask("a", failure());
    ask("c", answer("old", 60));

    assertThat(cache.size()).isEqualTo(2);
    assertThat(ask("a", answer("new", 60)).records()).isEqualTo(List.of("old"));
    assertThat(ask("b", answer("new", 60)).records()).isEqualTo(List.of("new"));
  }

  @Test
  void sharedQueryIsCanceledOnlyWithItsLastWaiter() {
    Pending query = new Pending();
    Consumer<Answer> first = new CompletableFuture<Answer>()::complete;
    Consumer<Answer> second = new CompletableFuture<Answer>()::complete;
    cache.ask("a", query, first);
    cache.ask("a", new Pending(), second);
    assertThat(cache.networkCount()).isEqualTo(1);

    cache.withdraw("a", first);
    assertThat(query.result).isNotDone();
    cache.withdraw("a", second);
    assertThat(query.result).isCancelled();
    assertThat(ask("a", answer("new", 60)).failure()).isNull();
  }

  @Test
  void answerUnderWayDuringEvictionIsDeliveredButNotKept() {
    Pending query = new Pending();
    CompletableFuture<Answer> delivered = new CompletableFuture<>();
    cache.ask("a", query, delivered::complete);

    cache.evictAll();
    query.result.complete(answer("old", 60));

    assertThat(delivered.join().records()).isEqualTo(List.of("old"));
    assertThat(cache.size()).isZero();
  }

  private Answer ask(String question, Answer fromNetwork) {
    Pending query = new Pending();
    query.result.complete(fromNetwork);
    CompletableFuture<Answer> answer = new CompletableFuture<>();
    cache.ask(question, query, answer::complete);
    return answer.join();
  }

  private static Answer answer(String record, long ttl) {
    return new Answer(List.of(record), ttl, null);
  }

  private static Answer failure() {
    return new Answer(List.of(), 0, new IOException("down"));
  }

  private static final class Pending implements AnswerCache.Query {
    final CompletableFuture<Answer> result = new CompletableFuture<>();

    @Override
    public Answer execute() {
      return result.join();
    }

    @Override
    public void cancel() {
      result.cancel(false);
    }
  }
}
