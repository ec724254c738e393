package dev.tern.dispatch;

import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** A chain that has been started. */
public final class Job<T extends @Nullable Object> {
  private final CompletableFuture<T> future;

  Job(CompletableFuture<T> future) {
    this.future = future;
  }

  /** Stops the chain: no further step starts, and a background step is interrupted. */
  public void cancel() {
    future.cancel(true);
  }

  /**
   * Returns the last step's result, or the {@link ChainException}. Cancelling the future cancels
   * the chain.
   */
  public CompletableFuture<T> future() {
    return future;
  }
}
