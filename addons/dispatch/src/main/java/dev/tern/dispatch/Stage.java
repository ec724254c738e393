package dev.tern.dispatch;

import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** A step of a chain with its types erased. */
record Stage(
    String kind, Action action, @Nullable String label, @Nullable Step<Exception, ?> recovery) {
  static final String POST = "post";

  /** Starts the step. Cancelling the future stops it. */
  interface Action {
    CompletableFuture<?> start(Run run, @Nullable Object input);
  }

  Stage(String kind, Action action) {
    this(kind, action, null, null);
  }

  String name(int index) {
    return label != null ? label : "step " + (index + 1) + " (" + kind + ")";
  }
}
