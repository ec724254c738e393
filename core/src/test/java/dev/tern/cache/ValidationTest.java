package dev.tern.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.awaitility.Awaitility.await;

import dev.tern.testing.Reply;
import java.io.IOException;
import java.util.Arrays;
import okhttp3.Calls;
import okhttp3.OkHttpClient;
import okhttp3.Response;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Asking the server whether a stored response is still current. */
class ValidationTest extends CacheFixture {
  private static final String MODIFIED = "Wed, 01 Jan 2020 00:00:00 GMT";
  private static final Reply TAGGED = stale("old", "").header("ETag", "\"1\"");

  @Test
  void notModifiedUpdatesTheStoredFieldsAndFreshness() throws IOException {
    seed("/", TAGGED.header("Last-Modified", MODIFIED).header("Kept", 1).header("Changed", 1));
    server.enqueue(
        Reply.status(304)
            .header("Changed", 2)
            .header("Content-Length", 99)
            .header("Content-Encoding", "gzip"));

    try (Response validated = call(request("/"))) {
      assertThat(validated.code()).isEqualTo(200);
      assertThat(validated.networkResponse().code()).isEqualTo(304);
      assertThat(validated.cacheResponse().header("Changed")).isEqualTo("1");
      assertThat(validated.body().string()).isEqualTo("old");
    }
    assertThat(lastRequest().header("If-None-Match")).isEqualTo("\"1\"");
    assertThat(lastRequest().header("If-Modified-Since")).isNull();

    try (Response hit = call(request("/"))) {
      assertThat(hit.networkResponse()).isNull();
      assertThat(hit.header("Kept")).isEqualTo("1");
      assertThat(hit.headers("Changed")).containsExactly("2");
      assertThat(hit.header("Content-Length")).isEqualTo("3");
      assertThat(hit.body().string()).isEqualTo("old");
    }
    assertThat(server.connectionCount()).isEqualTo(1);
  }

  @Test
  void largeBodySurvivesValidation() throws IOException {
    String body = "0123456789".repeat(30_000);
    seed("/", stale(body, "").header("ETag", "\"1\""));
    server.enqueue(Reply.status(304));

    assertThat(get("/")).isEqualTo(body);
    assertThat(get("/")).isEqualTo(body);
    assertThat(server.requests()).hasSize(2);
  }

  @Test
  void tagGoesBackByteForByte() throws IOException {
    seed("/", stale("old", "").header("ETag", "\"\u00e4\""));
    server.enqueue(Reply.status(304));

    assertThat(get("/")).isEqualTo("old");
    assertThat(lastRequest().header("If-None-Match")).isEqualTo("\"\u00e4\"");
  }

  @Test
  void newResponseReplacesTheStoredOne() throws IOException {
    seed("/", TAGGED);
    seed("/", fresh("new"));

    assertThat(stored("/")).isEqualTo("new");
  }

  @Test
  void noStoreInA304RemovesTheStoredResponse() throws IOException {
    seed("/", TAGGED);
    seed("/", Reply.status(304).header("Cache-Control", "no-store"));

    assertThat(stored("/")).isNull();
  }

  @Test
  void serverErrorDoesNotReplaceAGoodResponse() throws IOException {
    seed("/", TAGGED);
    server.enqueue(Reply.status(503).header("Cache-Control", "max-age=60").body("down"));

    assertThat(get("/")).isEqualTo("down");
    assertThat(stored("/")).isEqualTo("old");
  }

  @Test
  void callersOwnConditionGoesToTheServer() throws IOException {
    seed("/", fresh("a").header("ETag", "\"1\""));
    server.enqueue(Reply.status(304), Reply.status(412));

    try (Response unchanged = call(request("/", "If-None-Match: \"mine\""));
        Response failed = call(request("/", "If-Match: \"mine\""))) {
      assertThat(unchanged.code()).isEqualTo(304);
      assertThat(failed.code()).isEqualTo(412);
    }
    assertThat(server.requests().get(1).headers("If-None-Match")).containsExactly("\"mine\"");
    assertThat(get("/")).isEqualTo("a");
  }

  @Test
  void headWithTheSameTagRefreshesAndWithAnotherOutdates() throws IOException {
    seed("/", TAGGED);
    server.enqueue(Reply.status(200).header("ETag", "\"1\""));
    text(request("/").head());
    assertThat(get("/")).isEqualTo("old");

    server.enqueue(Reply.status(200).header("ETag", "\"2\""));
    text(request("/").head());
    assertThat(stored("/")).isEqualTo("old");
    server.enqueue(Reply.ok("new"));
    assertThat(get("/")).isEqualTo("new");
  }

  @Test
  void fieldsOfTheConnectionAreNotStored() throws IOException {
    seed("/", fresh("a").header("Connection", "Hop").header("Hop", 1).header("End", 1).chunked(1));

    try (Response hit = call(request("/"))) {
      assertThat(hit.headers().names()).containsExactlyInAnyOrder("Cache-Control", "End", "Age");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {301, 302, 404, 501})
  void datesDoNotConfirmAStoredErrorOrRedirect(int code) throws IOException {
    seed(
        "/",
        Reply.status(code)
            .header("Cache-Control", "no-cache, private")
            .header("Date", MODIFIED)
            .header("Last-Modified", MODIFIED)
            .body("down"));
    assertThat(storedPaths()).containsExactly("/");
    server.onRequest(
        request ->
            request.header("If-Modified-Since") != null ? Reply.status(304) : Reply.ok("up"));

    assertThat(get("/")).isEqualTo("up");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void lateAnswerDoesNotReplaceThatOfALaterRequest(boolean notModified) throws IOException {
    seed("/", TAGGED);
    server.enqueue(notModified ? Reply.status(304) : fresh("old"), fresh("new"));
    OkHttpClient overtaken =
        client
            .newBuilder()
            .addNetworkInterceptor(
                chain -> {
                  Response slow = chain.proceed(chain.request());
                  await().until(() -> System.currentTimeMillis() > slow.sentRequestAtMillis());
                  assertThat(get("/", "Cache-Control: no-cache")).isEqualTo("new");
                  return slow;
                })
            .build();

    assertThat(Calls.text(overtaken, request("/").build())).isEqualTo("old");

    assertThat(stored("/")).isEqualTo("new");
  }

  @Test
  void codedBodyThatAClosingConnectionCutIsNotStored() throws IOException {
    byte[] gzip = Reply.gzip(new byte[1000]);
    server.onConnection(
        peer ->
            peer.readRequest()
                .reply("HTTP/1.1 200 OK\nCache-Control: max-age=60\nContent-Encoding: gzip")
                .write(Arrays.copyOf(gzip, gzip.length - 9))
                .close());
    server.enqueue(Reply.ok("whole"));

    assertThatIOException().isThrownBy(() -> get("/")).withMessage("source exhausted prematurely");

    assertThat(get("/")).isEqualTo("whole");
  }

  @Test
  void wholeGzipThatAClosingConnectionEndsIsStored() throws IOException {
    server.onConnection(
        peer ->
            peer.readRequest()
                .reply("HTTP/1.0 200 OK\nContent-Encoding: gzip")
                .write(Reply.gzip(new byte[] {'a'}))
                .close());

    assertThat(get("/")).isEqualTo("a");
    assertThat(stored("/")).isEqualTo("a");
  }
}
