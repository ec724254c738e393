package dev.tern.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import okhttp3.Cache;
import okhttp3.HttpUrl;
import okhttp3.Request;
import okhttp3.Response;
import okhttp3.TlsVersion;
import org.junit.jupiter.api.Test;

class DiskStoreTest extends StoreContract {
  @Test
  void entriesAndTheirOrderOfUseSurviveReopening() throws IOException {
    server.onRequest(request -> fresh(TEN_KB));
    for (String path : List.of("/a", "/b", "/c", "/a")) {
      get(path);
    }

    reopen(25_000);

    assertThat(storedPaths()).containsExactly("/c", "/a");
    assertThat(cache.size()).isEqualTo(Files.size(files().get(0)) + Files.size(files().get(1)));
  }

  @Test
  void firstWriteToASmallDirectoryEvictsBeforeItReturns() throws IOException {
    server.onRequest(request -> fresh(TEN_KB));
    get("/a");
    get("/b");
    reopen(25_000);

    get("/c");

    assertThat(files()).hasSize(2);
    assertThat(stored("/a")).isNull();
  }

  @Test
  void firstWriteToALargeDirectoryEvictsInTheBackground() throws IOException {
    server.onRequest(request -> fresh("a"));
    for (int i = 0; i < 600; i++) {
      get("/" + i);
    }
    reopen(1000);

    get("/last");

    await().atMost(Duration.ofSeconds(30)).until(() -> files().size() < 10);
    assertThat(storedPaths()).endsWith("/599", "/last");
  }

  @Test
  void otherFilesAreNeverDeleted() throws IOException {
    List<Path> others = new ArrayList<>();
    for (String name :
        List.of(
            "journal",
            "notes.tern",
            "x.tern-draft",
            "0123456789abcdef0123456789abcdef.0",
            "a.tmp")) {
      others.add(Files.writeString(directory.resolve(name), TEN_KB));
    }
    others.add(Files.createDirectory(directory.resolve("0123456789abcdef.tern")));
    reopen(15_000);
    seed("/a", fresh(TEN_KB));
    seed("/b", fresh(TEN_KB));
    assertThat(storedPaths()).containsExactly("/b");

    cache.delete();

    assertThat(files()).containsExactlyInAnyOrderElementsOf(others);
  }

  @Test
  void directoryIsCreatedAgainAfterTheSystemClearsIt() throws IOException {
    seed("/", fresh("a"));
    cache.flush();
    Files.delete(files().get(0));
    Files.delete(directory);

    seed("/", fresh("b"));

    assertThat(stored("/")).isEqualTo("b");
    assertThat(cache.size()).isEqualTo(Files.size(files().get(0)));
  }

  @Test
  void directoryThatCannotBeCreatedGivesMissesAndWarnings() throws IOException {
    Path file = Files.createFile(directory.resolve("file"));
    use(new Cache(file.resolve("cache").toFile(), MAX_SIZE));
    server.enqueue(fresh("small"), fresh(TEN_KB.repeat(30)));

    assertThat(get("/?secret")).isEqualTo("small");
    assertThat(get("/?secret")).isEqualTo(TEN_KB.repeat(30));

    assertThat(cache.writeAbortCount()).isEqualTo(2);
    assertThat(warnings)
        .hasSize(2)
        .allSatisfy(line -> assertThat(line).contains(file.toString()).doesNotContain("secret"));
    assertThatIOException().isThrownBy(cache::initialize);
  }

  @Test
  void readOnlyDirectoryServesItsEntriesUntilTheyAreInvalidated() throws IOException {
    seed("/old", fresh("old"));
    directory.toFile().setWritable(false);
    try {
      assumeFalse(Files.isWritable(directory), "permissions do not bind this user");
      server.onRequest(request -> fresh("new"));

      assertThat(get("/new")).isEqualTo("new");
      assertThat(stored("/new")).isNull();
      assertThat(get("/old")).isEqualTo("old");
      text(request("/old").delete());
      assertThat(get("/old")).isEqualTo("new");
      assertThat(warnings).isNotEmpty();
    } finally {
      directory.toFile().setWritable(true);
    }
  }

  @Test
  void readsFormatVersion1() throws IOException {
    for (String name : List.of("2aa5f853319d4f90.tern", "fad80d787b969f40.tern")) {
      try (InputStream fixture = getClass().getResourceAsStream("format-1/" + name)) {
        Files.copy(fixture, directory.resolve(name));
      }
    }

    try (Response small = call(offline("https://fixture.invalid/small").header("Colour", "red"));
        Response large = call(offline("http://fixture.invalid/large"))) {
      assertThat(small.code()).isEqualTo(200);
      assertThat(small.header("ETag")).isEqualTo("\"v1\"");
      assertThat(small.handshake().tlsVersion()).isEqualTo(TlsVersion.TLS_1_3);
      assertThat(small.handshake().peerPrincipal().getName()).contains("localhost");
      assertThat(small.body().string()).isEqualTo("version one");
      assertThat(large.body().string()).isEqualTo(TEN_KB.repeat(7));
    }
    assertThat(text(offline("https://fixture.invalid/small").header("Colour", "blue"))).isEmpty();
  }

  private Request.Builder offline(String url) {
    return request("/", OFFLINE).cacheUrlOverride(HttpUrl.get(url));
  }
}
