package dev.tern.interop.limits;

import static dev.tern.interop.limits.Limit.ACCEPTED;
import static dev.tern.interop.limits.Limit.KIB;
import static dev.tern.interop.limits.Limit.MIB;
import static dev.tern.interop.limits.Limit.acceptedIf;
import static dev.tern.interop.limits.Limit.shareOfHeap;

import dev.tern.BrowserCookieJar;
import dev.tern.testing.Loopback;
import dev.tern.testing.Reply;
import dev.tern.testing.TestCertificates;
import dev.tern.tls.PemFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.function.IntFunction;
import okhttp3.Cache;
import okhttp3.CacheControl;
import okhttp3.Cookie;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import okhttp3.Request;

/** The limits on cookies, the cache and files. */
final class StorageLimits {
  private static final HttpUrl SITE = HttpUrl.get("https://a.test/");
  private static final String COOKIE = "a.test\tFALSE\t/\tFALSE\t0\ta\tb\n";

  private StorageLimits() {}

  static List<Limit> all() {
    int file = shareOfHeap(8);
    return List.of(
        new Limit(
            "a cookie",
            100,
            4_096,
            4_097,
            "dropped",
            (rig, n) -> keep(1, i -> SITE, i -> "a=" + "b".repeat(n - 1))),
        new Limit(
            "a cookie's path",
            10,
            1_024,
            1_025,
            "dropped",
            (rig, n) -> keep(1, i -> SITE, i -> "a=b; Path=" + "/".repeat(n))),
        new Limit(
            "a cookie's SameSite",
            6,
            1_024,
            1_025,
            "dropped",
            (rig, n) -> keep(1, i -> SITE, i -> "a=b; SameSite=" + "x".repeat(n))),
        new Limit("a cookie's days", 30, 400, 401, "shortened", StorageLimits::last),
        new Limit(
            "cookies read from a file",
            100,
            20_000,
            20_001,
            "the first is lost",
            StorageLimits::crowd),
        new Limit(
            "a site's cookies",
            10,
            180,
            20_000,
            "dropped",
            (rig, n) -> keep(n, i -> SITE, i -> "a" + i + "=b")),
        new Limit(
            "a jar's cookies",
            100,
            10_000,
            11_000,
            "dropped",
            (rig, n) -> keep(n, i -> HttpUrl.get("https://s" + i + ".test"), i -> "a=b")),
        new Limit(
            "a jar's cleartext cookies",
            100,
            10_000,
            11_000,
            "dropped",
            (rig, n) -> keep(n, i -> HttpUrl.get("http://s" + i + ".test"), i -> "a=b")),
        new Limit(
            "a cookie file's lines",
            100,
            file / COOKIE.length() - 1,
            80 * MIB / COOKIE.length(),
            "limit of 8 MiB",
            (rig, n) -> load(rig, COOKIE, n)),
        new Limit(
            "a cookie file's line ends",
            100,
            file - KIB,
            file,
            "limit of 8 MiB",
            (rig, n) -> load(rig, "\r", n)),
        new Limit(
            "a PEM file",
            4 * KIB,
            shareOfHeap(16) / 64 - KIB,
            80 * MIB / 64,
            "limit of 4 MiB",
            StorageLimits::pem),
        new Limit(
            "an entry on disk",
            100 * KIB,
            70 * MIB,
            81 * MIB,
            "a miss",
            (rig, n) -> store(rig, new Cache(rig.folder.toFile(), 80L * MIB), "", n)),
        new Limit(
            "an entry in memory",
            100 * KIB,
            8 * MIB - KIB,
            100 * MIB,
            "a miss",
            (rig, n) -> store(rig, Cache.inMemory(8L * MIB), "", n)),
        new Limit(
            "an entry's head",
            100,
            4 * MIB - KIB,
            4 * MIB,
            "a miss",
            (rig, n) -> store(rig, new Cache(rig.folder.toFile(), 80L * MIB), "u".repeat(n), 1)),
        new Limit("background validations", 4, 1_024, 1_100, "only 1024", StorageLimits::validate),
        new Limit("variants", 2, 16, 17, "a miss", StorageLimits::vary),
        new Limit(
            "the mock server's headers",
            200,
            255 * KIB,
            257 * KIB,
            "Exception",
            StorageLimits::mock));
  }

  private static String keep(int count, IntFunction<HttpUrl> url, IntFunction<String> header) {
    BrowserCookieJar jar = BrowserCookieJar.inMemory();
    for (int i = 0; i < count; i++) {
      jar.saveFromResponse(url.apply(i), List.of(Cookie.parse(url.apply(i), header.apply(i))));
    }
    return acceptedIf(jar.cookies().size() == count, "dropped");
  }

  private static String load(Rig rig, String unit, int count) throws IOException {
    BrowserCookieJar jar = BrowserCookieJar.inMemory();
    jar.load(rig.file("", unit, count, COOKIE));
    return acceptedIf(jar.cookies().size() == 1, "dropped");
  }

  private static String crowd(Rig rig, int count) throws IOException {
    BrowserCookieJar jar = BrowserCookieJar.inMemory();
    jar.load(rig.file(COOKIE.replace("a.test", "first.test"), COOKIE, count - 1, ""));
    return acceptedIf(jar.cookies().size() == 2, "the first is lost");
  }

  private static String last(Rig rig, int days) {
    Duration lifetime = Duration.ofDays(days);
    long earliest = System.currentTimeMillis() + lifetime.toMillis();
    BrowserCookieJar jar = BrowserCookieJar.inMemory();
    jar.saveFromResponse(SITE, List.of(Cookie.parse(SITE, "a=b; Max-Age=" + lifetime.toSeconds())));
    return acceptedIf(jar.cookies().get(0).expiresAt() >= earliest, "shortened");
  }

  private static String pem(Rig rig, int lines) throws IOException {
    Path file = rig.file("", "#".repeat(63) + "\n", lines, TestCertificates.authority().chainPem());
    return acceptedIf(PemFiles.certificates(file).size() == 1, "dropped");
  }

  private static String store(Rig rig, Cache cache, String key, int size) throws IOException {
    try (cache) {
      OkHttpClient client = rig.client.newBuilder().cache(cache).build();
      rig.answer(
          "HTTP/1.1 200 OK\r\nCache-Control: max-age=600\r\nContent-Length: " + size + "\r\n\r\n",
          "x",
          size,
          "");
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

  private static String mock(Rig rig, int size) throws IOException {
    try (mockwebserver3.MockWebServer server = new mockwebserver3.MockWebServer()) {
      server.start(Loopback.ADDRESS, 0);
      server.enqueue(new mockwebserver3.MockResponse.Builder().build());
      return Rig.fetch(
          rig.client,
          new Request.Builder()
              .url("http://127.0.0.1:" + server.getPort())
              .header("A", "a".repeat(size)));
    }
  }
}
