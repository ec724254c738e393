package dev.tern.dispatch;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import javax.swing.SwingUtilities;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ThreadsTest {
  @AfterEach
  void resetGlobals() {
    Dispatch.setUiExecutor(null);
  }

  private static String where() {
    return SwingUtilities.isEventDispatchThread() ? "ui" : Thread.currentThread().getName();
  }

  @Test
  void stepsAlternateBetweenTheQueueAndSwingsEventThread() throws Exception {
    Dispatch.setUiExecutor(SwingUtilities::invokeLater);

    Job<List<String>> job =
        WorkQueue.io()
            .async(ThreadsTest::where)
            .post(first -> List.of(first, where()))
            .delay(Duration.ofMillis(1))
            .async(two -> List.of(two.get(0), two.get(1), where()))
            .start();

    assertThat(job.future().get(30, SECONDS))
        .containsExactly("Tern dispatch io", "ui", "Tern dispatch io");
  }

  @Test
  void errorHandlersRunOnTheUiThread() throws Exception {
    CompletableFuture<String> handledOn = new CompletableFuture<>();

    WorkQueue.background()
        .postingTo(SwingUtilities::invokeLater)
        .async(() -> Integer.parseInt("x"))
        .onError(error -> handledOn.complete(where()))
        .start();

    assertThat(handledOn.get(30, SECONDS)).isEqualTo("ui");
  }

  @Test
  void cancelInterruptsTheStepButNotTheThreadsNextWork() throws Exception {
    CountDownLatch running = new CountDownLatch(1);
    CompletableFuture<Boolean> interruptedAfterwards = new CompletableFuture<>();
    WorkQueue queue =
        WorkQueue.on(
            work ->
                new Thread(
                        () -> {
                          work.run();
                          interruptedAfterwards.complete(Thread.interrupted());
                        })
                    .start());
    Job<Boolean> job =
        queue
            .async(
                () -> {
                  running.countDown();
                  while (!Thread.currentThread().isInterrupted()) {
                    Thread.onSpinWait();
                  }
                  return true;
                })
            .start();
    running.await();

    job.cancel();

    assertThat(interruptedAfterwards.get(30, SECONDS)).isFalse();
    assertThat(job.future()).isCancelled();
  }
}
