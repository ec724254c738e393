package dev.tern.cli;

import static dev.tern.cli.Outcome.tern;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.cli.Outcome.Program;
import dev.tern.testing.ClosedPort;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import dev.tern.testing.SilentPort;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What goes wrong gets one line that names the cause, and curl's exit code. */
class MistakesTest {
  @RegisterExtension final ScriptedServer server = new ScriptedServer();
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -s                           |  2 | No URL given
          --nonsense URL               |  2 | Unknown option --nonsense
          -s --token=hunter2 URL       |  2 | Unknown option --token;
          -sUme:hunter2 URL            |  2 | Unknown option -U;
          -s=hunter2 URL               |  2 | Unknown option
          demo -o out                  |  2 | 'tern demo' does not take --output
          --user=me:hunter2 URL        |  2 | Put a space between --user and its value
          URL -H                       |  2 | --header
          -m soon URL                  |  2 | expected seconds
          -m -1 URL                    |  2 | expected seconds
          --retry many URL             |  2 | expected a whole number
          --limit-rate 1X URL          |  2 | 200K
          -C end URL                   |  2 | -C takes a number
          -C - -d a URL                |  2 | -C resumes downloads
          -d a -F b=c URL              |  2 | one kind of body
          -I -d a URL                  |  2 | HEAD
          -X HEAD -d a URL             |  2 | HEAD
          -X GÉT URL                   |  2 | in method
          -H hunter2 URL               |  2 | Name: value
          -F name URL                  |  2 | NAME=VALUE
          -F a=b;type=text URL         |  2 | text/plain
          -d \ufffd URL                |  2 | Argument 2 is not text
          -o a -o b URL                |  2 | more -o files than URLs
          --key DIR/junk URL           |  2 | --key needs --cert
          --cache DIR/junk URL         |  2 | takes a folder
          -x ftp://u:hunter2@HOST URL  |  5 | scheme
          -x http://u:hunter2@:x URL   |  5 | proxy
          gopher://HOST/               |  1 | Protocol "gopher"
          http://u:hunter2@127.0.0.1:x |  3 | port
          http://u:hunter2/x@HOST/     |  3 | percent-encoded
          u:hunter2#x@HOST             |  3 | percent-encoded
          http://                      |  3 | host
          -d @DIR/absent URL           | 26 | absent: No such file
          --json @DIR URL              | 26 | Is a directory
          -F f=@DIR/absent URL         | 26 | absent: No such file
          -T DIR/absent URL            | 26 | absent: No such file
          -H @DIR/junk URL             |  2 | junk, line 1
          -b DIR/junk URL              | 26 | line 1
          --cacert DIR/absent URL      | 77 | absent
          --cacert DIR/junk URL        | 77 | junk
          --cert DIR/junk URL          | 58 | junk
          --pinnedpubkey sha256//a URL | 90 | Base64
          --pinnedpubkey DIR/junk URL  | 90 | junk
          """)
  void aMistakeStopsTheCommandBeforeItSendsAnything(String command, int exit, String message)
      throws IOException {
    Files.writeString(folder.resolve("junk"), "not what it should be\n");
    String[] arguments = command.split(" ", -1);
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] =
          arguments[i]
              .replace("URL", server.url("/"))
              .replace("HOST", "127.0.0.1:" + server.port())
              .replace("DIR", folder.toString());
    }

    Outcome outcome = tern(arguments);

    outcome.failed(exit, message);
    assertThat(outcome.err()).doesNotContain("hunter2");
    assertThat(outcome.out()).isEmpty();
    assertThat(server.connectionCount()).isZero();
  }

  @Test
  void aHeaderCannotSmuggleAnother() {
    tern("-H", "A: 1\r\nB: 2", server.url("/")).failed(2, "line break");
    tern("-b", "a=1\r\nB: 2", server.url("/")).failed(2, "Cookie");
  }

  @Test
  void aRefusedConnection() throws IOException {
    try (ClosedPort closed = new ClosedPort()) {
      String url = "127.0.0.1:" + closed.port();

      bothFail(7, "127.0.0.1 port " + closed.port() + ": Connection refused", url);
      assertThat(tern("-s", url)).isEqualTo(new Outcome(7, "", ""));
      tern("-sS", url).failed(7, "refused");
    }
  }

  @Test
  void aServerThatHangsUp() {
    server.onEveryConnection(peer -> peer.readRequest().close());

    bothFail(52, "Empty reply", server.url("/"));
  }

  @Test
  void aServerThatResets() {
    server.onEveryConnection(peer -> peer.readRequest().reset());

    bothFail(56, "reset", server.url("/"));
  }

  @Test
  void aMalformedLength() {
    server.onRequest(
        request -> Reply.transcript("HTTP/1.1 200 OK\nContent-Length: -x\nContent-Length: 1, 2"));

    bothFail(8, "Content-Length", server.url("/"));
  }

  @Test
  void aDamagedGzipBody() {
    server.onRequest(
        request -> Reply.ok("this is no gzip stream").header("Content-Encoding", "gzip"));

    bothFail(61, "gzip", "--compressed", server.url("/"));
  }

  @Test
  void aGzipBodyThatIsDamagedAfterItsHeader() {
    byte[] gzip = Reply.gzip(new byte[100]);
    gzip[10] = (byte) 0xff;
    server.onRequest(request -> Reply.status(200).body(gzip).header("Content-Encoding", "gzip"));

    bothFail(61, "gzip", "--compressed", server.url("/"));
  }

  @Test
  void aServerCannotWriteControlCharactersIntoAMessage() {
    server.onEveryConnection(peer -> peer.readRequest().write("\u001b[2Jhello\r\n\r\n").close());

    Outcome outcome = tern(server.url("/"));

    outcome.failed(8, "hello");
    assertThat(outcome.err()).doesNotContain("\u001b");
  }

  @Test
  void aServersHeadersCannotSteerATerminal() {
    Reply reply = Reply.transcript("HTTP/1.1 200 \u001b[1mOK\nX: a\u001b[2J\tb\nContent-Length: 0");
    server.onRequest(request -> reply);

    Outcome outcome = tern(Map.of(), "", true, true, "-vi", server.url("/"));

    outcome.printed("HTTP/1.1 200 ?[1mOK\r\nX: a?[2J\tb\r\nContent-Length: 0\r\n\r\n");
    assertThat(outcome.err()).contains("X: a?[2J\tb").doesNotContain("\u001b");
    assertThat(tern("-i", server.url("/")).out()).contains("X: a\u001b[2J\tb");
  }

  @Test
  @Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void verbosePrintsAHeaderThatIsAllBlanks() {
    String value = "a" + " ".repeat(250_000) + "b";
    server.enqueue(Reply.ok("").header("X", value));

    assertThat(tern("-v", server.url("/")).err()).contains(value);
  }

  @Test
  void maxTimeCoversTheBody() {
    server.onEveryConnection(
        peer -> peer.readRequest().reply("HTTP/1.1 200 OK\nContent-Length: 9\n\nhalf").stall());

    bothFail(28, "timed out", "-m", "0.3", server.url("/"));
  }

  @Test
  void connectTimeoutCoversConnectingAndTheHandshake() throws IOException {
    server.onEveryConnection(peer -> peer.stall());
    try (SilentPort silent = new SilentPort()) {
      bothFail(28, "Connecting to", "--connect-timeout", "0.1", "127.0.0.1:" + silent.port());
    }
    bothFail(28, "Connecting to", "--connect-timeout", ".1", "https://127.0.0.1:" + server.port());
  }

  @Test
  void aPipeCannotBeUploadedTwice() {
    server.enqueue(Reply.redirect(307, "/next"));

    Program.TERN.run(Map.of(), "once", "-L", "-T", "-", server.url("/a")).failed(65, "pipe");
    assertThat(server.requests()).hasSize(1);
  }

  @Test
  void binaryOutputStaysOffATerminalUnlessAskedFor() {
    server.onRequest(request -> Reply.status(200).body(new byte[] {'a', 0}));

    tern(Map.of(), "", true, true, server.url("/")).failed(23, "-o FILE");
    tern(Map.of(), "", true, true, "-o", "-", server.url("/")).printed("a\0");
  }

  private static void bothFail(int exit, String message, String... arguments) {
    tern(arguments).failed(exit, message);
    Program.CURL.run(arguments).exitedWith(exit);
  }
}
