package okhttp3;

import static okhttp3.Calls.get;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A callback hears once, and its call frees its place, whatever the application's code throws. */
class OneOutcomeTest {
  private static final Executor REFUSING =
      task -> {
        throw new RejectedExecutionException();
      };

  @RegisterExtension final ScriptedServer server = new ScriptedServer();
  private final OkHttpClient.Builder builder = new OkHttpClient.Builder();
  private final List<String> outcomes = new ArrayList<>();
  private Dispatcher dispatcher;

  @Test
  void rejectionThrownByACallbackOnADirectExecutorIsNoSecondOutcome() {
    server.enqueue(Reply.ok(""));
    Exception thrown = new RejectedExecutionException("the screen is gone");

    assertThatThrownBy(() -> enqueue(Runnable::run, thrown)).isSameAs(thrown);
    assertOnly("200");
  }

  @Test
  void executorThatRefusesInItsOwnWayFailsTheCall() {
    enqueue(
        task -> {
          throw new IllegalStateException("stopped");
        },
        null);

    assertOnly("executor rejected");
  }

  @Test
  void refusedCallWhoseCallbackThrowsACheckedExceptionFreesItsPlace() {
    enqueue(REFUSING, new IOException("as Kotlin may"));

    assertOnly("executor rejected");
  }

  @Test
  void refusedCallIsReportedThoughItsListenerThrows() {
    builder.eventListener(
        new EventListener() {
          @Override
          public void callFailed(Call call, IOException e) {
            throw new IllegalStateException("listener");
          }
        });

    enqueue(REFUSING, null);
    assertOnly("executor rejected");
  }

  @Test
  void crashedCallIsReportedThoughItsListenerThrows() {
    builder.addInterceptor(chain -> raise(new IllegalStateException("interceptor")));
    builder.eventListener(
        new EventListener() {
          @Override
          public void canceled(Call call) {
            throw new IllegalStateException("listener");
          }
        });

    assertThatThrownBy(() -> enqueue(Runnable::run, null))
        .isInstanceOf(IllegalStateException.class);
    assertOnly("canceled due to java.lang.IllegalStateException: interceptor");
  }

  private void assertOnly(String outcome) {
    assertThat(outcomes).containsExactly(outcome);
    assertThat(dispatcher.runningCallsCount()).isZero();
  }

  /** Enqueues a call whose callback notes its outcome, and then throws {@code thrown}, if any. */
  private void enqueue(Executor executor, Exception thrown) {
    dispatcher =
        new Dispatcher(
            new ThreadPoolExecutor(0, 1, 1, TimeUnit.SECONDS, new SynchronousQueue<>()) {
              @Override
              public void execute(Runnable task) {
                executor.execute(task);
              }
            });
    Callback callback =
        new Callback() {
          @Override
          public void onResponse(Call call, Response response) {
            response.close();
            note(String.valueOf(response.code()));
          }

          @Override
          public void onFailure(Call call, IOException e) {
            note(e.getMessage());
          }

          private void note(String outcome) {
            outcomes.add(outcome);
            if (thrown != null) {
              raise(thrown);
            }
          }
        };
    builder.dispatcher(dispatcher).build().newCall(get(server.url("/"))).enqueue(callback);
  }

  /** Throws any exception, declared or not. */
  @SuppressWarnings("unchecked")
  private static <E extends Exception> Response raise(Exception e) throws E {
    throw (E) e;
  }
}
