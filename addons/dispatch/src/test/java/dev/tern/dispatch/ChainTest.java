package dev.tern.dispatch;

import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.tern.dispatch.ChainController.Until;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ChainTest {
  private final TestQueue queue = new TestQueue();
  private final ChainController screen = new ChainController();
  private final List<Object> seen = new ArrayList<>();
  private final List<ChainException> errors = new ArrayList<>();
  private final List<LogRecord> logged = new ArrayList<>();
  private final Logger logger = Logger.getLogger("dev.tern.dispatch");

  @BeforeEach
  void captureLog() {
    logger.setFilter(record -> !logged.add(record));
  }

  @AfterEach
  void resetGlobals() {
    logger.setFilter(null);
    Dispatch.setErrorHandler(null);
    Dispatch.setWarnAboutUnmanagedChains(false);
  }

  private static <T> T broken(T unused) throws IOException {
    throw new IOException("disk full");
  }

  @Test
  void eachStartPassesResultsAlongAfresh() {
    Chain<String> chain =
        queue.async(seen::size).observe(seen::add).post(n -> n + 1).async(n -> "n=" + n);

    assertThat(seen).isEmpty();
    assertThat(chain.start().future()).isCompletedWithValue("n=1");
    assertThat(chain.start().future()).isCompletedWithValue("n=2");
  }

  @Test
  void nullIsAResultLikeAnyOther() {
    assertThat(queue.async(() -> null).post(value -> "got " + value).start().future())
        .isCompletedWithValue("got null");
  }

  @Test
  void aLongChainDoesNotOverflowTheStack() {
    Chain<Integer> chain = queue.just(0);
    for (int i = 0; i < 10_000; i++) {
      chain = chain.async(n -> n + 1);
    }
    assertThat(chain.start().future()).isCompletedWithValue(10_000);
  }

  @Test
  void timersAndDelaysFollowTheClock() {
    queue.timer(ofSeconds(2)).observe(seen::add).delay(ofSeconds(1)).observe(seen::add).start();

    queue.advance(ofMillis(1999));
    assertThat(seen).isEmpty();
    queue.advance(ofMillis(1));
    assertThat(seen).hasSize(1);
    queue.advance(ofSeconds(1));
    assertThat(seen).hasSize(2);
  }

  @Test
  void anIntervalRepeatsWithoutOverlapUntilCancelled() {
    Job<Long> job = queue.interval(ofSeconds(1)).delay(ofSeconds(2)).observe(seen::add).start();

    queue.advance(ofSeconds(9));
    job.cancel();
    queue.advance(ofSeconds(9));

    assertThat(seen).containsExactly(0L, 1L, 2L);
  }

  @Test
  void anIntervalEndsAtItsFirstFailure() {
    queue.interval(ofSeconds(1)).async(ChainTest::broken).onError(errors::add).start();
    queue.advance(ofSeconds(5));
    assertThat(errors).hasSize(1);
  }

  @Test
  void zipRunsBothSidesAtOnce() {
    Chain<String> right = queue.just("b").delay(ofSeconds(3));
    Job<String> job = queue.just("a").delay(ofSeconds(2)).zip(right, String::concat).start();

    queue.advance(ofSeconds(3));

    assertThat(job.future()).isCompletedWithValue("ab");
  }

  @Test
  void anIntervalZipsEachRoundButCannotBeWaitedFor() {
    Chain<Long> ticks = queue.interval(ofSeconds(1));
    ticks.zip(queue.just("x"), (n, x) -> x + n).observe(seen::add).start();
    queue.advance(ofSeconds(2));

    assertThat(seen).containsExactly("x0", "x1");
    assertThatIllegalArgumentException().isThrownBy(() -> queue.just(1L).zip(ticks, Long::sum));
  }

  @Test
  void aFailedSideOfAZipCancelsTheOtherAndIsReportedOnce() {
    Dispatch.setErrorHandler(errors::add);
    CompletableFuture<Long> slow = new CompletableFuture<>();
    Chain<Long> right = queue.timer(ofSeconds(1)).async(ChainTest::broken).label("right");
    queue.await(() -> slow).zip(right, Long::sum).start();

    queue.advance(ofSeconds(1));

    assertThat(slow).isCancelled();
    assertThat(errors).extracting(ChainException::label).containsExactly("right");
  }

  @Test
  void recoveryCoversOnlyItsOwnStep() {
    Chain<String> failing = queue.just("a").async(ChainTest::broken);

    assertThat(failing.recover(Exception::getMessage).start().future())
        .isCompletedWithValue("disk full");
    failing.post(s -> s).recover(e -> "unreached").onError(errors::add).start();
    assertThat(errors).extracting(ChainException::label).containsExactly("step 2 (async)");
  }

  @Test
  void aFailedRecoveryFailsTheChainUnderTheStepsLabel() {
    queue
        .async(() -> Integer.parseInt("x"))
        .recover(e -> broken(0))
        .label("parse")
        .onError(errors::add)
        .start();

    assertThat(errors.get(0)).hasMessage("\"parse\" failed: java.io.IOException: disk full");
  }

  @Test
  void failuresGoToTheChainsHandlerElseTheGlobalOneElseTheLog() {
    Chain<String> failing = queue.just("a").async(ChainTest::broken);

    assertThat(failing.start().future()).isCompletedExceptionally();
    Dispatch.setErrorHandler(errors::add);
    failing.start();
    failing.onError(seen::add).start();

    assertThat(List.of(logged.size(), errors.size(), seen.size())).containsExactly(1, 1, 1);
  }

  @Test
  void aStepThatThrowsCancellationExceptionIsAFailure() {
    queue
        .async(
            () -> {
              throw new CancellationException();
            })
        .onError(errors::add)
        .start();

    assertThat(errors.get(0)).hasCauseInstanceOf(CancellationException.class);
  }

  @Test
  void aRefusingExecutorAndAMissingUiExecutorAreReported() {
    WorkQueue full =
        WorkQueue.on(
            work -> {
              throw new RejectedExecutionException("full");
            });
    full.async(() -> 1).onError(errors::add).start();
    WorkQueue.on(Runnable::run).just(1).post(n -> n).onError(errors::add).start();

    assertThat(errors.get(0)).hasCauseInstanceOf(RejectedExecutionException.class);
    assertThat(errors.get(1)).hasMessageContaining("Dispatch.setUiExecutor");
  }

  @Test
  void eachLifeCycleEventCancelsItsOwnChainsAndTheShorterLived() {
    Chain<Long> chain = queue.timer(ofSeconds(1));
    List<CompletableFuture<Long>> jobs = new ArrayList<>();
    for (Until until : Until.values()) {
      jobs.add(chain.managedBy(screen, until).start().future());
    }

    screen.pause();
    assertThat(jobs).map(CompletableFuture::isCancelled).containsExactly(true, false, false);
    jobs.set(0, chain.managedBy(screen, Until.PAUSED).start().future());
    screen.stop();
    assertThat(jobs).map(CompletableFuture::isCancelled).containsExactly(true, true, false);
    screen.destroy();
    assertThat(jobs).allMatch(CompletableFuture::isCancelled);
    assertThat(queue.async(() -> seen.add(1)).managedBy(screen).start().future()).isCancelled();
    assertThat(seen).isEmpty();
    assertThat(screen.runningCount()).isZero();
  }

  @Test
  void uiWorkThatIsAlreadyPostedDoesNotRunAfterTheScreenIsGone() {
    Queue<Runnable> ui = new ArrayDeque<>();
    Chain<String> chain = queue.postingTo(ui::add).just("a").managedBy(screen);
    chain.post(seen::add).start();
    chain.then(s -> queue.postingTo(ui::add).just(s).observe(seen::add)).start();
    chain.async(ChainTest::broken).onError(seen::add).start();
    assertThat(ui).hasSize(3);

    screen.destroy();
    ui.forEach(Runnable::run);

    assertThat(seen).isEmpty();
  }

  @Test
  void cancellationCrossesNestedChainsBothWays() {
    CompletableFuture<String> inner = new CompletableFuture<>();
    queue.just(1).then(n -> queue.await(() -> inner)).start().cancel();
    Job<Long> outer =
        queue
            .just(1)
            .then(n -> queue.timer(ofSeconds(1)).managedBy(screen))
            .onError(errors::add)
            .start();
    screen.destroy();

    assertThat(inner).isCancelled();
    assertThat(outer.future()).isCancelled();
    assertThat(errors).isEmpty();
  }

  @Test
  void unmanagedChainsAreWarnedAboutOnRequest() {
    queue.just(1).start();
    Dispatch.setWarnAboutUnmanagedChains(true);
    queue.just(1).zip(queue.just(2), Integer::sum).managedBy(screen).start();
    assertThat(logged).isEmpty();

    queue.just(1).start();

    assertThat(logged).hasSize(1);
    assertThat(logged.get(0).getThrown()).hasStackTraceContaining("ChainTest");
  }
}
