package dev.tern.cli;

import static dev.tern.cli.Outcome.tern;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tern.testing.ClosedPort;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class RecordingTest {
  @RegisterExtension final ScriptedServer server = new ScriptedServer();
  @TempDir Path folder;

  @Test
  void harHoldsEveryRequestWithoutItsCredentials() {
    server.enqueue(Reply.redirect(302, "/b"), Reply.ok("the answer"));
    Path har = folder.resolve("out.har");

    Outcome outcome =
        tern("--har", har.toString(), "-L", "-u", "me:hush", "-d", "a=1", server.url("/a"));

    outcome.printed("the answer");
    assertThat(outcome.err()).isEmpty();
    assertThat(har)
        .content(UTF_8)
        .containsSubsequence(
            "\"POST\"", "REDACTED", "\"a=1\"", "302", server.url("/b"), "the answer")
        .doesNotContain("hush", server.awaitRequest(0).header("Authorization"));
  }

  @Test
  void harHoldsAFailureAndLeavesItsExitCode() throws IOException {
    try (ClosedPort closed = new ClosedPort()) {
      Outcome outcome = tern("--har", "-", "http://127.0.0.1:" + closed.port());

      outcome.exitedWith(7);
      assertThat(outcome.out()).contains("\"_error\":\"java.net.ConnectException");
    }
  }

  @Test
  void harAndVerboseHideHeadersThatAreNamedLikeSecrets() {
    server.enqueue(Reply.redirect(302, "http://me:hush@127.0.0.1/"));

    Outcome outcome =
        tern(
            "-v",
            "--har",
            "-",
            "-H",
            "X-API-Key: hush",
            "-H",
            "Private-Token: hush hush",
            "-H",
            "Idempotency-Key: k7",
            server.url("/"));

    outcome.exitedWith(0);
    assertThat(outcome.out()).doesNotContain("hush").contains("X-API-Key", "k7");
    assertThat(outcome.err()).doesNotContain("hush").contains("X-API-Key: ***", "k7");
    assertThat(server.awaitRequest(0).header("X-API-Key")).isEqualTo("hush");
  }

  @Test
  void inspectServesTheCallUntilItIsStopped() throws Exception {
    server.enqueue(Reply.ok("the answer"));

    assertThat(inspect("har", "--inspect", server.url("/a"))).contains("the answer");
  }

  @Test
  void demoFillsThePageWithVariedTraffic() throws Exception {
    assertThat(inspect("calls", "demo", "--inspect"))
        .contains(
            "HTTP/2",
            "image/bmp",
            "text/event-stream",
            "websocket",
            "\"redirect\"",
            "\"retry\"",
            "\"hit\"",
            "pinning",
            "timeout")
        .doesNotContain("\"done\":false");
  }

  /** Runs a command until it offers its page, reads one path of that, and stops the command. */
  private static String inspect(String path, String... arguments) throws Exception {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Shell shell =
        new Shell(
            InputStream.nullInputStream(),
            OutputStream.nullOutputStream(),
            new PrintStream(err, true, UTF_8),
            Map.of(),
            false,
            false);
    FutureTask<Integer> command = new FutureTask<>(() -> Main.run(shell, arguments));
    Thread thread = new Thread(command);
    thread.start();
    try {
      await()
          .atMost(Duration.ofSeconds(60))
          .until(() -> command.isDone() || err.toString(UTF_8).contains("Ctrl-C"));
      Matcher page = Pattern.compile("inspector is at (\\S+)").matcher(err.toString(UTF_8));
      assertThat(page.find()).as(err.toString(UTF_8)).isTrue();
      assertThat(err.toString(UTF_8)).contains(page.group(1) + "#1\n");
      return tern(page.group(1) + path).out();
    } finally {
      thread.interrupt();
      assertThat(command.get()).isZero();
    }
  }

  @Test
  void harAndVerboseHideTheLoginOfALocationWithNoScheme() {
    server.enqueue(Reply.redirect(302, "//me:hush@127.0.0.1/"));

    Outcome outcome = tern("-v", "--har", "-", server.url("/"));

    assertThat(outcome.out()).contains("//REDACTED@127.0.0.1/").doesNotContain("hush");
    assertThat(outcome.err()).contains("//***@127.0.0.1/").doesNotContain("hush");
  }
}
