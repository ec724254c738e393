package dev.tern;

import static java.time.Duration.ZERO;
import static java.time.Duration.ofSeconds;
import static okhttp3.Calls.client;
import static okhttp3.Calls.code;
import static okhttp3.Calls.get;
import static okhttp3.Calls.oneShot;
import static okhttp3.Calls.post;
import static okhttp3.Calls.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tern.testing.ClosedPort;
import dev.tern.testing.ReceivedRequest;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.io.IOException;
import java.net.ConnectException;
import java.net.SocketException;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import okhttp3.Cache;
import okhttp3.Calls;
import okhttp3.HttpUrl;
import okhttp3.Interceptor;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RetriesTest {
  @RegisterExtension final ScriptedServer server = new ScriptedServer();
  private final VirtualWaits clock = new VirtualWaits();
  private final Retries retries = new Retries(clock);
  private final String url = server.url("/");

  @Test
  void delaysDoubleUpToTheCapAndTheLastResponseIsDelivered() throws IOException {
    server.onRequest(request -> Reply.status(503).body("busy"));
    OkHttpClient client = client(retries.maxAttempts(5).backoff(ofSeconds(1), ofSeconds(4)));

    assertThat(text(client, get(url))).isEqualTo("busy");

    assertThat(server.requests()).hasSize(5);
    long[] ceilings = {1000, 2000, 4000, 4000};
    assertThat(clock.pausesMillis).hasSize(4);
    for (int i = 0; i < 4; i++) {
      assertThat(clock.pausesMillis.get(i)).isBetween(ceilings[i] / 2, ceilings[i]);
    }
  }

  @Test
  void delaysAreJitteredAndNeverOverflow() throws IOException {
    server.onRequest(request -> Reply.status(502));
    code(client(retries.maxAttempts(80).maxTime(Duration.ofDays(1_000_000))), get(url));

    assertThat(clock.pausesMillis.subList(10, 79)).allMatch(ms -> ms >= 15_000 && ms <= 30_000);
    assertThat(Set.copyOf(clock.pausesMillis.subList(10, 79))).hasSizeGreaterThan(30);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "429 | 7 | 7000",
        "503 | Sun, 06 Nov 1994 08:50:07 GMT | 30000",
        "503 | Sun, 06 Nov 1994 08:00:00 GMT | 0",
        "429 | soon | 0",
        "429 | -5 | 0"
      })
  void retryAfterIsReadOnTheServersClock(int code, String value, long millis) throws IOException {
    Reply busy = Reply.status(code).header("Date", "Sun, 06 Nov 1994 08:49:37 GMT");
    server.enqueue(busy.header("Retry-After", value), Reply.ok("done"));

    assertThat(text(client(retries.backoff(ZERO, ZERO)), get(url))).isEqualTo("done");
    assertThat(clock.pausesMillis).containsExactly(millis);
  }

  @ParameterizedTest
  @ValueSource(strings = {"121", "99999999999999999999999", "Fri, 31 Dec 9999 23:59:59 GMT"})
  void aWaitBeyondTheTimeLimitIsNotBegun(String value) throws IOException {
    server.enqueue(Reply.status(429).header("Retry-After", value));

    assertThat(code(client(retries), get(url))).isEqualTo(429);
    assertThat(clock.pausesMillis).isEmpty();
  }

  @Test
  void theTimeLimitCoversAllAttempts() throws IOException {
    server.onRequest(request -> Reply.status(429).header("Retry-After", 4));
    code(client(retries.maxAttempts(99).backoff(ZERO, ZERO).maxTime(ofSeconds(10))), get(url));

    assertThat(clock.pausesMillis).containsExactly(4000L, 4000L);
  }

  @Test
  void onlyTheChosenStatusesAreRetried() throws IOException {
    server.enqueue(Reply.status(500), Reply.status(500), Reply.status(503));

    assertThat(code(client(retries), get(url))).isEqualTo(500);
    assertThat(code(client(retries.statuses(507, 500)), get(url))).isEqualTo(503);
  }

  @Test
  void aPostIsRepeatedOnlyWithAnIdempotencyKey() throws IOException {
    server.enqueue(Reply.status(503), Reply.status(503), Reply.status(201));
    Request keyed = post(url, "pay").newBuilder().header("Idempotency-Key", "k").build();

    assertThat(code(client(retries), post(url, "pay"))).isEqualTo(503);
    assertThat(code(client(retries), keyed)).isEqualTo(201);
    assertThat(server.requests()).extracting(ReceivedRequest::bodyText).containsOnly("pay");
  }

  @Test
  void aPostThatTheServerReadIsNotRepeatedButAGetIs() throws IOException {
    server.onConnection(peer -> peer.readRequest().close());
    assertThatIOException().isThrownBy(() -> code(client(retries), post(url, "pay")));
    assertThat(server.requests()).hasSize(1);

    server.onConnection(peer -> peer.readRequest().close()).enqueue(Reply.ok("done"));
    OkHttpClient client = client(retries).newBuilder().retryOnConnectionFailure(false).build();
    assertThat(text(client, get(url))).isEqualTo("done");
    assertThat(clock.pausesMillis).hasSize(1);
  }

  @Test
  void aPostThatNeverLeftIsRepeated() throws IOException {
    try (ClosedPort closed = new ClosedPort()) {
      assertThatThrownBy(
              () -> code(client(retries), post("http://127.0.0.1:" + closed.port(), "pay")))
          .isInstanceOf(ConnectException.class);
    }
    assertThat(clock.pausesMillis).hasSize(3);
  }

  @Test
  void aPostIsNotRepeatedWhenOnlyItsRedirectNeverLeft() throws IOException {
    try (ClosedPort closed = new ClosedPort()) {
      server.enqueue(Reply.redirect(303, "http://127.0.0.1:" + closed.port() + "/receipt"));
      assertThatThrownBy(() -> code(client(retries), post(url, "pay")))
          .isInstanceOf(ConnectException.class);
    }
    assertThat(server.requests()).hasSize(1);
  }

  @Test
  void aPostIsNotRepeatedWhenALaterInterceptorRejectsItsResponse() {
    server.enqueue(Reply.ok("paid"));
    Interceptor rejecting =
        chain -> {
          chain.proceed(chain.request()).close();
          throw new IOException("rejected");
        };

    assertThatIOException().isThrownBy(() -> code(client(retries, rejecting), post(url, "pay")));
    assertThat(server.requests()).hasSize(1);
  }

  @Test
  void aPostIsNotRepeatedWhenALaterInterceptorSentItByOtherMeans() {
    server.onEveryConnection(peer -> peer.readRequest().close());
    Interceptor bridge = chain -> client().newCall(chain.request()).execute();

    assertThatIOException().isThrownBy(() -> code(client(retries, bridge), post(url, "pay")));
    assertThat(server.requests()).hasSize(1);
  }

  @Test
  void aPostThatNeverLeftIsRepeatedThoughALaterInterceptorWrapsTheFailure() throws IOException {
    Interceptor wrapping =
        chain -> {
          try {
            return chain.proceed(chain.request());
          } catch (IOException e) {
            throw new IOException("offline", e);
          }
        };
    try (ClosedPort closed = new ClosedPort()) {
      Request post = post("http://127.0.0.1:" + closed.port(), "pay");
      assertThatIOException().isThrownBy(() -> code(client(retries, wrapping), post));
    }
    assertThat(clock.pausesMillis).hasSize(3);
  }

  @Test
  void aResponseThatALaterInterceptorLeftOpenAsItThrewStopsNoRetry() throws IOException {
    server.enqueue(Reply.status(500).body("unread"), Reply.ok("done"));

    assertThat(text(client(retries, Calls::rejectErrors), get(url))).isEqualTo("done");
  }

  @Test
  void asANetworkInterceptorItIsRefusedBeforeAnyRetryIsNeeded() {
    server.enqueue(Reply.ok("done"));
    OkHttpClient client = new OkHttpClient.Builder().addNetworkInterceptor(retries).build();

    assertThatThrownBy(() -> code(client, get(url)))
        .hasMessage("add Retries with addInterceptor()");
  }

  @Test
  void whatALaterInterceptorMakesOfTheRequestCannotMakeARepeatUnsafe() throws IOException {
    server.onRequest(request -> Reply.status(503));
    Interceptor tunnelling = chain -> chain.proceed(post(url, "pay"));
    Interceptor keyingEachAttempt =
        chain ->
            chain.proceed(
                chain
                    .request()
                    .newBuilder()
                    .header("Idempotency-Key", "" + clock.nanoTime())
                    .build());

    code(client(retries, tunnelling), get(url));
    code(client(retries, keyingEachAttempt), post(url, "pay"));

    assertThat(server.requests()).hasSize(2);
  }

  @Test
  void aOneShotBodyIsNeverWrittenTwice() throws IOException {
    server.enqueue(Reply.status(503));
    Request put = new Request.Builder().url(url).put(oneShot("once")).build();

    assertThat(code(client(retries), put)).isEqualTo(503);
  }

  @Test
  void anUntrustedCertificateIsNotRetried() {
    try (ScriptedServer untrusted = ScriptedServer.tls()) {
      assertThatIOException().isThrownBy(() -> code(client(retries), get(untrusted.url("/"))));
    }
    assertThat(clock.pausesMillis).isEmpty();
  }

  @Test
  void theBudgetTurnsAStormIntoATrickleForThatHostAlone() throws IOException {
    server.onRequest(request -> Reply.status(503));
    OkHttpClient client = client(retries.budget(6, 0.25));
    for (int i = 0; i < 41; i++) {
      code(client, get(url));
    }
    assertThat(server.requests()).hasSize(41 + 6 + 10);

    try (ScriptedServer other = new ScriptedServer()) {
      other.enqueue(Reply.status(503), Reply.status(503), Reply.ok("done"));
      assertThat(text(client, get(other.url("/")))).isEqualTo("done");
    }
  }

  @Test
  void aRetryThatSucceedsCostsNoBudget() throws IOException {
    OkHttpClient client = client(retries.budget(1, 0));
    for (int i = 0; i < 3; i++) {
      server.enqueue(Reply.status(503), Reply.ok("done"));
      assertThat(text(client, get(url))).isEqualTo("done");
    }
  }

  @Test
  void badSettingsAreNamed() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> retries.maxAttempts(0))
        .withMessage("attempts < 1: 0");
    assertThatIllegalArgumentException().isThrownBy(() -> retries.backoff(ofSeconds(2), ZERO));
    assertThatIllegalArgumentException().isThrownBy(() -> retries.maxTime(ofSeconds(-1)));
    assertThatIllegalArgumentException().isThrownBy(() -> retries.budget(1, Double.NaN));
    assertThatIllegalArgumentException().isThrownBy(() -> retries.statuses(200));
  }

  @Test
  void aStoredErrorDoesNotAnswerTheRetry() throws IOException {
    server.enqueue(
        Reply.status(503).header("Cache-Control", "max-age=60").body("busy"), Reply.ok("up"));
    OkHttpClient client = client(retries).newBuilder().cache(Cache.inMemory(100_000)).build();

    assertThat(text(client, get(url))).isEqualTo("up");
  }

  @Test
  void aRefreshThatFailedIsNotRepeated() {
    AtomicInteger refreshes = new AtomicInteger();
    BearerAuth auth =
        new BearerAuth(
            HttpUrl.get(url),
            rejected -> {
              refreshes.incrementAndGet();
              throw new SocketException("Connection reset");
            });

    assertThatIOException()
        .isThrownBy(() -> code(client(retries, auth), get(url)))
        .withMessageContaining("could not refresh");

    assertThat(refreshes).hasValue(1);
  }
}
