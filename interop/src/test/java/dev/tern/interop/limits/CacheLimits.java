package dev.tern.interop.limits;

import static dev.tern.interop.limits.Limit.ACCEPTED;
import static dev.tern.interop.limits.Limit.KIB;
import static dev.tern.interop.limits.Limit.MIB;
import static dev.tern.interop.limits.Limit.acceptedIf;
import static dev.tern.interop.limits.Limit.withinHeap;

import dev.tern.testing.Reply;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import okhttp3.Cache;
import okhttp3.CacheControl;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import okio.Okio;

/** The limits on the cache. */
final class CacheLimits {
  private static final String FRESH = "HTTP/1.1 200 OK\r\nCache-Control: max-age=600\r\n";

  private CacheLimits() {}

  static List<Limit> all() {
    int inMemory = withinHeap(1024 * MIB, 4);
    return List.of(
        new Limit(
            "an entry on disk",
            100 * KIB,
            70 * MIB,
            81 * MIB,
            "a miss",
            (rig, n) -> store(rig, rig.client, new Cache(rig.folder.toFile(), 80L * MIB), "", n)),
        new Limit(
            "an entry in memory",
            100 * KIB,
            8 * MIB - KIB,
            100 * MIB,
            "a miss",
            (rig, n) -> store(rig, rig.client, Cache.inMemory(8L * MIB), "", n)),
        new Limit(
            "an entry's head",
            100,
            4 * MIB - KIB,
            4 * MIB,
            "a miss",
            (rig, n) ->
                store(
                    rig, rig.client, new Cache(rig.folder.toFile(), 80L * MIB), "u".repeat(n), 1)),
        new Limit("background validations", 4, 1_024, 1_100, "only 1024", CacheLimits::validate),
        new Limit("variants", 2, 16, 17, "a miss", CacheLimits::vary),
        new Limit(
                "an entry in a cache that is larger than the heap",
                100 * KIB,
                inMemory - KIB,
                inMemory + 64 * MIB,
                "a miss",
                (rig, n) -> store(rig, rig.client, Cache.inMemory(Long.MAX_VALUE), "", n))
            .fullIn(4_096),
        new Limit("entries that arrive together", 1, 7, 100, "a miss", CacheLimits::overlap),
        new Limit(
            "an entry on disk, bytewise",
            KIB,
            255 * KIB,
            256 * KIB,
            "a miss",
            (rig, n) ->
                store(rig, rig.bytewise(), new Cache(rig.folder.toFile(), 256 * KIB), "", n)),
        new Limit(
            "an entry in memory, bytewise",
            KIB,
            255 * KIB,
            256 * KIB,
            "a miss",
            (rig, n) -> store(rig, rig.bytewise(), Cache.inMemory(256 * KIB), "", n)));
  }

  /** So many bodies of 1 MiB are read up to their last byte, before any is read to its end. */
  private static String overlap(Rig rig, int count) throws IOException {
    OkHttpClient client = rig.client.newBuilder().cache(Cache.inMemory(8L * MIB)).build();
    List<Response> responses = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      rig.answer(FRESH + "Connection: close\r\nContent-Length: " + MIB + "\r\n\r\n", "x", MIB, "");
      responses.add(client.newCall(rig.request("/" + i).build()).execute());
      responses.get(i).body().source().skip(MIB - 1);
    }
    for (Response response : responses) {
      try (response) {
        if (response.body().source().readAll(Okio.blackhole()) != 1) {
          return "bytes were lost";
        }
      }
    }
    return hit(client, rig.request("/" + (count - 1))).equals(ACCEPTED)
        ? hit(client, rig.request("/0"))
        : "the latest is lost";
  }

  private static String store(Rig rig, OkHttpClient plain, Cache cache, String key, int size)
      throws IOException {
    try (cache) {
      OkHttpClient client = plain.newBuilder().cache(cache).build();
      rig.answer(FRESH + "Content-Length: " + size + "\r\n\r\n", "x", size, "");
      Request.Builder request =
          rig.request("/").cacheUrlOverride(HttpUrl.get(rig.server.url("/" + key)));
      String outcome = Rig.fetch(client, request);
      return outcome.equals(ACCEPTED) ? hit(client, request) : outcome;
    }
  }

  private static String hit(OkHttpClient client, Request.Builder request) throws IOException {
    return Rig.fetch(client, request.cacheControl(CacheControl.FORCE_CACHE))
        .replace("status 504", "a miss");
  }

  private static String vary(Rig rig, int count) throws IOException {
    OkHttpClient client = rig.client.newBuilder().cache(Cache.inMemory(MIB)).build();
    rig.server.onRequest(
        request -> Reply.ok("a").header("Cache-Control", "max-age=600").header("Vary", "A"));
    for (int i = 0; i < count; i++) {
      Rig.fetch(client, rig.request("/").header("A", "" + i));
    }
    return hit(client, rig.request("/").header("A", "0"));
  }

  /** No validation is answered until this many stale entries have been served. */
  private static String validate(Rig rig, int count) throws Exception {
    CountDownLatch served = new CountDownLatch(1);
    Semaphore arrivals = new Semaphore(0);
    Semaphore lastArrival = new Semaphore(0);
    Reply stale =
        Reply.ok("a")
            .header("ETag", "\"a\"")
            .header("Cache-Control", "max-age=0, stale-while-revalidate=600");
    rig.server.onRequest(
        request -> {
          if (request.header("If-None-Match") == null) {
            return stale;
          }
          (request.line().contains("/last") ? lastArrival : arrivals).release();
          served.await();
          return Reply.status(304);
        });
    OkHttpClient client = rig.client.newBuilder().cache(Cache.inMemory(8L * MIB)).build();
    Rig.fetch(client, rig.request("/last"));
    for (int i = 0; i < 2 * count; i++) {
      Rig.fetch(client, rig.request("/" + i / 2));
    }
    int atOnce = arrivals.availablePermits();
    served.countDown();
    // They run in order, so one that is asked for now starts after any that was wrongly kept.
    int expected = Math.min(count, 1_024);
    arrivals.acquire(expected);
    Rig.fetch(client, rig.request("/last"));
    lastArrival.acquire();
    int validated = expected + arrivals.availablePermits();
    return atOnce > 4 ? atOnce + " at once" : acceptedIf(validated == count, "only " + validated);
  }
}
