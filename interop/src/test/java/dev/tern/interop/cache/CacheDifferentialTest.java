package dev.tern.interop.cache;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.interop.differential.RealOkHttp;
import java.io.File;
import java.util.Random;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Counters, events and related responses are OkHttp's. {@link CacheProbe} explains the stories. */
class CacheDifferentialTest {
  @TempDir File ours;
  @TempDir File theirs;

  @Test
  void hitsAndRequestDirectives() {
    assertSame(
        """
        < 200 a | Cache-Control: max-age=600 | Content-Type: text/plain
        GET /
        GET /
        GET / | Cache-Control: only-if-cached
        GET /b | Cache-Control: only-if-cached
        < 200 b | Cache-Control: max-age=600
        GET / | Cache-Control: no-cache
        < 200 c | Cache-Control: max-age=600
        GET / | Pragma: no-cache
        < 304
        GET / | If-None-Match: "x"
        < 200 d | Cache-Control: max-age=600
        GET / | Cache-Control: no-store
        < 200
        HEAD /
        GET /
        POST / | Cache-Control: only-if-cached
        close
        GET /
        """);
  }

  @Test
  void validation() {
    assertSame(
        """
        < 200 a | Cache-Control: max-age=0 | ETag: "1" | Version: 1
        GET /
        < 304 | Version: 2
        GET /
        GET / | Cache-Control: only-if-cached
        GET / | Cache-Control: only-if-cached, max-stale=600
        < hang up
        GET /
        < 500 error
        GET /
        < 200 b | Last-Modified: Wed, 01 Jan 2020 00:00:00 GMT | Cache-Control: no-cache
        GET /
        < 304
        GET /
        GET / | Cache-Control: only-if-cached, max-stale=600
        """);
  }

  @Test
  void responsesWithoutALifetime() {
    assertSame(
        """
        < 200 a
        GET /
        < 200 b
        GET /
        GET / | Cache-Control: max-stale=600
        < 200 a | Date: Wed, 01 Jan 2020 00:00:00 GMT
        GET /dated
        < 304
        GET /dated
        < 200 a | Last-Modified: Wed, 01 Jan 2020 00:00:00 GMT | Age: 100000
        GET /heuristic
        GET /heuristic
        < 200 a | Cache-Control: no-store
        GET /never
        < 200 a | Cache-Control: max-age=600 | Vary: *
        GET /any
        urls
        evictAll
        urls
        """);
  }

  @Test
  void redirectsAndInvalidation() {
    assertSame(
        """
        < 301 moved | Location: /b | Cache-Control: max-age=600
        < 200 b | Cache-Control: max-age=600
        GET /a
        GET /a
        < 200 done
        POST /b
        urls
        < 404 gone | Cache-Control: max-age=600
        GET /a
        GET /a
        """);
  }

  @Test
  void cacheUrlOverride() {
    assertSame(
        """
        < 200 a | Cache-Control: max-age=600
        POST / | as /key
        POST / | as /key
        GET /key
        GET /?token=1 | as /key
        < 200 a | Cache-Control: max-age=0 | ETag: "1"
        QUERY / | as /stale
        < 304
        QUERY / | as /stale
        urls
        """);
  }

  @Test
  void bodiesThatAreUnreadEmptyOrCutShort() {
    assertSame(
        """
        < 200 a | Cache-Control: max-age=600
        GET / | unread
        GET /
        < 200 | Cache-Control: max-age=600
        GET /empty
        GET /empty
        < half, hang up
        GET /cut
        < half
        GET /stalled | unread
        urls
        """);
  }

  @ParameterizedTest
  @ValueSource(ints = {202, 400, 403, 429, 500, 503})
  void interceptorsLifetimeDoesNotKeepAnError(int code) {
    assertSame(
        """
        stamp | Cache-Control: public, max-age=600
        < %1$d down
        GET /
        < %1$d down | Cache-Control: private, max-age=1
        GET /
        < 200 up
        GET /
        < %1$d down
        GET / | Cache-Control: no-cache
        GET /
        """
            .formatted(code));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "403 no | Cache-Control: private",
        "403 no | Cache-Control: private, max-age=600",
        "500 no | Cache-Control: max-age=600",
        "201 made",
        "200 secret | Cache-Control: no-store"
      })
  void storedResponseOutlivesOneThatOkHttpWouldNotStore(String reply) {
    assertSame(
        """
        < 200 good | Vary: Colour | ETag: "1"
        GET / | Colour: red
        = %s
        GET / | Colour: red
        GET / | Colour: blue
        GET / | Colour: red | Cache-Control: only-if-cached, max-stale=600
        """
            .formatted(reply));
  }

  @Test
  void readAfterAFailedWriteAsksTheServer() {
    assertSame(
        """
        < 200 first | Cache-Control: max-age=600
        GET /
        < 409 conflict
        PUT /
        < 200 second | Cache-Control: max-age=600
        GET /
        < 504 unknown
        POST /
        < 200 third
        GET /
        """);
  }

  @Test
  void fragmentKeepsResponsesApart() {
    assertSame(
        """
        < 200 ann | Cache-Control: max-age=600
        < 200 bob | Cache-Control: max-age=600
        POST / | as /key#ann
        POST / | as /key#bob
        GET /key#ann
        urls
        """);
  }

  @Test
  void doubtsAndConditionsDoNotRefuseACallerWhoIsOffline() {
    assertSame(
        """
        < 200 a | Cache-Control: max-age=600 | Age: soon | ETag: "1"
        GET /
        < 200 | ETag: "2"
        HEAD /
        GET / | Cache-Control: only-if-cached
        GET / | Cache-Control: only-if-cached | Range: bytes=0-0,5-6
        GET / | Cache-Control: only-if-cached | If-Match: "1"
        < 200 b | Expires: -1 | Last-Modified: Wed, 01 Jan 2020 00:00:00 GMT
        GET /b
        GET /b | Cache-Control: only-if-cached
        """);
  }

  @Test
  void partsThatVaryOnTheRangeAreStored() {
    assertSame(
        """
        stamp | Vary: Range | Cache-Control: max-age=600
        < 200 page | Content-Range: bytes 2-5/9
        GET / | Range: bytes=2-5
        GET / | Range: bytes=2-5
        """);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "= 200 a\nGET /\n"})
  void closedCache(String use) {
    assertSame(use + "close\nflush\nclose\nevictAll\nsize\nurls\ninitialize\ndelete\nsize");
  }

  @Test
  void randomStories() {
    for (int seed = 0; seed < Integer.getInteger("tern.cache.seeds", 60); seed++) {
      assertSame(CacheStories.tell(new Random(seed)), "seed-" + seed);
    }
  }

  private void assertSame(String story) {
    assertSame(story, "cache");
  }

  private void assertSame(String story, String folder) {
    BiFunction<File, String, String> okHttp = RealOkHttp.load(CacheProbe.class);

    assertThat(new CacheProbe().apply(new File(ours, folder), story).lines())
        .as(story)
        .containsExactlyElementsOf(okHttp.apply(new File(theirs, folder), story).lines().toList());
  }
}
