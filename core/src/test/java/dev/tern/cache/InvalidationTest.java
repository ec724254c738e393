package dev.tern.cache;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.io.IOException;
import okhttp3.HttpUrl;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Requests that change a resource remove what is stored of it. */
class InvalidationTest extends CacheFixture {
  @ParameterizedTest
  @CsvSource({
    "POST, 200, true",
    "PUT, 204, true",
    "PATCH, 200, true",
    "DELETE, 302, true",
    "UNKNOWN, 200, true",
    "POST, 400, true",
    "DELETE, 500, true",
    "UNKNOWN, 405, false",
    "OPTIONS, 200, false",
    "QUERY, 200, false"
  })
  void methodThatMayHaveChangedTheResourceRemovesEveryVariant(
      String method, int code, boolean removed) throws IOException {
    seed("/", fresh("a").header("Vary", "V"), "V: 1");
    seed("/", fresh("b").header("Vary", "V"), "V: 2");
    server.enqueue(Reply.status(code).header("Cache-Control", "max-age=60"));

    text(request("/").method(method, RequestBody.EMPTY));

    assertThat(get("/", "V: 1", OFFLINE) + get("/", "V: 2", OFFLINE))
        .isEqualTo(removed ? "" : "ab");
  }

  @Test
  void locationAndContentLocationAreRemovedToo() throws IOException {
    for (String path : new String[] {"/a/location", "/content", "/other"}) {
      seed(path, fresh("a"));
    }
    server.enqueue(
        Reply.status(201).header("Location", "location").header("Content-Location", "/content#x"));

    text(request("/a/b").post(RequestBody.EMPTY));

    assertThat(storedPaths()).containsExactly("/other");
  }

  @Test
  void anotherOriginCannotRemoveOrPlantAnEntry() throws IOException {
    seed("/", fresh("a"));
    try (ScriptedServer stranger = new ScriptedServer()) {
      String victim = server.url("/");
      stranger.enqueue(fresh("b").header("Location", victim).header("Content-Location", victim));
      text(new Request.Builder().url(stranger.url("/")).post(RequestBody.EMPTY));
    }

    assertThat(stored("/")).isEqualTo("a");
  }

  @Test
  void putRemovesTheEntryThatItsOverrideNames() throws IOException {
    seed("/key", fresh("a"));
    server.enqueue(fresh("b"));

    text(request("/").put(RequestBody.EMPTY).cacheUrlOverride(HttpUrl.get(server.url("/key"))));

    assertThat(storedPaths()).isEmpty();
  }

  @Test
  void postResponseThatNamesItsOwnUrlAnswersLaterGets() throws IOException {
    server.enqueue(fresh("first").header("Content-Location", "/"), Reply.ok("second"));

    text(request("/").post(RequestBody.EMPTY));

    assertThat(get("/")).isEqualTo("first");
    assertThat(text(request("/").post(RequestBody.EMPTY))).isEqualTo("second");
  }

  @Test
  void responseOnItsWayDoesNotBringBackWhatWasRemoved() throws IOException {
    server.enqueue(fresh("before"), Reply.status(204));

    try (Response slow = call(request("/"))) {
      text(request("/").delete());
      assertThat(slow.body().string()).isEqualTo("before");
    }

    assertThat(stored("/")).isNull();
  }
}
