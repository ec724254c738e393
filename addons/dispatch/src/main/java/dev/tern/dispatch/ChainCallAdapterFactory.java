package dev.tern.dispatch;

import static java.util.Objects.requireNonNull;

import java.lang.annotation.Annotation;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.concurrent.CompletableFuture;
import okhttp3.ResponseBody;
import org.jspecify.annotations.Nullable;
import retrofit2.Call;
import retrofit2.CallAdapter;
import retrofit2.Callback;
import retrofit2.HttpException;
import retrofit2.Response;
import retrofit2.Retrofit;
import retrofit2.http.Streaming;

/**
 * Lets a Retrofit service return {@code Chain<T>}, which fails with {@link HttpException} on a
 * status outside 2xx, or {@code Chain<Response<T>>}. Each start of the chain makes a new call, and
 * cancelling the chain cancels that call.
 */
public final class ChainCallAdapterFactory extends CallAdapter.Factory {
  private final WorkQueue queue;

  private ChainCallAdapterFactory(WorkQueue queue) {
    this.queue = queue;
  }

  /** Returns a factory whose chains go on in {@link WorkQueue#network()}. */
  public static ChainCallAdapterFactory create() {
    return create(WorkQueue.network());
  }

  /** Returns a factory whose chains go on in {@code queue}. */
  public static ChainCallAdapterFactory create(WorkQueue queue) {
    return new ChainCallAdapterFactory(requireNonNull(queue, "queue"));
  }

  @Override
  public @Nullable CallAdapter<?, ?> get(Type type, Annotation[] annotations, Retrofit retrofit) {
    if (getRawType(type) != Chain.class) {
      return null;
    }
    boolean streaming = false;
    for (Annotation annotation : annotations) {
      streaming |= annotation instanceof Streaming;
    }
    Type result = argumentOf(type);
    boolean whole = getRawType(result) == Response.class;
    return new Adapter(queue, whole ? argumentOf(result) : result, whole, streaming);
  }

  private static Type argumentOf(Type type) {
    if (type instanceof ParameterizedType generic) {
      return getParameterUpperBound(0, generic);
    }
    throw new IllegalStateException(
        getRawType(type).getSimpleName()
            + " needs a type argument, as in Chain<User> or Chain<Response<User>>");
  }

  private record Adapter(WorkQueue queue, Type responseType, boolean whole, boolean streaming)
      implements CallAdapter<Object, Chain<?>> {
    @Override
    public Chain<?> adapt(Call<Object> call) {
      return queue.begin("call", (run, input) -> run.awaiting(() -> enqueue(call.clone(), run)));
    }

    private CompletableFuture<?> enqueue(Call<Object> call, Run run) {
      CompletableFuture<@Nullable Object> result = new CompletableFuture<>();
      Futures.whenDone(
          result,
          (value, failure) -> {
            if (result.isCancelled()) {
              call.cancel();
            }
          });
      if (streaming) {
        // The body outlives this step, and the step that would close it may never run.
        run.whenAbandoned(call::cancel);
      }
      call.enqueue(
          new Callback<>() {
            @Override
            public void onResponse(Call<Object> unused, Response<Object> response) {
              if (streaming && response.body() instanceof ResponseBody body) {
                // Not while a step may be reading it: a body is for one thread at a time.
                run.whenAbandonedAndQuiet(body::close);
              }
              if (whole || response.isSuccessful()) {
                result.complete(whole ? response : response.body());
              } else {
                result.completeExceptionally(new HttpException(response));
              }
            }

            @Override
            public void onFailure(Call<Object> unused, Throwable failure) {
              result.completeExceptionally(failure);
            }
          });
      return result;
    }
  }
}
