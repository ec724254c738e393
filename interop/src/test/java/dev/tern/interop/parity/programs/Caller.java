package dev.tern.interop.parity.programs;

import dev.tern.interop.parity.model.Asking.CacheUse;
import dev.tern.interop.parity.model.Asking.Manner;
import dev.tern.interop.parity.model.Asking.Method;
import dev.tern.interop.parity.model.Content;
import dev.tern.interop.parity.model.Heard;
import dev.tern.interop.parity.model.Outcome;
import dev.tern.interop.parity.model.Play;
import dev.tern.interop.parity.model.Scenario;
import dev.tern.interop.parity.model.Setting.Option;
import dev.tern.interop.parity.model.Setting.ProxyLogin;
import dev.tern.interop.parity.model.Site;
import dev.tern.interop.parity.model.Traits;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import okhttp3.Call;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;

/** One call of a scenario, under way on a thread of its own. */
final class Caller {
  /** A call that lasts for this many timeouts is taken to hang. */
  private static final int HANG = 12;

  private final CompletableFuture<Outcome> outcome = new CompletableFuture<>();
  private final CompletableFuture<Void> holding = new CompletableFuture<>();
  private final CompletableFuture<Void> released = new CompletableFuture<>();
  private final long startedAt = System.nanoTime();
  private final Traits traits;

  Caller(OkHttpClient client, Play play, int index, ExecutorService threads) {
    Scenario scenario = play.site().scenario;
    traits = scenario.call(index);
    outcome.completeOnTimeout(
        Outcome.failed("hangs", startedAt),
        play.patience().toMillis() * HANG,
        TimeUnit.MILLISECONDS);
    Request.Builder request = request(play, index);
    Method method = scenario.method(index);
    if (method == Method.WEB_SOCKET) {
      client.newWebSocket(request.build(), new Conversation(outcome, startedAt));
      return;
    }
    UploadBody body = method.hasBody() ? new UploadBody(traits, index) : null;
    Call call = client.newCall(request.method(method.name(), body).build());
    if (traits.has(Manner.HASTY)) {
      call.timeout().timeout(play.patience().toMillis() / 3, TimeUnit.MILLISECONDS);
    }
    threads.execute(() -> outcome.complete(execute(call, body)));
    if (traits.has(Manner.CANCELS)) {
      threads.execute(() -> cancelOnArrival(call, play.site(), index));
    }
  }

  /** Waits until the call has ended, or holds a response that it will read later. */
  void awaitTurnOfNext() {
    CompletableFuture.anyOf(outcome, holding).join();
  }

  Outcome outcome() {
    released.complete(null);
    return outcome.join();
  }

  private Request.Builder request(Play play, int index) {
    Scenario scenario = play.site().scenario;
    String url =
        (scenario.wire().isTls() ? "https://" : "http://")
            + (traits.has(Manner.OTHER_HOST) ? Site.OTHER_HOST : Site.HOST)
            + (":" + play.addresses().get(0).getPort())
            + (scenario.setting().has(Option.CACHE) ? "/page" : "/" + index);
    Request.Builder request = new Request.Builder().url(url).header(Heard.CALL, "" + index);
    if (traits.has(Manner.CONNECTION_CLOSE)) {
      request.header("Connection", "close");
    }
    if (traits.has(Manner.IDEMPOTENCY_KEY)) {
      request.header("Idempotency-Key", "key" + index);
    }
    if (traits.has(Manner.EXPECT_CONTINUE)) {
      request.header("Expect", "100-continue");
    }
    if (scenario.setting().has(ProxyLogin.BY_HAND)) {
      request.header("Proxy-Authorization", "Basic secret");
    }
    CacheUse use = traits.get(CacheUse.class);
    return use == null ? request : request.header(use.field, use.value);
  }

  private Outcome execute(Call call, UploadBody upload) {
    try (Response response = call.execute()) {
      String body = read(response, upload);
      // Whether a call that is given up still gets its response is a matter of luck.
      return traits.has(Manner.CANCELS) || traits.has(Manner.HASTY)
          ? Outcome.failed("given up", startedAt)
          : new Outcome(response.code(), body, startedAt, System.nanoTime());
    } catch (Exception e) {
      // OkHttp can throw an InterruptedException that it does not declare.
      return Outcome.failed(e, startedAt);
    }
  }

  private String read(Response response, UploadBody upload) throws IOException {
    if (upload != null && upload.isDuplex()) {
      return Content.digest(upload.converse(response));
    }
    if (traits.has(Manner.READS_LATE)) {
      Play.dawdle(60);
    }
    if (traits.has(Manner.HOLDS_BODY)) {
      holding.complete(null);
      released.join();
    }
    return traits.has(Manner.SKIPS_BODY) ? Outcome.UNREAD : Content.digest(response.body().bytes());
  }

  private static void cancelOnArrival(Call call, Site site, int index) {
    try {
      site.ledger.arrival(index).await();
      call.cancel();
    } catch (InterruptedException playEnded) {
      Thread.currentThread().interrupt();
    }
  }
}
