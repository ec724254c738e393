package dev.tern.cache;

import static java.time.Duration.ofDays;
import static java.time.Duration.ofHours;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.testing.Reply;
import java.io.IOException;
import okhttp3.CacheControl;
import okhttp3.Response;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** When a stored response is used with no word to the server. */
class FreshnessTest extends CacheFixture {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          # response directives          | age  | request directives | reused
          max-age=1000                   | 0    | none               | true
          max-age=1000                   | 1000 | none               | false
          max-age=1000                   | abc  | none               | false
          max-age=1000                   | 5, 9999 | none            | true
          max-age=99999999999999999999   | 0    | none               | true
          MAX-AGE="1000", private        | 0    | none               | true
          max-age=-1000                  | 0    | none               | false
          max-age=1000, max-age=0        | 0    | none               | false
          s-maxage=1000                  | 0    | none               | false
          max-age=1000, no-cache         | 0    | max-stale          | false
          max-age=1000, no-store         | 0    | max-stale          | false
          max-age=1000, no-store, must-understand | 0 | none         | true
          max-age=1000                   | 0    | no-cache           | false
          max-age=1000                   | 0    | no-store           | false
          max-age=1000                   | 0    | max-age=0          | false
          max-age=1000                   | 500  | max-age=400        | false
          max-age=1000                   | 500  | max-age=700        | true
          max-age=1000                   | 500  | min-fresh=600      | false
          max-age=1000                   | 500  | min-fresh=300      | true
          max-age=1000                   | 1500 | max-stale=400      | false
          max-age=1000                   | 1500 | max-stale=700      | true
          max-age=1000                   | 1500 | max-stale          | true
          max-age=1000, must-revalidate  | 1500 | max-stale          | false
          max-age=1000, immutable        | 500  | max-age=0          | true
          max-age=1000, immutable        | 1500 | max-age=0          | false
          max-age=1000, immutable        | 500  | no-cache           | false
          """)
  void directivesDecide(String given, String age, String asked, boolean reused) throws IOException {
    seed("/", Reply.ok("old").header("Cache-Control", given).header("Age", age));
    server.enqueue(Reply.ok("new"));

    assertThat(get("/", "Cache-Control: " + asked)).isEqualTo(reused ? "old" : "new");
  }

  @ParameterizedTest
  @CsvSource({
    "200, true, true",
    "203, true, true",
    "204, true, true",
    "301, true, true",
    "308, true, true",
    "404, true, true",
    "410, true, true",
    "501, true, true",
    "201, true, false",
    "302, true, false",
    "307, true, false",
    "403, true, false",
    "500, true, false",
    "599, true, false",
    "202, false, false",
    "206, false, false",
    "401, false, false",
    "429, false, false"
  })
  void statusDecidesWhichLifetimesCount(int code, boolean explicit, boolean heuristic)
      throws IOException {
    server.onRequest(
        request ->
            request.target().equals("/explicit")
                ? Reply.status(code).header("Expires", date(ofHours(1)))
                : Reply.status(code).header("Last-Modified", date(ofDays(-10))));

    for (String path : new String[] {"/explicit", "/heuristic"}) {
      get(path);
      try (Response again = call(request(path))) {
        assertThat(again.code()).isEqualTo(code);
        assertThat(again.networkResponse() == null)
            .as(path)
            .isEqualTo(path.equals("/explicit") ? explicit : heuristic);
      }
    }
  }

  @Test
  void heuristicLifetimeIsATenthOfTheTimeSinceTheLastChange() throws IOException {
    Reply reply = Reply.ok("old").header("Last-Modified", date(ofHours(-100)));
    seed("/9", reply.header("Age", ofHours(9).toSeconds()));
    seed("/11", reply.header("Age", ofHours(11).toSeconds()));
    seed("/?query", reply);
    server.onRequest(request -> Reply.ok("new"));

    assertThat(get("/9")).isEqualTo("old");
    assertThat(get("/11")).isEqualTo("new");
    assertThat(get("/?query")).isEqualTo("new");
  }

  @Test
  void expiresThatIsPastOrNoDateIsStale() throws IOException {
    seed("/past", Reply.ok("old").header("Expires", date(ofHours(-1))));
    seed("/0", Reply.ok("old").header("Expires", 0).header("Last-Modified", date(ofDays(-99))));
    server.onRequest(request -> Reply.ok("new"));

    assertThat(get("/past")).isEqualTo("new");
    assertThat(get("/0")).isEqualTo("new");
  }

  @Test
  void ageAddsTheTimeInTheCache() throws IOException {
    receiveInThePast(1000);
    seed("/", fresh("a").header("Age", 500));

    try (Response hit = call(request("/"))) {
      assertThat(Integer.parseInt(hit.header("Age"))).isBetween(1500, 1600);
      assertThat(hit.header("Warning")).isNull();
    }
  }

  @Test
  void settingTheClockBackDoesNotKeepAResponseFresh() throws IOException {
    receiveInThePast(-7200);
    seed("/", fresh("old"));
    server.enqueue(Reply.ok("new"));

    assertThat(get("/")).isEqualTo("new");
  }

  @Test
  void forceNetworkReplacesAFreshResponse() throws IOException {
    seed("/", fresh("old").header("ETag", "\"1\""));
    server.enqueue(fresh("new"));

    assertThat(text(request("/").cacheControl(CacheControl.FORCE_NETWORK))).isEqualTo("new");
    assertThat(lastRequest().header("If-None-Match")).isNull();
    assertThat(get("/")).isEqualTo("new");
  }

  @Test
  void forceCacheServesWhatIsStaleAndOtherwiseAnswers504() throws IOException {
    seed("/", stale("old", ""));

    try (Response hit = call(request("/").cacheControl(CacheControl.FORCE_CACHE));
        Response none = call(request("/other").cacheControl(CacheControl.FORCE_CACHE))) {
      assertThat(hit.body().string()).isEqualTo("old");
      assertThat(hit.header("Warning")).startsWith("110 ");
      assertThat(none.code()).isEqualTo(504);
    }
    assertThat(server.requests()).hasSize(1);
  }

  @Test
  void onlyIfCachedAnswers504WithoutACache() throws IOException {
    client = client.newBuilder().cache(null).build();

    try (Response none = call(request("/", OFFLINE))) {
      assertThat(none.code()).isEqualTo(504);
    }
    assertThat(server.requests()).isEmpty();
  }

  @Test
  void networkInterceptorCanMakeAResponseCacheable() throws IOException {
    client =
        client
            .newBuilder()
            .addNetworkInterceptor(
                chain ->
                    chain
                        .proceed(chain.request())
                        .newBuilder()
                        .header("Cache-Control", "public, max-age=60")
                        .removeHeader("Pragma")
                        .build())
            .build();
    seed("/", Reply.ok("a").header("Cache-Control", "no-store").header("Pragma", "no-cache"));

    assertThat(get("/")).isEqualTo("a");
    assertThat(server.requests()).hasSize(1);
  }

  @Test
  void applicationInterceptorCanFallBackToTheCacheWhenOffline() throws IOException {
    client =
        client
            .newBuilder()
            .addInterceptor(
                chain -> {
                  try {
                    return chain.proceed(chain.request());
                  } catch (IOException offline) {
                    return chain.proceed(
                        chain
                            .request()
                            .newBuilder()
                            .cacheControl(CacheControl.FORCE_CACHE)
                            .build());
                  }
                })
            .build();
    seed("/", Reply.status(200).gzipBody("no word on caching"));
    server.onRequest(request -> Reply.transcript("not HTTP").thenClose());

    assertThat(get("/")).isEqualTo("no word on caching");
    assertThat(cache.hitCount()).isEqualTo(1);
  }

  @Test
  void serversOwnLifetimeForAnErrorSurvivesAnInterceptorThatLeavesItAlone() throws IOException {
    receiveInThePast(0);
    seed("/", Reply.status(403).header("Cache-Control", "max-age=600").body("no"));

    assertThat(get("/")).isEqualTo("no");
    assertThat(cache.hitCount()).isEqualTo(1);
  }

  @Test
  void storedErrorIsNeitherValidatedNorServedStale() throws IOException {
    receiveInThePast(1000);
    Reply error = Reply.status(503).header("Cache-Control", "max-age=600").header("ETag", "\"1\"");
    seed("/", error);
    assertThat(storedPaths()).containsExactly("/");
    server.enqueue(Reply.ok("up"));

    assertThat(stored("/")).isNull();
    assertThat(get("/", "Cache-Control: max-stale")).isEqualTo("up");
    assertThat(lastRequest().header("If-None-Match")).isNull();
  }

  private void receiveInThePast(long seconds) {
    client =
        client
            .newBuilder()
            .addNetworkInterceptor(
                chain -> {
                  Response response = chain.proceed(chain.request());
                  long then = response.receivedResponseAtMillis() - seconds * 1000;
                  return response
                      .newBuilder()
                      .sentRequestAtMillis(then)
                      .receivedResponseAtMillis(then)
                      .build();
                })
            .build();
  }
}
