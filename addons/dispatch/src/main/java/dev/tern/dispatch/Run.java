package dev.tern.dispatch;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.logging.Level;
import org.jspecify.annotations.Nullable;

/** One start of a chain: walks its stages, one at a time, until the result is complete. */
final class Run {
  private final Plan plan;
  private final @Nullable Run parent;
  private final CompletableFuture<@Nullable Object> result = new CompletableFuture<>();
  private volatile @Nullable CompletableFuture<?> pending;

  // Steps that complete at once go round a loop, so that a long chain cannot overflow the stack.
  private final AtomicInteger turns = new AtomicInteger();
  private volatile Runnable nextTurn = () -> {};

  // Used in the outermost run: its running tasks, and one more until it is over.
  private final AtomicInteger busy = new AtomicInteger(1);
  private final CompletableFuture<Boolean> quiet = new CompletableFuture<>();

  /** Also in the outermost run. Each round of an interval has its own, so that none piles up. */
  private volatile CompletableFuture<Boolean> abandoned = new CompletableFuture<>();

  private long ticks;

  private Run(Plan plan, @Nullable Run parent) {
    this.plan = plan;
    this.parent = parent;
  }

  static CompletableFuture<?> start(Plan plan, @Nullable Run parent, @Nullable Object input) {
    Run run = new Run(plan, parent);
    Futures.whenDone(run.result, (value, failure) -> run.cancelPending());
    if (parent == null) {
      Futures.whenDone(run.result, (value, failure) -> run.end(failure != null));
    }
    if (plan.controller() != null) {
      plan.controller().manage(run.result, plan.until());
    }
    if (plan.period() != null) {
      run.awaitTick(plan.period());
    } else {
      run.takeTurn(() -> run.startStage(0, input));
    }
    return run.result;
  }

  boolean isOver() {
    for (Run run = this; run != null; run = run.parent) {
      if (run.result.isDone()) {
        return true;
      }
    }
    return false;
  }

  /** Runs {@code action} if the outermost chain is cancelled or fails in its current round. */
  void whenAbandoned(Runnable action) {
    Futures.whenDone(root().abandoned, (value, failure) -> action.run());
  }

  /** Like {@link #whenAbandoned}, but only once no step is still running. */
  void whenAbandonedAndQuiet(Runnable action) {
    whenAbandoned(() -> Futures.whenDone(root().quiet, (value, failure) -> action.run()));
  }

  private void end(boolean failed) {
    if (failed) {
      abandoned.complete(true);
    }
    countBusy(-1);
  }

  /** Counts a piece of the user's code in (1) or out (-1). */
  void countBusy(int change) {
    Run root = root();
    if (root.busy.addAndGet(change) == 0) {
      root.quiet.complete(true);
    }
  }

  private Run root() {
    Run root = this;
    while (root.parent != null) {
      root = root.parent;
    }
    return root;
  }

  CompletableFuture<?> inBackground(Callable<?> work) {
    return Task.submit(this, plan.queue().executor, true, work);
  }

  /** Runs {@code starter} in the background, then waits for the future that it returns. */
  CompletableFuture<?> awaiting(Callable<? extends CompletableFuture<?>> starter) {
    return Futures.compose(
        inBackground(
            () -> new Task.Started(requireNonNull(starter.call(), "the step returned no future"))),
        started -> ((Task.Started) requireNonNull(started)).future());
  }

  CompletableFuture<?> onUi(Callable<?> work) {
    Executor ui = uiExecutor();
    if (ui == null) {
      throw new IllegalStateException(
          "post() needs a UI executor: call Dispatch.setUiExecutor() or WorkQueue.postingTo()");
    }
    return Task.submit(this, ui, false, work);
  }

  CompletableFuture<?> onUiIfAny(Callable<?> work) {
    return uiExecutor() != null ? onUi(work) : inBackground(work);
  }

  CompletableFuture<?> sleep(Duration delay, @Nullable Object value) {
    CompletableFuture<@Nullable Object> woken = new CompletableFuture<>();
    Runnable unschedule = plan.queue().timer.schedule(delay, () -> woken.complete(value));
    Futures.whenDone(woken, (unused, failure) -> unschedule.run());
    return woken;
  }

  private @Nullable Executor uiExecutor() {
    for (Run run = this; run != null; run = run.parent) {
      if (run.plan.queue().ui != null) {
        return run.plan.queue().ui;
      }
    }
    return Dispatch.uiExecutor;
  }

  private void awaitTick(Duration period) {
    await(() -> sleep(period, ticks++), (tick, failure) -> startStage(0, tick));
  }

  private void startStage(int index, @Nullable Object input) {
    if (index < plan.stages().size()) {
      Stage stage = plan.stages().get(index);
      await(
          () -> stage.action().start(this, input),
          (value, failure) -> endStage(index, stage, value, failure));
    } else if (plan.period() != null) {
      abandoned = new CompletableFuture<>();
      awaitTick(plan.period());
    } else {
      result.complete(input);
    }
  }

  private void endStage(
      int index, Stage stage, @Nullable Object value, @Nullable Throwable failure) {
    if (failure == null) {
      startStage(index + 1, value);
      return;
    }
    if (failure instanceof Abandoned) {
      result.cancel(true);
      return;
    }
    ChainException error =
        failure instanceof ChainException inner
            ? inner
            : new ChainException(stage.name(index), failure);
    Step<Exception, ?> recovery = stage.recovery();
    if (recovery == null || !(error.getCause() instanceof Exception cause)) {
      fail(error);
      return;
    }
    Callable<?> work = () -> recovery.apply(cause);
    Stage spent = new Stage(stage.kind(), stage.action(), stage.label(), null);
    await(
        () -> stage.kind().equals(Stage.POST) ? onUi(work) : inBackground(work),
        (recovered, recoveryFailure) -> endStage(index, spent, recovered, recoveryFailure));
  }

  /** Starts a chain inside this one. If its own controller cancels it, this one is cancelled. */
  CompletableFuture<?> nest(Plan inner, @Nullable Object input) {
    CompletableFuture<?> started = start(inner, this, input);
    CompletableFuture<@Nullable Object> outcome = new CompletableFuture<>();
    Futures.whenDone(outcome, (value, failure) -> started.cancel(true));
    Futures.whenDone(
        started,
        (value, failure) -> {
          if (failure == null) {
            outcome.complete(value);
          } else {
            outcome.completeExceptionally(
                failure instanceof CancellationException ? new Abandoned() : failure);
          }
        });
    return outcome;
  }

  /** Tells an inner chain's cancellation from a step that throws CancellationException. */
  private static final class Abandoned extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private void fail(ChainException error) {
    Consumer<? super ChainException> handler =
        plan.errorHandler() != null || parent != null ? plan.errorHandler() : Dispatch.errorHandler;
    if (handler == null) {
      if (parent == null) {
        Dispatch.logger().log(Level.WARNING, "A chain without an error handler failed", error);
      }
      result.completeExceptionally(error);
      return;
    }
    Executor ui = uiExecutor();
    Callable<?> report =
        () -> {
          handler.accept(error);
          return error;
        };
    await(
        // Not through the queue, whose refusal may be the very failure to report.
        () -> Task.submit(this, ui != null ? ui : Runnable::run, false, report),
        (value, handlerFailure) -> {
          if (handlerFailure != null) {
            Dispatch.logger().log(Level.WARNING, "Could not handle: " + error, handlerFailure);
          }
          result.completeExceptionally(error);
        });
  }

  private void await(
      Callable<CompletableFuture<?>> starter,
      BiConsumer<@Nullable Object, @Nullable Throwable> then) {
    if (isOver()) {
      return;
    }
    CompletableFuture<?> started;
    try {
      started = starter.call();
    } catch (Exception e) {
      takeTurn(() -> then.accept(null, e));
      return;
    }
    pending = started;
    if (isOver()) {
      cancelPending();
    }
    Futures.whenDone(started, (value, failure) -> takeTurn(() -> then.accept(value, failure)));
  }

  private void takeTurn(Runnable turn) {
    nextTurn = turn;
    if (turns.getAndIncrement() == 0) {
      do {
        if (!isOver()) {
          nextTurn.run();
        }
      } while (turns.decrementAndGet() > 0);
    }
  }

  private void cancelPending() {
    CompletableFuture<?> step = pending;
    if (step != null) {
      step.cancel(true);
    }
  }
}
