package dev.tern.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.cli.Outcome.Program;
import dev.tern.testing.ReceivedRequest;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each command gives the same requests, output, file and exit code as with the real curl. */
class SameAsCurlTest {
  private static final Pattern WORD = Pattern.compile("'([^']*)'|\\S+");

  @RegisterExtension final ScriptedServer server = new ScriptedServer().onRequest(this::answer);
  @RegisterExtension final ScriptedServer elsewhere = new ScriptedServer().onRequest(this::answer);
  @TempDir Path folder;

  @BeforeEach
  void writeFiles() throws IOException {
    Files.writeString(folder.resolve("lines.txt"), "a=1\r\nb=é\n");
    Files.write(folder.resolve("blob"), new byte[] {0, -1, '\r', '\n', 7});
    Files.writeString(folder.resolve("empty"), "");
    Files.writeString(folder.resolve("headers"), "X-One: 1\r\n\r\nX-Two: é\n");
  }

  private Reply answer(ReceivedRequest request) {
    String path = request.target();
    if (path.matches("/3[0-9][0-9]")) {
      return Reply.redirect(Integer.parseInt(path.substring(1)), "/next").body("moved");
    }
    if (request.method().equals("HEAD")) {
      return Reply.transcript("HTTP/1.1 200 OK\nContent-Length: 5");
    }
    return switch (path) {
      case "/404", "/500" -> Reply.status(Integer.parseInt(path.substring(1))).body("sorry");
      case "/204" -> Reply.status(204);
      case "/away" -> Reply.redirect(302, elsewhere.url("/next"));
      case "/loop" -> Reply.redirect(302, "/loop");
      case "/mail" -> Reply.redirect(302, "imap://127.0.0.1:" + server.port() + "/");
      case "/login" -> Reply.redirect(302, "/next").header("Set-Cookie", "id=7");
      case "/bytes" -> Reply.status(200).header("ETag", "\u00e4").body(new byte[] {0, -1, 10});
      case "/chunked" -> Reply.ok("in small pieces").chunked(4, "Checksum: 1");
      case "/old" -> Reply.transcript("HTTP/1.0 200 Fine\nA: b\n\nuntil the end").thenClose();
      case "/cut" -> Reply.transcript("HTTP/1.1 200 OK\nContent-Length: 9\n\nhalf").thenClose();
      case "/cut-chunks" ->
          Reply.transcript("HTTP/1.1 200 OK\nTransfer-Encoding: chunked\n\n2\r\nab\r\n")
              .thenClose();
      case "/negotiated" ->
          request.header("Accept-Encoding") == null
              ? Reply.ok("plain")
              : Reply.status(200).gzipBody("packed");
      default -> Reply.ok("hello").header("X-Reply", "1");
    };
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "URL",
        "HOST/a?b=c#d",
        "URL/one URL/two",
        "URL/404 URL/two -f",
        "URL/two URL/404 -f",
        "-i URL",
        "-I URL",
        "-i URL/204",
        "-i URL/bytes",
        "-i URL/chunked",
        "URL/chunked",
        "-i URL/old",
        "URL/404",
        "-f URL/404",
        "-fsS URL/500",
        "-fi URL/404",
        "URL/cut",
        "URL/cut-chunks",
        "URL/negotiated",
        "-i --compressed URL/negotiated",
        "-H 'Accept-Encoding: gzip' URL/negotiated",
        "-o DIR/out URL",
        "-io DIR/out URL",
        "-o DIR/out URL/204",
        "-fo DIR/out URL/404",
        "-o - URL",
        "-o DIR/out URL/one URL/two",
        "-o DIR/out URL/cut"
      })
  void output(String command) throws IOException {
    compare(command);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-X DELETE URL",
        "-XOPTIONS URL",
        "-X PUT -X PATCH -d a URL",
        "-X GET -d a=1 URL",
        "-H 'X-A: 1' -H 'X-A: 2' -H 'X-B: a=b; c' URL",
        "-H 'X-Empty;' URL",
        "-H Accept: -H User-Agent: URL",
        "-H 'Accept: text/html' -H 'Host: other.test' URL",
        "-H 'Connection: close' URL",
        "-H @DIR/headers URL",
        "-u user:pass:word URL",
        "-u user: URL",
        "http://us%40er:p%3Ass@HOST/",
        "-u a:b http://c:d@HOST/",
        "-u a:b -H 'Authorization: Bearer t' URL",
        "-b 'a=1; b=2' URL"
      })
  void methodsAndHeaders(String command) throws IOException {
    compare(command);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-d a=1 -d 'b=2 3' URL",
        "-d '' URL",
        "-d -s URL",
        "-da=1 URL",
        "-d '${user.home}' URL",
        "-d '\"a\"' URL",
        "-d @DIR/lines.txt URL",
        "-d @- URL",
        "-d @DIR/empty URL",
        "--data-binary @DIR/blob URL",
        "--data-binary @- URL",
        "--data-raw @me URL",
        "-d a --data-binary @DIR/lines.txt -d c URL",
        "--json '{\"a\":' --json 1} URL",
        "--json @DIR/lines.txt URL",
        "--json {} -H 'Accept: a/b' -X PUT URL",
        "-d a -H 'Content-Type: text/x' URL",
        "-d a -H Content-Type: URL",
        "-d abc -H 'Transfer-Encoding: chunked' URL",
        "-F a=1 -F 'b=two words' -F c= URL",
        "-F f=@DIR/lines.txt -F g=@DIR/blob URL",
        "-F f=@DIR/empty URL",
        "-F 'f=@DIR/blob;type=image/png;filename=a b.png' URL",
        "-F 'f=@DIR/blob;filename=a.html' URL",
        "-F f=<DIR/blob URL",
        "-F 'j={};type=application/json' URL",
        "-F 'q=\"a;type=b\"' URL",
        "-F f=@- URL",
        "-F a=1 -H 'Content-Type: multipart/form-data' URL",
        "-T DIR/blob URL/name",
        "-T DIR/lines.txt URL/folder/",
        "-T DIR/empty URL/a",
        "-T - URL/a",
        "-X POST -T DIR/blob URL/a",
        "-T DIR/blob -T DIR/lines.txt URL/a URL/b"
      })
  void bodies(String command) throws IOException {
    compare(command);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "URL/302",
        "-L URL/302",
        "-iL URL/301",
        "-IL URL/302",
        "-L URL/loop",
        "-L URL/mail",
        "-L -d a URL/301",
        "-L -d a URL/303",
        "-L -d a URL/307",
        "-L -F a=1 URL/308",
        "-L -T DIR/blob URL/301",
        "-L -T DIR/blob URL/303",
        "-L -X DELETE URL/302",
        "-L -u a:b URL/302",
        "-L -u a:b -H 'Cookie: c=d' -H 'X-Kept: 1' URL/away",
        "-L -H 'Authorization: Bearer t' URL/away",
        "-L http://a:b@HOST/302",
        "-L http://a:b@HOST/away",
        "-L URL/login",
        "-L -b '' URL/login",
        "-L -c DIR/jar URL/login"
      })
  void redirects(String command) throws IOException {
    compare(command);
  }

  @Test
  void theComparisonSeesADifference() throws IOException {
    assertThat(effects(Program.TERN, "-d a URL")).isNotEqualTo(effects(Program.CURL, "-d b URL"));
  }

  private void compare(String command) throws IOException {
    assertThat(effects(Program.TERN, command)).isEqualTo(effects(Program.CURL, command));
  }

  private String effects(Program program, String command) throws IOException {
    String[] arguments =
        WORD.matcher(command)
            .results()
            .map(word -> word.group(1) != null ? word.group(1) : word.group())
            .map(
                word ->
                    word.replace("URL", "http://HOST")
                        .replace("HOST", "127.0.0.1:" + server.port()))
            .map(word -> word.replace("DIR", folder.toString()))
            .toArray(String[]::new);
    int earlier = server.requests().size();
    int earlierElsewhere = elsewhere.requests().size();

    Outcome outcome =
        program.run(Map.of(), command.matches(".*(@-|-T -) .*") ? "piped\nin" : "", arguments);

    Path file = folder.resolve("out");
    String saved = Files.exists(file) ? Files.readString(file, ISO_8859_1) : "(no file)";
    Files.deleteIfExists(file);
    Stream<ReceivedRequest> requests =
        Stream.concat(
            server.requests().stream().skip(earlier),
            elsewhere.requests().stream().skip(earlierElsewhere));
    return "exit %d%n%s%nsaved %s%n%s"
        .formatted(
            outcome.exit(), outcome.out(), saved, requests.map(SameAsCurlTest::describe).toList());
  }

  /** Leaves out the order of headers, the programs' names and codings, Expect and the boundary. */
  private static String describe(ReceivedRequest request) {
    String type = String.valueOf(request.header("Content-Type"));
    String boundary = type.contains("boundary=") ? type.replaceAll(".*boundary=", "") : null;
    List<String> headers =
        request.headerLines().stream()
            .map(line -> line.replaceAll("^(User-Agent|Accept-Encoding):.*", "$1").strip())
            .filter(line -> boundary == null || !line.startsWith("Content-Length"))
            .filter(line -> !line.startsWith("Expect"))
            .sorted()
            .toList();
    String text = request.line() + headers + new String(request.body(), ISO_8859_1) + "\n";
    return boundary == null ? text : text.replace(boundary, "BOUNDARY");
  }
}
