package dev.tern.cache;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import dev.tern.testing.TestCertificates;
import java.io.IOException;
import java.nio.file.Files;
import okhttp3.Cache;
import okhttp3.Handshake;
import okhttp3.HttpUrl;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which stored response, and which part of it, answers a request. */
class SelectionTest extends CacheFixture {
  @Test
  void variantsOfAUrlLiveSideBySide() throws IOException {
    server.onRequest(
        request ->
            fresh("in " + request.header("Accept-Language")).header("Vary", "accept-language"));

    for (int round = 0; round < 2; round++) {
      assertThat(get("/", "Accept-Language: de")).isEqualTo("in de");
      assertThat(get("/", "Accept-Language: fr, de")).isEqualTo("in fr, de");
      assertThat(get("/")).isEqualTo("in null");
    }
    assertThat(get("/", "Accept-Language: FR", "Accept-Language: de")).isEqualTo("in fr, de");
    assertThat(server.requests()).hasSize(3);
    assertThat(storedPaths()).containsExactly("/");
  }

  @Test
  void seventeenthVariantReplacesTheLeastRecentlyUsed() throws IOException {
    server.onRequest(request -> fresh(request.header("V")).header("Vary", "V"));
    for (int i = 0; i < 16; i++) {
      get("/", "V: " + i);
    }
    get("/", "V: 0");
    get("/", "V: 16");

    for (int i = 0; i <= 16; i++) {
      assertThat(get("/", "V: " + i, OFFLINE)).isEqualTo(i == 1 ? "" : "" + i);
    }
  }

  @Test
  void responseThatVariesOnEverythingIsNotStored() throws IOException {
    seed("/", fresh("a").header("Vary", "A, *"));

    assertThat(storedPaths()).isEmpty();
  }

  @Test
  void credentialsSelectAVariantWithoutReachingTheDisk() throws IOException {
    seed("/", fresh("ann's").header("Vary", "Authorization"), "Authorization: Bearer ann-token");

    assertThat(get("/", "Authorization: Bearer ann-token")).isEqualTo("ann's");
    assertThat(get("/", "Authorization: Bearer bob-token", OFFLINE)).isEmpty();
    assertThat(Files.readString(files().get(0), ISO_8859_1)).doesNotContain("ann-token");
  }

  @Test
  void fragmentIsPartOfTheKey() throws IOException {
    seed("/a#1", fresh("a"));

    assertThat(stored("/a#1")).isEqualTo("a");
    assertThat(stored("/a#2")).isNull();
  }

  @Test
  void upgradeIsNeverAnsweredFromTheCache() throws IOException {
    seed("/", fresh("page"));
    server.enqueue(Reply.status(426).body("refused"));

    assertThat(get("/", "Connection: Upgrade", "Upgrade: example")).isEqualTo("refused");
  }

  @Test
  void overrideNamesTheEntryOfAGetOrPost() throws IOException {
    HttpUrl key = HttpUrl.get(server.url("/key"));
    server.enqueue(fresh("a"));

    assertThat(text(request("/q").post(RequestBody.EMPTY).cacheUrlOverride(key))).isEqualTo("a");
    assertThat(text(request("/q").post(RequestBody.EMPTY).cacheUrlOverride(key))).isEqualTo("a");
    assertThat(text(request("/?token=2").cacheUrlOverride(key))).isEqualTo("a");
    assertThat(storedPaths()).containsExactly("/key");
  }

  @Test
  void redirectUnderAnOverrideDoesNotLoop() throws IOException {
    server.onRequest(
        request ->
            request.target().equals("/from")
                ? Reply.redirect(301, "/to").header("Cache-Control", "max-age=3600")
                : fresh("there"));
    HttpUrl key = HttpUrl.get(server.url("/key"));

    assertThat(text(request("/from").cacheUrlOverride(key))).isEqualTo("there");
    assertThat(text(request("/from").cacheUrlOverride(key))).isEqualTo("there");
  }

  @Test
  void interceptorChoosesTheCacheOfOneCall() throws IOException {
    try (Cache other = Cache.inMemory(MAX_SIZE)) {
      client =
          client
              .newBuilder()
              .addInterceptor(chain -> chain.withCache(other).proceed(chain.request()))
              .build();
      seed("/", fresh("a"));

      assertThat(get("/")).isEqualTo("a");
      assertThat(other.hitCount()).isEqualTo(1);
      assertThat(cache.requestCount()).isZero();
    }
  }

  @Test
  void hitKeepsTheHandshake() throws IOException {
    try (ScriptedServer secure = ScriptedServer.tls().enqueue(fresh("a"))) {
      client =
          client
              .newBuilder()
              .sslSocketFactory(TestCertificates.socketFactory(), TestCertificates.trustManager())
              .build();
      Request.Builder request = new Request.Builder().url(secure.url("/"));
      Response first = call(request);
      first.body().string();
      Handshake original = first.handshake();

      try (Response hit = call(request)) {
        assertThat(hit.networkResponse()).isNull();
        assertThat(hit.handshake()).isNotNull().isEqualTo(original);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0-1, 0, 1",
    "65530-65540, 65530, 65540",
    "199990-, 199990, 199999",
    "-3, 199997, 199999",
    "-999999, 0, 199999",
    "199999-99999999999999999999, 199999, 199999"
  })
  void rangeIsCutFromTheWhole(String range, int first, int last) throws IOException {
    String whole = "abcdefg".repeat(30_000).substring(0, 200_000);
    seed("/", fresh(whole).header("Vary", "Accept-Encoding"));

    try (Response part = call(request("/", "Range: bytes=" + range))) {
      assertThat(part.code()).isEqualTo(206);
      assertThat(part.header("Content-Range")).isEqualTo("bytes %d-%d/200000", first, last);
      assertThat(part.body().contentLength()).isEqualTo(last - first + 1);
      assertThat(part.body().string()).isEqualTo(whole.substring(first, last + 1));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"bytes=0-1,3-4", "bytes=10-", "bytes=3-1", "bytes=-0", "bytes=-", "rows=1-2"})
  void otherRangesGoToTheServer(String range) throws IOException {
    seed("/", fresh("0123456789"));
    server.enqueue(Reply.status(206).header("Cache-Control", "max-age=60").body("server's"));

    assertThat(get("/", "Range: " + range)).isEqualTo("server's");
    assertThat(get("/")).isEqualTo("0123456789");
  }

  @Test
  void rangeIsNotCutFromACompressedBody() throws IOException {
    seed("/", fresh("").gzipBody("0123456789"));
    server.enqueue(Reply.status(206).body("01"));

    assertThat(get("/", "Range: bytes=0-1")).isEqualTo("01");
  }

  @Test
  void rangeOfAStaleResponseIsValidated() throws IOException {
    seed("/", stale("0123456789", "").header("ETag", "\"1\""));
    server.enqueue(Reply.status(304));

    assertThat(get("/", "Range: bytes=2-4")).isEqualTo("234");
    assertThat(get("/")).isEqualTo("0123456789");
  }

  @Test
  void aPartSentWithStatus200IsNotStored() throws IOException {
    server.enqueue(fresh("first page").header("Content-Range", "0-9/*"), fresh("all"));

    assertThat(get("/", "Range: 0-9")).isEqualTo("first page");
    assertThat(get("/")).isEqualTo("all");
  }
}
