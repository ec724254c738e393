package dev.tern.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tern.testing.Prerequisites;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import okhttp3.Response;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Other processes write to the directory: they are killed, run side by side or run out of room. */
class ProcessesTest extends CacheFixture {
  private static final int KILLS = Integer.getInteger("tern.cache.kills", 6);
  private static final int SIGKILL_STATUS = OS.WINDOWS.isCurrentOs() ? 1 : 128 + 9;

  @TempDir Path logs;

  private final List<Process> started = new ArrayList<>();

  @BeforeEach
  void serveVersions() {
    AtomicInteger versions = new AtomicInteger();
    server.onRequest(request -> WritingProcess.answer(request, versions.incrementAndGet()));
  }

  @AfterEach
  void endProcesses() {
    started.forEach(process -> process.destroyForcibly().onExit().join());
  }

  @Test
  @Timeout(value = 30, unit = TimeUnit.MINUTES)
  void killedWriterLosesNothingThatItHadStored() throws Exception {
    Random random = new Random(1);
    Map<String, Integer> acknowledged = new HashMap<>();
    int killsDuringAWrite = 0;
    for (int round = 0; round < KILLS; round++) {
      Process writer = start(command(100 * MAX_SIZE, round, Integer.MAX_VALUE));
      try (BufferedReader output = writer.inputReader()) {
        for (int calls = 1 + random.nextInt(40); calls > 0; calls--) {
          acknowledge(output.readLine(), acknowledged);
        }
        // Picks the moment within a call. The handle's method leaves the output readable.
        LockSupport.parkNanos(random.nextInt(5_000_000));
        writer.toHandle().destroyForcibly();
        assertThat(writer.waitFor()).as(errors()).isEqualTo(SIGKILL_STATUS);
        output.lines().forEach(line -> acknowledge(line, acknowledged));
      }
      killsDuringAWrite += drafts().isEmpty() ? 0 : 1;

      reopen(100 * MAX_SIZE);
      Map<String, Integer> found = verifyEntries();
      acknowledged.forEach(
          (path, version) -> assertThat(found.get(path)).as(path).isGreaterThanOrEqualTo(version));
      assertThat(drafts()).isEmpty();
    }
    assertThat(errors()).isEmpty();
    System.out.println(killsDuringAWrite + " of " + KILLS + " kills left a half-written file");
  }

  @Test
  void twoProcessesWriteAndEvictInOneDirectory() throws Exception {
    long maxSize = 1_500_000;
    List<Process> writers =
        List.of(start(command(maxSize, 1, 150)), start(command(maxSize, 2, 150)));

    for (Process writer : writers) {
      assertThat(writer.inputReader().lines()).as(errors()).hasSize(300);
      assertThat(writer.waitFor()).as(errors()).isZero();
    }

    reopen(maxSize);
    assertThat(verifyEntries()).isNotEmpty();
    assertThat(errors()).doesNotContain("Discarding");
    assertThat(files().stream().mapToLong(file -> file.toFile().length()).sum())
        .isLessThanOrEqualTo(maxSize);
  }

  @Test
  void openingLeavesAnotherProcessesWriteAloneUntilItDies() throws Exception {
    String head = "HTTP/1.1 200 OK\nETag: 1\nContent-Length: 300000\n\n";
    server.onEveryConnection(peer -> peer.readRequest().reply(head + "x".repeat(200_000)).stall());
    Process writer = start(command(MAX_SIZE, 1, 1));
    await()
        .atMost(30, TimeUnit.SECONDS)
        .until(() -> drafts().stream().filter(file -> file.toFile().length() > 0).count() == 2);

    cache.initialize();

    assertThat(drafts()).hasSize(2);

    writer.destroyForcibly().waitFor();
    reopen(MAX_SIZE);
    cache.initialize();
    assertThat(drafts()).isEmpty();
  }

  /** A limit on the size of files makes writes fail part-way, as a full disk does. */
  @Test
  @DisabledOnOs(OS.WINDOWS)
  void writesThatFailForLackOfRoomFailNoCall() throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Prerequisites.program("sh").toString());
    command.addAll(List.of("-c", "ulimit -f 200 && exec \"$@\"", "sh"));
    command.addAll(command(MAX_SIZE, 1, 30));
    Process writer = start(command);

    assertThat(writer.inputReader().lines()).hasSize(60);
    assertThat(writer.waitFor()).as(errors()).isZero();
    assertThat(errors()).contains("Cannot store a response");
    assertThat(drafts()).isEmpty();
    assertThat(verifyEntries()).isNotEmpty();
  }

  private List<String> command(long maxSize, int seed, int calls) {
    return WritingProcess.command(directory, maxSize, server.url(""), seed, calls);
  }

  private Process start(List<String> command) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command);
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    builder.redirectError(ProcessBuilder.Redirect.appendTo(logs.resolve("errors").toFile()));
    Process process = builder.start();
    started.add(process);
    return process;
  }

  private String errors() {
    try {
      return Files.readString(logs.resolve("errors"));
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  private void acknowledge(String line, Map<String, Integer> acknowledged) {
    assertThat(line).as(this::errors).isNotNull();
    String[] words = line.split(" ", 2);
    acknowledged.put(words[0], Integer.valueOf(words[1]));
  }

  /** Returns the version of each entry. No file may be damaged. */
  private Map<String, Integer> verifyEntries() throws IOException {
    Map<String, Integer> versions = new HashMap<>();
    for (String path : storedPaths()) {
      try (Response response = call(request(path, OFFLINE))) {
        assertThat(response.code()).as(path).isEqualTo(200);
        versions.put(path, WritingProcess.verify(response));
      }
    }
    assertThat(warnings).isEmpty();
    return versions;
  }

  private List<Path> drafts() throws IOException {
    return files().stream().filter(file -> !file.toString().endsWith(".tern")).toList();
  }
}
