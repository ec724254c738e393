package dev.tern.dex;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Runs what R8 leaves of an app, through each use of reflection and each bundled resource. */
class ShrunkAppTest {
  /** The most that an app may ask for. */
  private static final String[] RENAME_ALL = {"-repackageclasses", "-adaptresourcefilenames"};

  private static final List<String> TOUR =
      List.of("xn--bcher-kva.co.uk", "cookie null", "network fresh", "cache fresh", "timed out");

  @RegisterExtension final ScriptedServer server = new ScriptedServer();
  @TempDir Path folder;

  @Test
  void withoutKotlin() throws Exception {
    App app = new App(folder, "JavaTour", Jars.PLAIN.all()).shrink(RENAME_ALL);
    scriptTheTour();

    assertThat(app.run(server.url("/")))
        .startsWith(TOUR.toArray(String[]::new))
        .endsWith("Accept=text/plain", "h2 secure", "page true");
  }

  @Test
  void withKotlin() throws Exception {
    App app = new App(folder, "KotlinTour", Jars.KOTLIN.core()).shrink(RENAME_ALL);
    scriptTheTour();
    server.onConnection(
        peer ->
            peer.readRequest()
                .write("HTTP/1.1 101 OK\r\nConnection: upgrade\r\nUpgrade: lines\r\n\r\nraw\n")
                .awaitHangUp());

    assertThat(app.run(server.url("/")))
        .startsWith(TOUR.toArray(String[]::new))
        .endsWith("Accept=text/plain", "raw");
  }

  private void scriptTheTour() {
    server.onConnection(
        peer ->
            peer.readRequest()
                .reply(Reply.ok("fresh").header("Cache-Control", "max-age=600"))
                .readRequest()
                .awaitHangUp());
  }
}
