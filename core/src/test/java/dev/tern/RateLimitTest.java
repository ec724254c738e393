package dev.tern;

import static okhttp3.Calls.client;
import static okhttp3.Calls.code;
import static okhttp3.Calls.get;
import static okhttp3.Calls.post;
import static okhttp3.Calls.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import okhttp3.Call;
import okhttp3.Calls;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RateLimitTest {
  @RegisterExtension
  final ScriptedServer server = new ScriptedServer().onRequest(r -> Reply.ok(""));

  private final VirtualWaits clock = new VirtualWaits();

  private OkHttpClient limited(Waits waits, double rate, int burst) {
    return client(new RateLimit(waits, rate, burst, request -> request.url().query()));
  }

  private List<Long> timesOf(OkHttpClient client, String... keys) throws IOException {
    List<Long> times = new ArrayList<>();
    for (String key : keys) {
      code(client, get(server.url(key.isEmpty() ? "/" : "/?" + key)));
      times.add(clock.elapsedMillis());
    }
    return times;
  }

  @Test
  void aBurstGoesAtOnceAndRefillsOnlyToItsSize() throws IOException {
    OkHttpClient client = limited(clock, 10, 2);
    assertThat(timesOf(client, "a", "a", "a", "a")).containsExactly(0L, 0L, 100L, 200L);

    clock.advance(Duration.ofMillis(9800));
    assertThat(timesOf(client, "a", "a", "a")).containsExactly(10_000L, 10_000L, 10_100L);
  }

  @Test
  void keysAreIndependentAndNullHasNoLimit() throws IOException {
    assertThat(timesOf(limited(clock, 0.5, 1), "a", "b", "", "", "a"))
        .containsExactly(0L, 0L, 0L, 0L, 2000L);
  }

  @ParameterizedTest
  @CsvSource({"5, 5000", "junk, 1000", "999999999, 3600000"})
  void a429PausesItsKeyAndIsNotFollowedByABurst(String after, long pause) throws IOException {
    server.enqueue(Reply.status(429).header("Retry-After", after));

    assertThat(timesOf(limited(clock, 10, 5), "a", "b", "a", "a"))
        .containsExactly(0L, 0L, pause, pause + 100);
  }

  @Test
  void forgettingIdleKeysSparesThoseThatStillOwe() throws IOException {
    OkHttpClient client = limited(clock, 1, 1);
    server.enqueue(Reply.status(429).header("Retry-After", 1000));
    timesOf(client, "paused");
    for (int i = 0; i < 200; i++) {
      clock.advance(Duration.ofSeconds(1));
      timesOf(client, "key" + i);
    }
    assertThat(timesOf(client, "paused")).containsExactly(1_000_000L);
  }

  @Test
  void callsThatGaveUpCostTheNextNothing() throws Exception {
    CompletableFuture<Boolean> gate = new CompletableFuture<>();
    VirtualWaits gated =
        new VirtualWaits() {
          @Override
          void pause(Call call, long nanos) throws IOException {
            Waits.await(call, gate);
            super.pause(call, nanos);
          }
        };
    OkHttpClient client = limited(gated, 1, 1);
    Request request = get(server.url("/?a"));
    code(client, request);
    for (int i = 0; i < 4; i++) {
      Futures.enqueue(client.newCall(request)).cancel(true);
    }
    await().until(() -> client.dispatcher().runningCallsCount() == 0);

    gate.complete(true);
    code(client, request);

    assertThat(gated.elapsedMillis()).isEqualTo(1000);
    assertThat(server.requests()).hasSize(2);
  }

  @Test
  void concurrentCallsShareOneRate() throws Exception {
    OkHttpClient client = limited(clock, 10, 5);
    List<CompletableFuture<Response>> calls = new ArrayList<>();
    for (int i = 0; i < 55; i++) {
      calls.add(Futures.enqueue(client.newCall(get(server.url("/?a")))));
    }
    calls.forEach(call -> call.join().close());

    assertThat(clock.elapsedMillis()).isEqualTo(5000);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void bodiesMoveAtTheSharedByteRateInSmallSteps(boolean uploads) throws IOException {
    String content = "0123456789".repeat(5000);
    server.onRequest(request -> Reply.ok(request.bodyText()));
    OkHttpClient client =
        new OkHttpClient.Builder()
            .addNetworkInterceptor(new BandwidthLimit(clock, uploads, 10_000))
            .build();

    assertThat(text(client, post(server.url("/"), content))).isEqualTo(content);
    assertThat(text(client, post(server.url("/"), content))).isEqualTo(content);

    assertThat(clock.elapsedMillis()).isEqualTo(9900);
    assertThat(clock.pausesMillis).allMatch(millis -> millis <= 50);
  }

  @Test
  void badRatesAreRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> RateLimit.perHost(Double.NaN, 1));
    assertThatIllegalArgumentException().isThrownBy(() -> RateLimit.perHost(1, 0));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> BandwidthLimit.uploads(0))
        .withMessage("bytesPerSecond must be positive: 0");
  }

  @Test
  void aRequestWhoseConnectionClosedDuringItsWaitDoesNotWaitAgain() throws IOException {
    server.onConnection(peer -> peer.readRequest().reply(Reply.ok("a")).stall().close());
    VirtualWaits longerThanTheServerWaits =
        new VirtualWaits() {
          @Override
          void pause(Call call, long nanos) throws IOException {
            server.release();
            Awaitility.await().until(() -> server.awaitConnection(0).isClosed());
            super.pause(call, nanos);
          }
        };
    OkHttpClient client =
        new OkHttpClient.Builder()
            .addNetworkInterceptor(new RateLimit(longerThanTheServerWaits, 1, 1, request -> "all"))
            .build();
    code(client, get(server.url("/")));

    assertThat(code(client, Calls.post(server.url("/"), "pay"))).isEqualTo(200);

    assertThat(longerThanTheServerWaits.pausesMillis).containsExactly(1000L);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aThrottledReadEndsAtItsSourcesDeadline(boolean behindAnother) throws Exception {
    CountDownLatch paused = new CountDownLatch(1);
    Waits frozen =
        new Waits() {
          @Override
          long nanoTime() {
            return 0;
          }

          @Override
          void pause(Call call, long nanos) throws IOException {
            paused.countDown();
            SYSTEM.pause(call, nanos);
          }
        };
    server.onRequest(request -> Reply.ok("abcdef"));
    OkHttpClient client =
        new OkHttpClient.Builder()
            .addNetworkInterceptor(new BandwidthLimit(frozen, false, 1))
            .build();
    if (behindAnother) {
      var unused = Calls.enqueue(client.newCall(get(server.url("/"))));
      paused.await();
    }

    try (Response response = client.newCall(get(server.url("/"))).execute()) {
      response.body().source().timeout().deadline(50, TimeUnit.MILLISECONDS);
      assertThatThrownBy(response.body()::string).isInstanceOf(SocketTimeoutException.class);
    } finally {
      client.dispatcher().cancelAll();
    }
  }
}
