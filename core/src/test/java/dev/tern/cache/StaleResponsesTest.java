package dev.tern.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.awaitility.Awaitility.await;

import dev.tern.Progress;
import dev.tern.testing.Reply;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import okhttp3.Call;
import okhttp3.EventListener;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import okhttp3.RequestBody;
import okhttp3.Response;
import org.awaitility.core.ConditionFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** RFC 5861: stale-while-revalidate and stale-if-error. */
class StaleResponsesTest extends CacheFixture {
  private static final Reply BROKEN = Reply.transcript("not HTTP").thenClose();
  private static final Reply LENIENT =
      stale("old", "stale-while-revalidate=1000").header("ETag", "\"1\"");

  @Test
  void staleResponseIsServedWhileOneCallFetchesItsSuccessor() throws IOException {
    seed("/", LENIENT);
    CountDownLatch answer = new CountDownLatch(1);
    server.onRequest(
        request -> {
          answer.await();
          return fresh("new");
        });

    for (int i = 0; i < 5; i++) {
      assertThat(get("/")).isEqualTo("old");
    }
    assertThat(server.awaitRequest(1).header("If-None-Match")).isEqualTo("\"1\"");
    answer.countDown();
    eventually().until(() -> cache.writeSuccessCount() == 2);

    assertThat(get("/")).isEqualTo("new");
    assertThat(server.requests()).hasSize(2);
    assertThat(List.of(cache.requestCount(), cache.networkCount(), cache.hitCount()))
        .containsExactly(7, 2, 6);
  }

  @Test
  void backgroundRepeatsTheRequestAsItReachedTheCache() throws IOException {
    List<String> passed = new CopyOnWriteArrayList<>();
    OkHttpClient unobserved = client;
    client =
        client
            .newBuilder()
            .addInterceptor(
                chain -> {
                  passed.add("application");
                  return chain.proceed(chain.request().newBuilder().addHeader("A", "1").build());
                })
            .addNetworkInterceptor(
                chain -> {
                  passed.add("network " + chain.request().method());
                  return chain.proceed(chain.request());
                })
            .build();
    seed("/result", LENIENT);
    passed.clear();
    server.enqueue(Reply.redirect(303, "/hop"), Reply.redirect(302, "/result"), Reply.status(304));

    assertThat(text(request("/pay").post(RequestBody.EMPTY))).isEqualTo("old");
    client = unobserved;
    eventually()
        .until(
            () -> {
              try (Response hit = call(request("/result", OFFLINE))) {
                return hit.header("Warning") == null;
              }
            });

    assertThat(passed).containsExactly("application", "network POST", "network GET", "network GET");
    assertThat(lastRequest().headers("A")).containsExactly("1");
    assertThat(lastRequest().headers("Accept-Encoding")).containsExactly("gzip");
  }

  @Test
  void failedBackgroundCallIsTriedAgainByTheNextRequest() throws IOException {
    seed("/", LENIENT);
    server.enqueue(BROKEN, fresh("new"));

    eventually().until(() -> get("/").equals("new"));
    assertThat(server.requests()).hasSize(3);
  }

  @Test
  void postIsNeverRepeatedInTheBackground() throws IOException {
    HttpUrl key = HttpUrl.get(server.url("/key"));
    server.enqueue(LENIENT, fresh("new"));
    text(request("/").post(RequestBody.EMPTY).cacheUrlOverride(key));

    assertThat(text(request("/").post(RequestBody.EMPTY).cacheUrlOverride(key))).isEqualTo("new");
  }

  @Test
  void onlyIfCachedStartsNoBackgroundCall() throws IOException {
    seed("/", LENIENT);

    List<Call> calls = new CopyOnWriteArrayList<>();
    client =
        client
            .newBuilder()
            .eventListenerFactory(
                call -> {
                  calls.add(call);
                  return EventListener.NONE;
                })
            .build();

    assertThat(get("/", "Cache-Control: only-if-cached")).isEqualTo("old");
    assertThat(calls).hasSize(1);

    server.enqueue(fresh("new"));
    assertThat(get("/")).isEqualTo("old");
    assertThat(calls).hasSize(3);
    eventually().until(() -> cache.writeSuccessCount() == 2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          stale-while-revalidate=50                    | none
          stale-while-revalidate=1000, must-revalidate | none
          stale-while-revalidate=1000                  | max-age=0
          """)
  void callerWaitsOutsideTheWindow(String given, String asked) throws IOException {
    seed("/", stale("old", given));
    server.enqueue(fresh("new"));

    assertThat(get("/", "Cache-Control: " + asked)).isEqualTo("new");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          stale-if-error=1000                  | none                | 500 | old
          stale-if-error=1000                  | none                | 504 | old
          none                                 | stale-if-error=1000 | 503 | old
          stale-if-error=1000                  | none                | 404 | error
          stale-if-error=50                    | none                | 503 | error
          stale-if-error=1000                  | stale-if-error=0    | 503 | error
          stale-if-error=1000, must-revalidate | none                | 503 | error
          none                                 | none                | 503 | error
          """)
  void staleResponseStandsInForAnError(String given, String asked, int code, String expected)
      throws IOException {
    seed("/", stale("old", given));
    server.enqueue(Reply.status(code).body("error"));

    assertThat(get("/", "Cache-Control: " + asked)).isEqualTo(expected);
  }

  @Test
  void staleResponseStandsInForAFailedConnectionOnlyIfAllowed() throws IOException {
    seed("/allowed", stale("old", "stale-if-error=1000"));
    seed("/plain", stale("old", ""));
    server.close();

    assertThat(get("/allowed")).isEqualTo("old");
    assertThatIOException().isThrownBy(() -> get("/plain"));
  }

  @Test
  void aResendComesBeforeTheStaleResponse() throws IOException {
    server.onConnection(
        peer ->
            peer.readRequest().reply(stale("old", "stale-if-error=1000")).readRequest().close());
    server.enqueue(fresh("new"));

    assertThat(get("/")).isEqualTo("old");
    assertThat(get("/")).isEqualTo("new");
  }

  @Test
  void staleResponseStandsInWhenTheResendFailsToo() throws IOException {
    server.onConnection(
        peer ->
            peer.readRequest().reply(stale("old", "stale-if-error=1000")).readRequest().close());
    server.onConnection(peer -> peer.readRequest().close());

    assertThat(get("/")).isEqualTo("old");
    assertThat(get("/")).isEqualTo("old");
    assertThat(server.requests()).hasSize(3);
  }

  @Test
  void connectionIsReleasedWhenAStaleResponseCoversAnInterceptorsFailure() throws IOException {
    seed("/", stale("old", "stale-if-error=1000"));
    client =
        client
            .newBuilder()
            .addNetworkInterceptor(
                chain -> {
                  throw new IOException("offline");
                })
            .build();

    assertThat(get("/")).isEqualTo("old");
    assertThat(client.connectionPool().connectionCount())
        .isEqualTo(client.connectionPool().idleConnectionCount());
  }

  @Test
  void staleResponseStandsInForAReadTimeoutButNotForCancellation() throws IOException {
    seed("/", stale("old", "stale-if-error=1000"));
    Call cancelled = client.newCall(request("/").build());
    server.onRequest(
        request -> {
          cancelled.cancel();
          new CountDownLatch(1).await();
          return BROKEN;
        });

    assertThatIOException().isThrownBy(cancelled::execute);
    client = client.newBuilder().readTimeout(Duration.ofMillis(50)).build();
    assertThat(get("/")).isEqualTo("old");
  }

  private static ConditionFactory eventually() {
    return await().atMost(Duration.ofSeconds(30)).pollInterval(Duration.ofMillis(5));
  }

  @Test
  void backgroundValidationReportsNoProgress() throws IOException {
    seed("/", LENIENT);
    server.enqueue(fresh("new"));
    client = client.newBuilder().addNetworkInterceptor(Progress.interceptor()).build();
    AtomicInteger reports = new AtomicInteger();
    Progress progress = Progress.ofDownload((bytes, total) -> reports.incrementAndGet());

    assertThat(text(request("/").tag(Progress.class, progress))).isEqualTo("old");

    eventually().until(() -> cache.writeSuccessCount() == 2);
    assertThat(reports).hasValue(0);
  }
}
