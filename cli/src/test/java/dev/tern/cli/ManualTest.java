package dev.tern.cli;

import static dev.tern.cli.Outcome.tern;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.testing.Prerequisites;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/** docs/cli.md, the help and the demo tell the truth. */
class ManualTest {
  private final String manual =
      Files.readString(Prerequisites.projectRoot().resolve("docs/cli.md"));
  private final List<String> flags =
      new CommandLine(new Options())
          .getCommandSpec().options().stream()
              .flatMap(option -> Arrays.stream(option.names()))
              .toList();

  ManualTest() throws IOException {}

  @Test
  void theManualAndTheHelpListEveryFlag() {
    List<String> listed =
        matches("(?m)^\\| (`-[^|]*)").stream()
            .flatMap(cell -> matches(cell, "`(-[^` ]+)").stream())
            .toList();

    assertThat(listed).containsExactlyInAnyOrderElementsOf(flags);
    assertThat(tern("--help").out()).contains(flags);
  }

  @Test
  void theManualListsEveryExitCode() {
    assertThat(matches("(?m)^\\| ([1-9][0-9]*) \\|"))
        .isEqualTo(Arrays.stream(Exit.values()).map(exit -> String.valueOf(exit.code)).toList());
  }

  @Test
  void theManualsExamplesAreWellFormed() throws Failure {
    List<String> examples = matches("(?m)^\\./tern (-.*?)(?: +#.*)?$");
    assertThat(examples).isNotEmpty();
    for (String example : examples) {
      Options options = new Options();
      options.parse(matches(example, "('[^']*'|\\S+)").toArray(String[]::new));
      options.check();
      assertThat(options.urls).as(example).singleElement().asString().startsWith("http");
    }
  }

  @Test
  void theVersionIsTheLibrarys() {
    try (ScriptedServer server = new ScriptedServer().enqueue(Reply.ok(""))) {
      tern(server.url("/")).exitedWith(0);

      tern("-V").printed(server.requests().get(0).header("User-Agent").replace('/', ' ') + "\n");
    }
  }

  @Test
  void theDemoShowsWhatEachCallDid() {
    Outcome demo = tern("demo");

    demo.exitedWith(0);
    assertThat(demo.out())
        .containsSubsequence(
            "> POST /orders on connection 1",
            "Signed in as visitor=arctic",
            "[Content-Encoding: gzip]\n  = 200 from the network: All terns accounted for",
            "< HTTP/1.1 503",
            "Ready now",
            "a cache hit\n  = 200 from the cache: High water",
            "< HTTP/1.1 304",
            "from the cache, revalidated: The colony is back",
            "over TLSv1.3: Hello");
  }

  private List<String> matches(String regex) {
    return matches(manual, regex);
  }

  private static List<String> matches(String text, String regex) {
    return Pattern.compile(regex).matcher(text).results().map(match -> match.group(1)).toList();
  }
}
