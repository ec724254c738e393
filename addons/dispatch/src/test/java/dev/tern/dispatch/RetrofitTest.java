package dev.tern.dispatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.awaitility.Awaitility.await;

import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import okhttp3.Call;
import okhttp3.Connection;
import okhttp3.EventListener;
import okhttp3.OkHttpClient;
import okhttp3.ResponseBody;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import retrofit2.HttpException;
import retrofit2.Response;
import retrofit2.Retrofit;
import retrofit2.http.GET;
import retrofit2.http.Streaming;

class RetrofitTest {
  interface Api {
    @GET("/")
    Chain<ResponseBody> body();

    @GET("/")
    Chain<Response<ResponseBody>> response();

    @Streaming
    @GET("/")
    Chain<ResponseBody> stream();

    @GET("/")
    @SuppressWarnings("rawtypes")
    Chain raw();
  }

  @RegisterExtension final ScriptedServer server = new ScriptedServer();
  private final ChainController screen = new ChainController();
  private final AtomicInteger released = new AtomicInteger();
  private final EventListener releases =
      new EventListener() {
        @Override
        public void connectionReleased(Call call, Connection connection) {
          released.incrementAndGet();
        }
      };
  private final Api api =
      new Retrofit.Builder()
          .baseUrl(server.url("/"))
          .client(new OkHttpClient.Builder().eventListener(releases).build())
          .addCallAdapterFactory(ChainCallAdapterFactory.create())
          .build()
          .create(Api.class);

  @Test
  void eachStartMakesANewCall() {
    server.enqueue(Reply.ok("one"), Reply.ok("two"));
    Chain<String> chain = api.body().async(ResponseBody::string);

    assertThat(chain.start().future().join()).isEqualTo("one");
    assertThat(chain.start().future().join()).isEqualTo("two");
  }

  @Test
  void anErrorStatusFailsABodyButNotAResponse() {
    server.onRequest(request -> Reply.status(404));
    CompletableFuture<ChainException> error = new CompletableFuture<>();

    api.body().label("load").onError(error::complete).start();

    assertThat(error.join().label()).isEqualTo("load");
    assertThat(error.join()).hasCauseInstanceOf(HttpException.class);
    assertThat(api.response().start().future().join().code()).isEqualTo(404);
  }

  @Test
  void destroyingTheScreenHangsUpOnTheServer() {
    server.onConnection(peer -> peer.readRequest().awaitHangUp());
    Job<ResponseBody> job = api.body().managedBy(screen).start();
    server.awaitRequest(0);

    screen.destroy();

    server.awaitClosed(0);
    assertThat(job.future()).isCancelled();
  }

  @Test
  void cancellingInALaterStepClosesAStreamingBody() {
    server.onConnection(
        peer -> peer.readRequest().reply("HTTP/1.1 200 OK\nContent-Length: 9").awaitHangUp());
    CompletableFuture<ResponseBody> streamed = new CompletableFuture<>();
    Job<ResponseBody> job =
        api.stream().observe(streamed::complete).delay(Duration.ofDays(1)).start();
    streamed.join();

    job.cancel();

    server.awaitClosed(0);
    await().until(() -> released.get() == 1);
    assertThat(job.future()).isCancelled();
  }

  @Test
  void anIntervalForgetsTheStreamsOfEarlierRounds() {
    server.onRequest(request -> Reply.ok("polled"));
    CompletableFuture<WeakReference<ResponseBody>> first = new CompletableFuture<>();
    WorkQueue.io()
        .interval(Duration.ofMillis(10))
        .then(round -> api.stream())
        .observe(body -> first.complete(new WeakReference<>(body)))
        .async(ResponseBody::string)
        .managedBy(screen)
        .start();

    await()
        .until(
            () -> {
              System.gc();
              return first.join().refersTo(null);
            });

    assertThat(screen.runningCount()).isOne();
    screen.destroy();
  }

  @Test
  void aRawChainIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(api::raw)
        .havingCause()
        .withMessageContaining("needs a type argument");
  }
}
