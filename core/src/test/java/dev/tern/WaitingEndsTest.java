package dev.tern;

import static java.util.concurrent.TimeUnit.SECONDS;
import static okhttp3.Calls.client;
import static okhttp3.Calls.code;
import static okhttp3.Calls.get;
import static okhttp3.Calls.post;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import okhttp3.Call;
import okhttp3.Interceptor;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each addition that waits, stuck in its wait on the real clock. */
class WaitingEndsTest {
  @RegisterExtension final ScriptedServer server = new ScriptedServer();
  @TempDir Path folder;
  private final CountDownLatch waiting = new CountDownLatch(1);
  private final CompletableFuture<String> token = new CompletableFuture<>();
  private final Waits endless =
      new Waits() {
        @Override
        void pause(Call call, long nanos) throws IOException {
          waiting.countDown();
          super.pause(call, FOREVER);
        }
      };

  enum Wait {
    RETRY,
    RATE_LIMIT,
    UPLOAD_LIMIT,
    DOWNLOAD_LIMIT,
    RESUME,
    REFRESH
  }

  @AfterEach
  void endRefresh() {
    token.complete(null);
  }

  private Call stuckIn(Wait wait) throws IOException {
    server.onRequest(request -> Reply.status(503).body("x".repeat(100)));
    Request request = get(server.url("/"));
    return switch (wait) {
      case RETRY -> client(new Retries(endless)).newCall(request);
      case RATE_LIMIT -> {
        OkHttpClient client = client(new RateLimit(endless, 0.001, 1, any -> "key"));
        code(client, request);
        yield client.newCall(request);
      }
      case UPLOAD_LIMIT, DOWNLOAD_LIMIT ->
          new OkHttpClient.Builder()
              .addNetworkInterceptor(new BandwidthLimit(endless, wait == Wait.UPLOAD_LIMIT, 1))
              .build()
              .newCall(post(server.url("/"), "x".repeat(100)));
      case RESUME -> {
        server.onEveryConnection(
            peer -> peer.readRequest().reply("HTTP/1.1 200 OK\nContent-Length: 9").close());
        yield new Download(endless, folder.resolve("f").toFile(), null).newCall(client(), request);
      }
      case REFRESH -> {
        BearerAuth.Refresher stuck =
            rejected -> {
              waiting.countDown();
              return token.join();
            };
        yield client(new BearerAuth(request.url(), stuck)).newCall(request);
      }
    };
  }

  private static Throwable failureOf(Call call) {
    return catchThrowable(() -> call.execute().body().string());
  }

  @Test
  void onAFakeChainAtCancel() {
    Call real = client().newCall(get(server.url("/")));
    Call fake = fake(Call.class, (proxy, method, arguments) -> method.invoke(real, arguments));
    AtomicInteger attempts = new AtomicInteger();
    Interceptor.Chain chain =
        fake(
            Interceptor.Chain.class,
            (proxy, method, arguments) ->
                switch (method.getName()) {
                  case "call" -> fake;
                  case "request" -> real.request();
                  default -> throw new IOException("attempt " + attempts.incrementAndGet());
                });
    Waits cancellingTheThirdWait =
        new Waits() {
          @Override
          void pause(Call call, long nanos) throws IOException {
            if (attempts.get() == 3) {
              call.cancel();
            }
            super.pause(call, call.isCanceled() ? FOREVER : 1000);
          }
        };

    assertThatIOException()
        .isThrownBy(() -> new Retries(cancellingTheThirdWait).intercept(chain))
        .withMessage("Canceled");
    assertThat(attempts).hasValue(3);
  }

  private static <T> T fake(Class<T> type, InvocationHandler handler) {
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }

  @ParameterizedTest
  @EnumSource
  void atCancel(Wait wait) throws Exception {
    Call call = stuckIn(wait);
    CompletableFuture<Throwable> failure = new CompletableFuture<>();
    new Thread(() -> failure.complete(failureOf(call))).start();
    waiting.await();

    call.cancel();

    assertThat(failure.get(30, SECONDS)).isInstanceOf(IOException.class).hasMessage("Canceled");
  }

  @ParameterizedTest
  @EnumSource
  void atAnInterrupt(Wait wait) throws Exception {
    Call call = stuckIn(wait);
    CompletableFuture<Throwable> failure = new CompletableFuture<>();
    Thread caller = new Thread(() -> failure.complete(failureOf(call)));
    caller.start();
    waiting.await();

    caller.interrupt();

    assertThat(failure.get(30, SECONDS)).isInstanceOf(InterruptedIOException.class);
  }

  @ParameterizedTest
  @EnumSource
  void atTheCallTimeout(Wait wait) throws Exception {
    Call call = stuckIn(wait);
    call.timeout().timeout(150, TimeUnit.MILLISECONDS);

    assertThat(failureOf(call)).isInstanceOf(InterruptedIOException.class).hasMessage("timeout");
  }
}
