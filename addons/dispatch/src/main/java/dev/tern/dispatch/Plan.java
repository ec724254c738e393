package dev.tern.dispatch;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a {@link Chain} describes and a {@link Run} carries out. */
record Plan(
    WorkQueue queue,
    List<Stage> stages,
    @Nullable Duration period,
    @Nullable Consumer<? super ChainException> errorHandler,
    @Nullable ChainController controller,
    ChainController.Until until) {

  Plan(WorkQueue queue, List<Stage> stages, @Nullable Duration period) {
    this(queue, stages, period, null, null, ChainController.Until.DESTROYED);
  }

  Plan withStages(List<Stage> newStages) {
    return new Plan(queue, newStages, period, errorHandler, controller, until);
  }

  Plan append(Stage stage) {
    List<Stage> longer = new ArrayList<>(stages);
    longer.add(stage);
    return withStages(longer);
  }

  Stage last() {
    if (stages.isEmpty()) {
      throw new IllegalStateException("the chain has no step yet");
    }
    return stages.get(stages.size() - 1);
  }

  Plan replaceLast(Stage stage) {
    return withStages(stages.subList(0, stages.size() - 1)).append(stage);
  }
}
