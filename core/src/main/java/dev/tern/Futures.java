package dev.tern;

import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import okhttp3.Call;
import okhttp3.Callback;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;

/** Calls as {@link CompletableFuture}s. */
public final class Futures {
  private Futures() {}

  /**
   * Enqueues {@code call} and returns its response, which the receiver must close. Cancelling the
   * future, or one derived from it, cancels the call. So does completing it from outside, as {@code
   * orTimeout} does. Dependent stages run on the dispatcher's thread, and may read the body there.
   */
  public static CompletableFuture<Response> enqueue(Call call) {
    CallFuture<Response> future = new CallFuture<>(call, null);
    call.enqueue(
        new Callback() {
          @Override
          public void onResponse(Call unused, Response response) {
            if (!future.settle(response, null)) {
              response.close();
            }
          }

          @Override
          public void onFailure(Call unused, IOException failure) {
            future.settle(null, failure);
          }
        });
    return future;
  }

  /** The JDK completes derived stages without these methods, so they hear only outsiders. */
  private static final class CallFuture<T> extends CompletableFuture<T> {
    private final Call call;
    private final CompletableFuture<?> root;

    CallFuture(Call call, @Nullable CompletableFuture<?> root) {
      this.call = call;
      this.root = root != null ? root : this;
    }

    boolean settle(@Nullable T value, @Nullable IOException failure) {
      return failure == null ? super.complete(value) : super.completeExceptionally(failure);
    }

    @Override
    public boolean cancel(boolean mayInterruptIfRunning) {
      boolean pending = !isDone();
      boolean cancelled = super.cancel(mayInterruptIfRunning);
      abandonIf(pending && cancelled);
      return cancelled;
    }

    @Override
    public boolean complete(@Nullable T value) {
      return abandonIf(super.complete(value));
    }

    @Override
    public boolean completeExceptionally(Throwable failure) {
      return abandonIf(super.completeExceptionally(failure));
    }

    // Android has this hook from API 31. Before that, derived futures are plain ones.
    @Override
    public <U> CompletableFuture<U> newIncompleteFuture() {
      return new CallFuture<>(call, root);
    }

    private boolean abandonIf(boolean abandoned) {
      if (abandoned) {
        root.cancel(false);
        call.cancel();
      }
      return abandoned;
    }
  }
}
