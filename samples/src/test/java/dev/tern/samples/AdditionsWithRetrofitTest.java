package dev.tern.samples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tern.BandwidthLimit;
import dev.tern.BearerAuth;
import dev.tern.Defaults;
import dev.tern.Download;
import dev.tern.Progress;
import dev.tern.RateLimit;
import dev.tern.Retries;
import dev.tern.SessionChangedException;
import dev.tern.SessionGuard;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.io.File;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import okhttp3.ResponseBody;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import retrofit2.Call;
import retrofit2.Retrofit;
import retrofit2.http.Field;
import retrofit2.http.FormUrlEncoded;
import retrofit2.http.GET;
import retrofit2.http.PUT;
import retrofit2.http.Tag;

/** The additions all together, in the order that the docs give, under a Retrofit service. */
class AdditionsWithRetrofitTest {
  interface Api {
    @FormUrlEncoded
    @PUT("/note")
    Call<ResponseBody> save(@Field("text") String text, @Tag Progress progress);

    @GET("/file")
    Call<Void> download(@Tag Download download);

    @GET("/me")
    CompletableFuture<ResponseBody> me(@Tag String screen, @Tag SessionGuard exemption);
  }

  @RegisterExtension final ScriptedServer server = new ScriptedServer();
  private final HttpUrl url = HttpUrl.get(server.url("/"));
  private final SessionGuard guard = new SessionGuard("ann");
  private final OkHttpClient client =
      new OkHttpClient.Builder()
          .addInterceptor(Download.interceptor())
          .addInterceptor(guard)
          .addInterceptor(new Defaults().formField("app", "test"))
          .addInterceptor(new Retries().backoff(Duration.ZERO, Duration.ZERO))
          .addInterceptor(RateLimit.perHost(1000, 10))
          .addInterceptor(new BearerAuth(url, rejected -> "token"))
          .addNetworkInterceptor(Progress.interceptor())
          .addNetworkInterceptor(BandwidthLimit.uploads(1_000_000))
          .build();
  private final Api api =
      new Retrofit.Builder().baseUrl(url).client(client).build().create(Api.class);

  @Test
  void aFormIsCompletedSignedRetriedAndReported() throws IOException {
    server.enqueue(Reply.status(503), Reply.ok("saved"));
    List<String> reports = new ArrayList<>();
    Progress progress = Progress.ofUpload((bytes, total) -> reports.add(bytes + "/" + total));

    assertThat(api.save("hi", progress).execute().body().string()).isEqualTo("saved");

    assertThat(server.awaitRequest(1).bodyText()).isEqualTo("text=hi&app=test");
    assertThat(server.awaitRequest(1).header("Authorization")).isEqualTo("Bearer token");
    assertThat(reports).containsExactly("16/16", "16/16");
  }

  @Test
  void aDownloadResumesThroughARetry(@TempDir File folder) throws IOException {
    server.enqueue(
        Reply.transcript("HTTP/1.1 200 OK\nETag: \"1\"\nContent-Length: 4\n\nab").thenClose(),
        Reply.status(503),
        Reply.status(206).header("Content-Range", "bytes 2-3/4").body("cd"));
    File file = new File(folder, "new/file");

    assertThat(api.download(Download.to(file)).execute().code()).isEqualTo(200);
    assertThat(file).hasContent("abcd");
  }

  @Test
  void theGuardWithholdsAllButExemptCalls() throws IOException {
    server.onEveryConnection(peer -> peer.readRequest().stall().reply(Reply.ok("data")));
    CompletableFuture<ResponseBody> guarded = api.me("screen", null);
    CompletableFuture<ResponseBody> exempt = api.me("screen", SessionGuard.EXEMPT);
    server.awaitStalls(2);

    guard.setUser("bob");
    server.release();

    assertThatThrownBy(guarded::join).hasCauseInstanceOf(SessionChangedException.class);
    assertThat(exempt.join().string()).isEqualTo("data");
  }

  @Test
  void aTagParameterCancels() {
    server.onConnection(peer -> peer.readRequest().awaitHangUp());
    CompletableFuture<ResponseBody> call = api.me("screen", null);
    server.awaitRequest(0);

    client.dispatcher().cancelAll("screen");

    assertThatThrownBy(call::join).hasCauseInstanceOf(IOException.class);
    assertThat(server.requests()).hasSize(1);
  }
}
