package dev.tern.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.tern.testing.Reply;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import okhttp3.Response;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What holds for a cache wherever it keeps its entries. */
abstract class StoreContract extends CacheFixture {
  static final String TEN_KB = "x".repeat(10_000);

  private static final String HALF_A_BODY =
      "HTTP/1.1 200 OK\nCache-Control: max-age=60\nContent-Length: 10\n\n01234";

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 65_000, 65_535, 65_536, 65_537, 131_072, 1_000_000})
  void bodyComesBackByteForByte(int length) throws IOException {
    byte[] body = new byte[length];
    new Random(length).nextBytes(body);
    server.enqueue(fresh("").body(body));

    assertThat(call(request("/")).body().bytes()).isEqualTo(body);
    assertThat(call(request("/")).body().bytes()).isEqualTo(body);
    assertThat(cache.hitCount()).isEqualTo(1);
  }

  @Test
  void bodyStreamsToTheCallerAndIsStoredOnlyOnceItIsWhole() throws IOException {
    server.onConnection(peer -> peer.readRequest().reply(HALF_A_BODY).stall().write("56789"));

    try (Response response = call(request("/"))) {
      assertThat(response.body().source().readUtf8(5)).isEqualTo("01234");
      assertThat(stored("/")).isNull();
      server.release();
      assertThat(response.body().string()).isEqualTo("56789");
    }
    assertThat(stored("/")).isEqualTo("0123456789");
  }

  @Test
  void bodyThatIsCutShortLeavesTheOlderEntry() throws IOException {
    seed("/", stale("old", ""));
    server.enqueue(Reply.transcript(HALF_A_BODY).thenClose());

    assertThatIOException().isThrownBy(() -> get("/"));
    assertThat(stored("/")).isEqualTo("old");
    assertThat(cache.writeAbortCount()).isEqualTo(1);
  }

  @Test
  void closingDoesNotWaitForABodyThatStalls() throws IOException {
    client = client.newBuilder().readTimeout(Duration.ZERO).build();
    server.onConnection(peer -> peer.readRequest().reply(HALF_A_BODY).stall());

    call(request("/")).close();

    assertThat(stored("/")).isNull();
    assertThat(cache.writeAbortCount()).isEqualTo(1);
  }

  @Test
  void bodyThatHasArrivedIsStoredThoughTheCallerStopsEarly() throws IOException {
    server.enqueue(fresh("{} ").chunked(2));

    try (Response response = call(request("/"))) {
      assertThat(response.body().source().readUtf8(2)).isEqualTo("{}");
    }
    assertThat(stored("/")).isEqualTo("{} ");
  }

  @Test
  void askingForTrailersFirstStillStoresTheWholeBody() throws IOException {
    server.enqueue(fresh(TEN_KB.repeat(3)).chunked(1000, "Sum: 1"));

    try (Response response = call(request("/"))) {
      response.body().source().readByte();
      assertThat(response.trailers().get("Sum")).isEqualTo("1");
    }
    assertThat(stored("/")).isEqualTo(TEN_KB.repeat(3));
  }

  @Test
  void leastRecentlyUsedEntriesMakeWay() throws IOException {
    reopen(35_000);
    server.onRequest(request -> fresh(TEN_KB));

    for (String path : List.of("/a", "/b", "/c", "/a", "/d")) {
      get(path);
    }

    assertThat(storedPaths()).containsExactly("/c", "/a", "/d");
    assertThat(cache.size()).isBetween(30_000L, 35_000L);
  }

  @Test
  void bodyLargerThanTheCacheIsDeliveredAndEvictsNothing() throws IOException {
    reopen(100_000);
    seed("/small", fresh("a"));
    server.enqueue(fresh(TEN_KB.repeat(20)).chunked(5000));

    assertThat(get("/large")).isEqualTo(TEN_KB.repeat(20));
    assertThat(storedPaths()).containsExactly("/small");
  }

  @Test
  void readerKeepsItsBodyWhileTheEntryIsReplacedAndEvicted() throws IOException {
    seed("/", fresh(TEN_KB.repeat(30)));

    try (Response reading = call(request("/"))) {
      seed("/", fresh("new"), "Cache-Control: no-cache");
      cache.evictAll();
      assertThat(reading.body().string()).isEqualTo(TEN_KB.repeat(30));
    }
  }

  @Test
  void evictAllAlsoDropsResponsesOnTheirWay() throws IOException {
    seed("/stored", fresh("a"));
    server.enqueue(fresh("b"));

    try (Response coming = call(request("/coming"))) {
      cache.evictAll();
      assertThat(coming.body().string()).isEqualTo("b");
    }
    assertThat(storedPaths()).isEmpty();
    assertThat(cache.size()).isZero();
  }

  @Test
  void iteratorRemovesAUrl() throws IOException {
    seed("/a", fresh("a"));
    seed("/b", fresh("b"));

    Iterator<String> urls = cache.urls();
    assertThatIllegalStateException().isThrownBy(urls::remove);
    assertThat(urls.next()).isEqualTo(server.url("/a"));
    urls.remove();

    assertThat(storedPaths()).containsExactly("/b");
  }

  @Test
  void interruptedThreadDoesNotDamageTheCache() throws IOException {
    seed("/", fresh(TEN_KB.repeat(30)));

    try (Response hit = call(request("/"))) {
      Thread.currentThread().interrupt();
      assertThat(hit.body().string()).hasSize(300_000);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(stored("/")).hasSize(300_000);
  }

  @Test
  void closedCacheRefusesCalls() throws IOException {
    cache.close();

    assertThat(cache.isClosed()).isTrue();
    assertThatIllegalStateException().isThrownBy(() -> get("/")).withMessage("cache is closed");
  }

  @Test
  void sizeMustBePositive() {
    assertThatIllegalArgumentException().isThrownBy(() -> newCache(0));
  }

  @Test
  void threadsReadWriteAndEvictAtOnce() throws Exception {
    reopen(400_000);
    server.onRequest(request -> fresh(bodyOf(request.target())));
    List<Callable<Void>> workers = new ArrayList<>();
    for (int seed = 0; seed < 6; seed++) {
      Random random = new Random(seed);
      workers.add(
          () -> {
            for (int i = 0; i < 100; i++) {
              String path = "/" + random.nextInt(25);
              String asked = random.nextInt(4) == 0 ? "no-cache" : "none";
              assertThat(get(path, "Cache-Control: " + asked)).isEqualTo(bodyOf(path));
              if (random.nextInt(50) == 0) {
                cache.evictAll();
              }
            }
            return null;
          });
    }

    ExecutorService threads = Executors.newCachedThreadPool();
    try {
      for (Future<Void> worker : threads.invokeAll(workers)) {
        worker.get();
      }
    } finally {
      threads.shutdown();
    }
    assertThat(cache.hitCount()).isPositive();
    assertThat(cache.size()).isLessThanOrEqualTo(400_000);
    assertThat(warnings).isEmpty();
  }

  private static String bodyOf(String path) {
    return path.repeat(Integer.parseInt(path.substring(1)) * 1200);
  }
}
