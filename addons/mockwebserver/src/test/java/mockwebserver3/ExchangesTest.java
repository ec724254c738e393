package mockwebserver3;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.testing.TestCertificates;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import okhttp3.Headers;
import okhttp3.RequestBody;
import okhttp3.Response;
import okio.Buffer;
import okio.BufferedSink;
import okio.ByteString;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ExchangesTest extends Fixture {
  @ParameterizedTest
  @EnumSource
  void requestsAreRecordedInOrder(Wire wire) throws Exception {
    start(wire);
    server.enqueue(reply("one").build());
    server.enqueue(reply("two").build());

    assertThat(text(request().url(server.url("/a?b")).header("X", "y"))).isEqualTo("one");
    assertThat(post("hello")).isEqualTo("two");

    RecordedRequest first = server.takeRequest();
    assertThat(first.getUrl()).isEqualTo(server.url("/a?b"));
    assertThat(first.getHeaders().get("X")).isEqualTo("y");
    assertThat(first.getVersion()).isEqualTo(wire.name().startsWith("H2") ? "HTTP/2" : "HTTP/1.1");
    assertThat(first.getBody()).isNull();
    assertThat(first.getHandshakeServerNames())
        .isEqualTo(server.url("/").isHttps() ? List.of("localhost") : List.of());
    RecordedRequest second = server.takeRequest();
    assertThat(second.getBody().utf8()).isEqualTo("hello");
    assertThat(List.of(second.getConnectionIndex(), second.getExchangeIndex()))
        .containsExactly(0, 1);
  }

  @ParameterizedTest
  @EnumSource
  void bodiesLargerThanAnyWindowArriveWhole(Wire wire) throws Exception {
    byte[] bytes = new byte[wire == Wire.H2C ? 20 << 20 : 300_000];
    new Random(1).nextBytes(bytes);
    start(wire);
    server.enqueue(new MockResponse.Builder().body(new Buffer().write(bytes)).build());

    try (Response response =
        client.newCall(request().put(RequestBody.create(bytes, null)).build()).execute()) {
      assertThat(response.body().byteString()).isEqualTo(ByteString.of(bytes));
    }
    assertThat(server.takeRequest().getBody()).isEqualTo(ByteString.of(bytes));
  }

  @ParameterizedTest
  @EnumSource(names = {"HTTP_1", "H2C"})
  void chunkedBodyWithTrailers(Wire wire) throws IOException {
    start(wire);
    server.enqueue(reply("").chunkedBody("abcde", 2).trailers(Headers.of("t", "1")).build());

    try (Response response = client.newCall(request().build()).execute()) {
      assertThat(response.body().source().readUtf8()).isEqualTo("abcde");
      assertThat(response.trailers()).isEqualTo(Headers.of("t", "1"));
    }
  }

  @Test
  void http2SendsTrailersWithoutABody() throws IOException {
    start(Wire.H2C);
    server.enqueue(new MockResponse.Builder().trailers(Headers.of("t", "1")).build());

    try (Response response = client.newCall(request().build()).execute()) {
      assertThat(response.trailers()).isEqualTo(Headers.of("t", "1"));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"HTTP_1", "H2C"})
  void bodyLimitKeepsTheStartAndCountsTheRest(Wire wire) throws Exception {
    start(wire);
    server.setBodyLimit(2);
    server.enqueue(reply("").build());

    post("abcdef");

    RecordedRequest request = server.takeRequest();
    assertThat(request.getBody().utf8()).isEqualTo("ab");
    assertThat(request.getBodySize()).isEqualTo(6);
  }

  @Test
  void getMayHaveABody() throws Exception {
    start(Wire.HTTP_1);
    server.enqueue(reply("").build());

    text(request().method("GET", RequestBody.create("query".getBytes(UTF_8), null)));

    assertThat(server.takeRequest().getBody().utf8()).isEqualTo("query");
  }

  @ParameterizedTest
  @CsvSource({"HTTP_1, 4", "H2C, 4", "HTTP_1, -1", "H2C, -1"})
  void bodyStreamsAsItIsFlushed(Wire wire, long length) throws IOException {
    CompletableFuture<String> rest = new CompletableFuture<>();
    MockResponseBody streamed =
        new MockResponseBody() {
          @Override
          public long getContentLength() {
            return length;
          }

          @Override
          public void writeTo(BufferedSink sink) throws IOException {
            sink.writeUtf8("ab").flush();
            sink.writeUtf8(rest.join());
          }
        };
    start(wire);
    server.enqueue(
        new MockResponse.Builder()
            .body(streamed)
            .onResponseEnd(SocketEffect.ShutdownConnection.INSTANCE)
            .build());

    try (Response response = client.newCall(request().build()).execute()) {
      assertThat(response.body().source().readUtf8(2)).isEqualTo("ab");
      rest.complete("cd");
      assertThat(response.body().string()).isEqualTo("cd");
    }
  }

  /** Only lower bounds, which no load on the machine can break. */
  @ParameterizedTest
  @EnumSource(names = {"HTTP_1", "H2C"})
  void throttlesAndDelaysTakeTheirTime(Wire wire) throws IOException {
    start(wire);
    server.enqueue(reply("").build());
    get();
    List<MockResponse.Builder> slow =
        List.of(
            reply("abc").throttleBody(2, 50, MILLISECONDS),
            reply("a").headersDelay(100, MILLISECONDS),
            reply("a").bodyDelay(100, MILLISECONDS),
            reply("").chunkedBody("a", 1).trailersDelay(100, MILLISECONDS));
    for (MockResponse.Builder response : slow) {
      server.enqueue(response.build());
      long start = System.nanoTime();

      assertThat(post("xyz")).startsWith("a");

      assertThat(Duration.ofNanos(System.nanoTime() - start))
          .isGreaterThanOrEqualTo(Duration.ofMillis(100));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"HTTP_1", "H2"})
  void requestsAreDispatchedSideBySide(Wire wire) throws Exception {
    int count = 20;
    CountDownLatch allArrived = new CountDownLatch(count);
    server.setDispatcher(
        new Dispatcher() {
          @Override
          public MockResponse dispatch(RecordedRequest request) throws InterruptedException {
            allArrived.countDown();
            allArrived.await();
            return reply(request.getBody().utf8()).build();
          }
        });
    start(wire);
    List<Callable<String>> calls = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      String body = "call " + i;
      calls.add(() -> post(body));
    }

    ExecutorService threads = Executors.newFixedThreadPool(count);
    List<Future<String>> answers = threads.invokeAll(calls);
    threads.shutdown();

    for (int i = 0; i < count; i++) {
      assertThat(answers.get(i).get()).isEqualTo("call " + i);
    }
  }

  private static MockResponse pushing() {
    Headers large = Headers.of("large", "~".repeat(20_000));
    return reply("page")
        .addPush(new PushPromise("GET", "/style", large, reply("css").build()))
        .build();
  }

  @Test
  void pushIsOnlyRecordedWhenTheClientRefusesIt() throws Exception {
    start(Wire.H2C);
    server.enqueue(pushing());

    assertThat(get()).isEqualTo("page");

    assertThat(List.of(server.takeRequest().getTarget(), server.takeRequest().getTarget()))
        .containsExactly("/", "/style");
  }

  @Test
  void jdkClientReceivesAPush() throws Exception {
    start(Wire.H2);
    server.enqueue(pushing());
    var pushes = new ConcurrentHashMap<HttpRequest, CompletableFuture<HttpResponse<String>>>();
    var asText = HttpResponse.BodyHandlers.ofString();

    HttpResponse<String> page =
        HttpClient.newBuilder()
            .sslContext(TestCertificates.clientContext())
            .build()
            .sendAsync(
                HttpRequest.newBuilder(URI.create(server.url("/").toString())).build(),
                asText,
                HttpResponse.PushPromiseHandler.of(push -> asText, pushes))
            .get();

    assertThat(page.body()).isEqualTo("page");
    assertThat(pushes.keySet()).extracting(push -> push.uri().getPath()).containsExactly("/style");
    assertThat(pushes.values().iterator().next().get().body()).isEqualTo("css");
  }
}
