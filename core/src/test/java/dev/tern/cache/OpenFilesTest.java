package dev.tern.cache;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.testing.Reply;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import okhttp3.Response;
import org.junit.jupiter.api.Test;

/** An entry changes while its file is open, which on Windows bars a rename or a deletion. */
class OpenFilesTest extends CacheFixture {
  private static final String LARGE = "0123456789".repeat(20_000);

  @Test
  void everyValidationKeepsTheEntry() throws IOException {
    seed("/", Reply.ok(LARGE).header("ETag", "\"1\""));
    server.onRequest(request -> Reply.status(304));

    for (int i = 0; i < 3; i++) {
      assertThat(get("/")).isEqualTo(LARGE);
    }
    assertThat(cache.hitCount()).isEqualTo(3);
    assertThat(files()).hasSize(1);
    assertThat(warnings).isEmpty();
  }

  @Test
  void readerKeepsTheOldBodyWhileANewOneReplacesIt() throws IOException {
    seed("/", fresh(LARGE));

    try (Response reading = call(request("/"))) {
      seed("/", fresh("new"), "Cache-Control: no-cache");
      assertThat(stored("/")).isEqualTo("new");
      assertThat(reading.body().string()).isEqualTo(LARGE);
    }
    assertThat(files()).hasSize(1);
  }

  @Test
  void entriesThatAreEvictedWhileTheyAreReadLeaveTheDisk() throws IOException {
    reopen(500_000);
    List<Response> reading = new ArrayList<>();
    for (int i = 0; i < 10; i++) {
      seed("/" + i, fresh(LARGE));
      reading.add(call(request("/" + i)));
    }
    for (Response response : reading) {
      assertThat(response.body().string()).isEqualTo(LARGE);
    }

    long onDisk = 0;
    for (Path file : files()) {
      onDisk += Files.size(file);
    }
    assertThat(cache.size()).isEqualTo(onDisk).isBetween(400_000L, 500_000L);
  }

  @Test
  void entryThatIsRemovedWhileItIsReadStaysRemoved() throws IOException {
    seed("/written", fresh(LARGE));
    seed("/evicted", fresh(LARGE));
    server.enqueue(Reply.status(204));

    try (Response written = call(request("/written"));
        Response evicted = call(request("/evicted"))) {
      text(request("/written").delete());
      cache.evictAll();
      seed("/written", fresh("again"));
      reopen(MAX_SIZE);

      assertThat(storedPaths()).containsExactly("/written");
      assertThat(stored("/written")).isEqualTo("again");
      assertThat(written.body().string()).isEqualTo(LARGE);
      assertThat(evicted.body().string()).isEqualTo(LARGE);
    }
  }

  @Test
  void entryThatAnotherProgramHoldsOpenStaysRemovedAndIsDeletedLater() throws IOException {
    seed("/", fresh("old"));
    server.enqueue(Reply.status(204));
    Path file = files().get(0);

    try (InputStream unused = new FileInputStream(file.toFile())) {
      text(request("/").delete());
      reopen(MAX_SIZE);
      assertThat(stored("/")).isNull();
    }
    cache.flush();

    assertThat(files()).isEmpty();
  }

  @Test
  void interruptDoesNotCostAnEntry() throws IOException {
    seed("/", fresh(LARGE));

    try (Response reading = call(request("/"))) {
      Thread.currentThread().interrupt();
      assertThat(reading.body().bytes()).hasSize(LARGE.length());
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }
}
