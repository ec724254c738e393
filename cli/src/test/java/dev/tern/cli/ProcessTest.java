package dev.tern.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tern.testing.Prerequisites;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** What shows only in a process of its own. It has a small heap, and no host name resolves. */
class ProcessTest {
  private static final int LARGER_THAN_THE_HEAP = 48 << 20;

  @RegisterExtension final ScriptedServer server = new ScriptedServer();
  @TempDir Path folder;

  @Test
  void namesThatDoNotResolve() throws IOException {
    String url = server.url("/");

    run("nowhere.invalid").failed(6, "host: nowhere.invalid");
    run("-x", "nowhere.invalid", url).failed(5, "proxy: nowhere.invalid");
    run("-x", "socks5://nowhere.invalid", url).failed(5, "proxy: nowhere.invalid");
  }

  @Test
  void theWaitBeforeARetryIsNotTimeSpentConnecting() throws IOException {
    // A second wait would be longer than the limit on connecting, whatever its jitter.
    Outcome outcome = run("-sS", "--retry", "2", "--connect-timeout", "0.7", "nowhere.invalid");

    outcome.failed(6, "host: nowhere.invalid");
  }

  @Test
  void stoppingACommandKeepsTheOldFileAndSavesItsCookiesAndTraffic() throws Exception {
    server.onConnection(
        peer ->
            peer.readRequest()
                .reply("HTTP/1.1 200 OK\nSet-Cookie: a=1\nContent-Length: 9\n\nhalf")
                .stall());
    Path old = Files.writeString(folder.resolve("out"), "precious");
    Process process =
        command("-#", "-o", "out", "-c", "jar", "--har", "har", server.url("/")).start();
    try {
      assertThat(process.getErrorStream().read()).as("the progress bar").isEqualTo('\r');
      await().until(() -> folder.toFile().list().length == 3);

      process.toHandle().destroy();
      process.waitFor();
    } finally {
      process.destroyForcibly();
    }

    assertThat(old).hasContent("precious");
    assertThat(folder.resolve("jar")).content().contains("\ta\t1");
    assertThat(folder.resolve("har")).content().contains("\"half\"", "Incomplete");
    assertThat(folder.toFile().list()).containsOnly("hosts", "out", "jar", "har");
  }

  @Test
  void bodiesStreamBothWays() throws IOException {
    server.onConnection(
        peer ->
            peer.readHead()
                .readBody(OutputStream.nullOutputStream())
                .reply(Reply.transcript("HTTP/1.1 200 OK\nContent-Length: " + LARGER_THAN_THE_HEAP))
                .write(new byte[LARGER_THAN_THE_HEAP]));
    try (RandomAccessFile file = new RandomAccessFile(folder.resolve("up").toFile(), "rw")) {
      file.setLength(LARGER_THAN_THE_HEAP);
    }

    run("-F", "file=@up", "-o", "down", server.url("/")).printed("");

    assertThat(folder.resolve("down")).hasSize(LARGER_THAN_THE_HEAP);
  }

  @Test
  void maxTimeEndsAnUploadFromASilentPipe() throws Exception {
    server.onEveryConnection(peer -> peer.awaitHangUp());

    Process process = command("-m", "1", "-T", "-", server.url("/a")).start();
    try {
      assertThat(process.waitFor()).isEqualTo(28);
    } finally {
      process.destroyForcibly();
    }
  }

  @Test
  void anUnusableCacheIsOnlyAWarning() throws IOException {
    server.enqueue(Reply.ok("fine").header("Cache-Control", "max-age=60"));
    Files.createFile(folder.resolve("file"));

    Outcome outcome = run("--cache", "file/cache", server.url("/"));

    outcome.printed("fine");
    assertThat(outcome.err().lines())
        .isNotEmpty()
        .allMatch(line -> line.startsWith("tern: warning: ") && !line.contains("Exception"));
  }

  private Outcome run(String... arguments) throws IOException {
    return Outcome.of(command(arguments), "");
  }

  private ProcessBuilder command(String... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(Prerequisites.java().toString(), "-Xmx24m", "-XX:TieredStopAtLevel=1"));
    command.add("-Djdk.net.hosts.file=" + Files.writeString(folder.resolve("hosts"), ""));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of(arguments));
    ProcessBuilder process = new ProcessBuilder(command).directory(folder.toFile());
    process.environment().clear();
    return process;
  }
}
