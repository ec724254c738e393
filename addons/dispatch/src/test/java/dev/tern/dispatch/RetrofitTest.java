package dev.tern.dispatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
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
  private final Api api =
      new Retrofit.Builder()
          .baseUrl(server.url("/"))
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
  void cancellingReachesAStreamingBodyInALaterStep() throws InterruptedException {
    server.onConnection(
        peer -> peer.readRequest().reply("HTTP/1.1 200 OK\nContent-Length: 9").awaitHangUp());
    CountDownLatch begun = new CountDownLatch(1);
    Job<ResponseBody> job =
        api.stream().observe(body -> begun.countDown()).delay(Duration.ofDays(1)).start();
    begun.await();

    job.cancel();

    server.awaitClosed(0);
    assertThat(job.future()).isCancelled();
  }

  @Test
  void aRawChainIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(api::raw)
        .havingCause()
        .withMessageContaining("needs a type argument");
  }
}
