package dev.tern.dispatch;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Composition that passes cancellation upstream, which CompletableFuture's own does not. */
final class Futures {
  private Futures() {}

  /** Calls {@code action} with the value, or with the failure as it was thrown. */
  @SuppressWarnings("FutureReturnValueIgnored") // The actions report through other futures.
  static void whenDone(
      CompletableFuture<?> future, BiConsumer<@Nullable Object, @Nullable Throwable> action) {
    future.whenComplete(
        (value, failure) ->
            action.accept(
                value,
                failure instanceof CompletionException && failure.getCause() != null
                    ? failure.getCause()
                    : failure));
  }

  /** Fails {@code whole} if {@code part} fails, and cancels {@code part} if {@code whole} ends. */
  static void bind(CompletableFuture<?> part, CompletableFuture<?> whole) {
    whenDone(whole, (value, failure) -> part.cancel(true));
    whenDone(
        part,
        (value, failure) -> {
          if (failure != null) {
            whole.completeExceptionally(failure);
          }
        });
  }

  /** Like {@code thenCompose}, but cancelling the result cancels whichever half is pending. */
  static CompletableFuture<?> compose(
      CompletableFuture<?> first, Function<@Nullable Object, CompletableFuture<?>> next) {
    CompletableFuture<@Nullable Object> whole = new CompletableFuture<>();
    bind(first, whole);
    whenDone(
        first,
        (input, firstFailure) -> {
          if (firstFailure != null) {
            whole.completeExceptionally(firstFailure);
            return;
          }
          try {
            CompletableFuture<?> second = next.apply(input);
            bind(second, whole);
            whenDone(
                second,
                (value, failure) -> {
                  if (failure == null) {
                    whole.complete(value);
                  }
                });
          } catch (RuntimeException e) {
            whole.completeExceptionally(e);
          }
        });
    return whole;
  }
}
