package dev.tern.dispatch;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.logging.Level;
import org.jspecify.annotations.Nullable;

/**
 * Steps that run one after another, each given the result of the one before.
 *
 * <p>A chain is an immutable description. Nothing runs until {@link #start()}, and each start runs
 * all of it afresh.
 */
public final class Chain<T extends @Nullable Object> {
  private final Plan plan;

  Chain(Plan plan) {
    this.plan = plan;
  }

  /** Adds a step on the chain's queue. Cancelling the chain interrupts it. */
  public <R extends @Nullable Object> Chain<R> async(Step<? super T, ? extends R> step) {
    requireNonNull(step, "step");
    return append("async", (run, input) -> run.inBackground(() -> step.apply(cast(input))));
  }

  /** Adds a step on the UI's executor. */
  public <R extends @Nullable Object> Chain<R> post(Step<? super T, ? extends R> step) {
    requireNonNull(step, "step");
    return append(Stage.POST, (run, input) -> run.onUi(() -> step.apply(cast(input))));
  }

  /**
   * Shows the result so far to {@code observer} and passes it on. The observer runs on the UI's
   * executor, or on the chain's queue if there is none.
   */
  public Chain<T> observe(Consumer<? super T> observer) {
    requireNonNull(observer, "observer");
    return append(
        "observe",
        (run, input) ->
            run.onUiIfAny(
                () -> {
                  observer.accept(cast(input));
                  return input;
                }));
  }

  /** Waits before the next step, without holding a thread. */
  public Chain<T> delay(Duration delay) {
    if (delay.isNegative()) {
      throw new IllegalArgumentException("delay is negative: " + delay);
    }
    return append("delay", (run, input) -> run.sleep(delay, input));
  }

  /** Runs the chain that {@code step} returns, and goes on with its result. */
  public <R extends @Nullable Object> Chain<R> then(Step<? super T, Chain<R>> step) {
    requireNonNull(step, "step");
    return append(
        "then",
        (run, input) ->
            Futures.compose(
                run.inBackground(() -> step.apply(cast(input))),
                next ->
                    run.nest(
                        ((Chain<?>) requireNonNull(next, "the step returned no chain")).finite(),
                        null)));
  }

  /**
   * Runs the steps so far side by side with {@code other}, and combines their results on the
   * chain's queue. If either side fails, the other is cancelled.
   */
  public <U extends @Nullable Object, R extends @Nullable Object> Chain<R> zip(
      Chain<U> other, BiFunction<? super T, ? super U, ? extends R> combiner) {
    requireNonNull(combiner, "combiner");
    Plan leftPlan = new Plan(plan.queue(), plan.stages(), null);
    Plan rightPlan = other.finite();
    Stage.Action zip =
        (run, input) -> {
          CompletableFuture<?> left = run.nest(leftPlan, input);
          if (left.isCompletedExceptionally()) {
            return left;
          }
          CompletableFuture<?> right = run.nest(rightPlan, null);
          CompletableFuture<?> both = CompletableFuture.allOf(left, right);
          Futures.bind(left, both);
          Futures.bind(right, both);
          return Futures.compose(
              both,
              unused ->
                  run.inBackground(() -> combiner.apply(cast(left.join()), cast(right.join()))));
        };
    return new Chain<>(plan.withStages(List.of(new Stage("zip", zip))));
  }

  /** Names the previous step in {@link ChainException}. */
  public Chain<T> label(String label) {
    requireNonNull(label, "label");
    Stage last = plan.last();
    return new Chain<>(
        plan.replaceLast(new Stage(last.kind(), last.action(), label, last.recovery())));
  }

  /**
   * Gives the previous step, and only that step, a result to use if it throws. The recovery of a
   * {@link #post} step runs on the UI's executor, and any other on the chain's queue.
   */
  public Chain<T> recover(Step<Exception, ? extends T> recovery) {
    requireNonNull(recovery, "recovery");
    Stage last = plan.last();
    if (last.recovery() != null) {
      throw new IllegalStateException("the previous step already has a recovery");
    }
    return new Chain<>(
        plan.replaceLast(new Stage(last.kind(), last.action(), last.label(), recovery)));
  }

  /**
   * Sets the handler for the failure of any step, in place of the global one. It runs on the UI's
   * executor if there is one, and never for a cancelled chain.
   */
  public Chain<T> onError(Consumer<? super ChainException> handler) {
    requireNonNull(handler, "handler");
    return new Chain<>(
        new Plan(
            plan.queue(), plan.stages(), plan.period(), handler, plan.controller(), plan.until()));
  }

  /** Has {@code controller} cancel this chain when it is destroyed. */
  public Chain<T> managedBy(ChainController controller) {
    return managedBy(controller, ChainController.Until.DESTROYED);
  }

  /** Has {@code controller} cancel this chain at the event {@code until}, or any later one. */
  public Chain<T> managedBy(ChainController controller, ChainController.Until until) {
    requireNonNull(controller, "controller");
    requireNonNull(until, "until");
    return new Chain<>(
        new Plan(
            plan.queue(), plan.stages(), plan.period(), plan.errorHandler(), controller, until));
  }

  /** Runs the chain. Failures go to the error handler, so the result may be ignored. */
  @SuppressWarnings("unchecked") // The last stage yields a T.
  public Job<T> start() {
    if (Dispatch.warnAboutUnmanagedChains && plan.controller() == null) {
      Dispatch.logger()
          .log(
              Level.WARNING,
              "A chain started without a controller, so it may outlive its screen",
              new Throwable("started here"));
    }
    return new Job<>((CompletableFuture<T>) Run.start(plan, null, null));
  }

  private Plan finite() {
    if (plan.period() != null) {
      throw new IllegalArgumentException("an interval never ends, so no chain can wait for it");
    }
    return plan;
  }

  private <R extends @Nullable Object> Chain<R> append(String kind, Stage.Action action) {
    return new Chain<>(plan.append(new Stage(kind, action)));
  }

  // Each stage is appended with the type of the one before, null included.
  @SuppressWarnings({"unchecked", "NullAway", "TypeParameterUnusedInFormals"})
  private static <V extends @Nullable Object> V cast(@Nullable Object value) {
    return (V) value;
  }
}
