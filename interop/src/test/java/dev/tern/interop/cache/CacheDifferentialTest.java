package dev.tern.interop.cache;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.interop.differential.RealOkHttp;
import java.io.File;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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

  private void assertSame(String story) {
    BiFunction<File, String, String> okHttp = RealOkHttp.load(CacheProbe.class);

    assertThat(new CacheProbe().apply(ours, story)).isEqualTo(okHttp.apply(theirs, story));
  }
}
