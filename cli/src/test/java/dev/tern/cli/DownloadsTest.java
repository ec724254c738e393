package dev.tern.cli;

import static dev.tern.cli.Outcome.tern;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.cli.Outcome.Program;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Resuming, retrying, limiting and showing progress. */
class DownloadsTest {
  @RegisterExtension final ScriptedServer server = new ScriptedServer();
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void aCutDownloadResumesWhereItEnded(Program program) {
    server.enqueue(
        Reply.transcript("HTTP/1.1 200 OK\nContent-Length: 10\n\n0123").thenClose(),
        Reply.status(206).header("Content-Range", "bytes 4-9/10").body("456789"),
        Reply.status(416).header("Content-Range", "bytes */10").body("nothing there"));
    Path file = folder.resolve("file");
    String[] command = {"-C", "-", "-o", file.toString(), server.url("/")};

    program.run(command).exitedWith(18);
    program.run(command).exitedWith(0);
    program.run(command).exitedWith(0);

    assertThat(file).hasContent("0123456789");
    assertThat(server.requests())
        .extracting(r -> r.header("Range"))
        .containsExactly(null, "bytes=4-", "bytes=10-");
  }

  @ParameterizedTest
  @CsvSource({
    "200, X: y, sent no range",
    "404, X: y, answered 404",
    "206, Content-Range: bytes 2-9/10, does not start at byte 4",
    "206, X: y, does not start at byte 4",
    "416, Content-Range: bytes */3, the server's has 3"
  })
  void nothingButTheRightRangeIsAppended(int code, String header, String message)
      throws IOException {
    String[] field = header.split(": ", 2);
    server.enqueue(Reply.status(code).header(field[0], field[1]).body("23456789"));
    Path file = Files.writeString(folder.resolve("file"), "0123");

    tern("-C", "-", "-o", file.toString(), server.url("/")).failed(33, message);

    assertThat(file).hasContent("0123");
  }

  @Test
  void retryPrintsOnlyTheLastAnswer() {
    server.enqueue(Reply.status(503).body("busy"), Reply.ok("done"));

    Outcome outcome = tern("--retry", "1", server.url("/"));

    outcome.printed("done");
    assertThat(outcome.err()).contains("attempt 2 of 2", "503");
  }

  @Test
  void retryNeverRepeatsAPostThatArrived() {
    server.enqueue(Reply.status(503).body("busy"));

    tern("--retry", "3", "-d", "pay=10", server.url("/")).printed("busy");

    assertThat(server.requests()).hasSize(1);
  }

  @Test
  void limitRateHoldsBackBothDirections() {
    String content = "x".repeat(100_000);
    server.onRequest(request -> Reply.ok(request.method().equals("GET") ? content : ""));

    tern("--limit-rate", "1k", "-m", "0.3", server.url("/")).failed(28, "timed out");
    tern("--limit-rate", "1k", "-m", "0.3", "-d", content, server.url("/")).failed(28, "timed out");
    tern("--limit-rate", "1G", server.url("/")).printed(content);
  }

  @Test
  void progressShowsOnlyWhereItDisturbsNothing() {
    server.onRequest(request -> Reply.ok("body"));
    String url = server.url("/");

    assertThat(tern(Map.of(), "", false, true, "-d", "a", url).err())
        .matches("(?s)\rup +#{40} 100.0% .*\n\rdown #{40} 100.0% +4 B .*\n");
    assertThat(tern("-#", url).err()).contains("100.0%");
    assertThat(tern(url).err()).isEmpty();
    assertThat(tern(Map.of(), "", false, true, "-s", url).err()).isEmpty();
    assertThat(tern(Map.of(), "", true, true, url).err()).isEmpty();
  }

  @Test
  void theBarCountsWhatWasThereAndRedrawsTenTimesASecondAtMost() {
    ByteArrayOutputStream terminal = new ByteArrayOutputStream();
    AtomicLong now = new AtomicLong();
    try (ProgressBar bar =
        new ProgressBar(new PrintStream(terminal, true, UTF_8), 1024, now::get)) {
      now.set(1_000_000_000);
      bar.received(1024, 3072);
      bar.received(1025, 3072);
    }

    assertThat(terminal.toString(UTF_8)).matches("\rdown #{20} +50.0% +2.0 KiB +1.0 KiB/s\\R");
  }
}
