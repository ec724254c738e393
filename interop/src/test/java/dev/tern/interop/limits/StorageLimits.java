package dev.tern.interop.limits;

import static dev.tern.interop.limits.Limit.KIB;
import static dev.tern.interop.limits.Limit.MIB;
import static dev.tern.interop.limits.Limit.acceptedIf;
import static dev.tern.interop.limits.Limit.withinHeap;

import dev.tern.BrowserCookieJar;
import dev.tern.testing.Loopback;
import dev.tern.testing.TestCertificates;
import dev.tern.tls.PemFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.IntFunction;
import okhttp3.Cookie;
import okhttp3.HttpUrl;
import okhttp3.Protocol;
import okhttp3.Request;

/** The limits on cookies, files and the mock server. */
final class StorageLimits {
  private static final HttpUrl SITE = HttpUrl.get("https://a.test/");
  private static final String COOKIE = "a.test\tFALSE\t/\tFALSE\t0\ta\tb\n";

  private StorageLimits() {}

  static List<Limit> all() {
    int file = withinHeap(64 * MIB, 8);
    int pem = withinHeap(16 * MIB, 16);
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
                "limit of " + file / MIB + " MiB",
                (rig, n) -> load(rig, COOKIE, n))
            .fullIn(512),
        new Limit(
                "a cookie file's line ends",
                100,
                file - KIB,
                file,
                "limit of " + file / MIB + " MiB",
                (rig, n) -> load(rig, "\r", n))
            .fullIn(512),
        new Limit(
                "a PEM file",
                4 * KIB,
                pem / 64 - KIB,
                80 * MIB / 64,
                "limit of " + pem / MIB + " MiB",
                StorageLimits::pem)
            .fullIn(256),
        new Limit(
            "the mock server's headers",
            200,
            255 * KIB,
            257 * KIB,
            "Exception",
            (rig, n) -> mock(rig, Protocol.HTTP_1_1, n)),
        new Limit(
            "the mock server's HTTP/2 headers",
            200,
            255 * KIB,
            257 * KIB,
            "Exception",
            (rig, n) -> mock(rig, Protocol.H2_PRIOR_KNOWLEDGE, n)));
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

  private static String mock(Rig rig, Protocol protocol, int size) throws IOException {
    try (mockwebserver3.MockWebServer server = new mockwebserver3.MockWebServer()) {
      server.setProtocols(List.of(protocol));
      server.start(Loopback.ADDRESS, 0);
      server.enqueue(new mockwebserver3.MockResponse.Builder().build());
      return Rig.fetch(
          rig.client.newBuilder().protocols(List.of(protocol)).build(),
          new Request.Builder()
              .url("http://127.0.0.1:" + server.getPort())
              .header("A", "a".repeat(size)));
    }
  }
}
