package dev.tern.libraries;

import static dev.tern.libraries.ClassPaths.join;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A cache that is given an Okio file system keeps its entries there, and nowhere else. */
class FileSystemCacheTest {
  @RegisterExtension
  final ScriptedServer server =
      new ScriptedServer()
          .onRequest(
              request -> {
                String[] path = request.target().split("/", -1);
                Reply reply =
                    request.header("If-None-Match") != null
                        ? Reply.status(304)
                        : Reply.ok(text(Integer.parseInt(path[1])));
                return reply.header("ETag", "\"1\"").header("Cache-Control", "max-age=" + path[2]);
              });

  @TempDir Path folder;

  private static String text(int size) {
    return "a secret, ".repeat(size / 10 + 1).substring(0, size);
  }

  private static String seen(String how, String body) {
    return how + " " + body.length() + " " + body.hashCode();
  }

  private List<String> run(List<Path> library, String files, String directory, String steps)
      throws Exception {
    String url = server.url("/").replaceAll("/$", "");
    String place = folder.resolve(directory).toString();
    return ClassPaths.run(
        join(library, ClassPaths.withKotlin()), "FileSystemsApp", files, url, place, steps);
  }

  private List<String> onTern(String files, String steps) throws Exception {
    return run(ClassPaths.ternForKotlin(), files, "cache", steps);
  }

  /** The strict one, like Windows, neither moves nor deletes a file that is open. */
  @ParameterizedTest
  @ValueSource(strings = {"strict", "unix", "scrambled", "system"})
  void storesValidatesReopensAndEvictsAsOkHttpDoes(String files) throws Exception {
    String steps =
        "where /0/60 /0/60 /10/60 /10/60 /65536/60 /65536/60 /131072/60 /131072/60 reopen /10/60"
            + " /131072/60 evictAll urls /10/60 /400000/60 urls";

    assertThat(onTern(files, steps))
        .contains("true true", seen("hit 200", text(131072)))
        // OkHttp cannot reopen its own journal on the strict one.
        .isEqualTo(run(ClassPaths.okHttp(), files.replace("strict", "unix"), "theirs", steps));
    assertThat(Files.exists(folder.resolve("cache"))).isEqualTo(files.matches("scrambled|system"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"strict", "unix"})
  void largeEntryIsReplacedWhileItIsBeingRead(String files) throws Exception {
    String body = text(200_000);

    assertThat(onTern(files, "/200000/0 /200000/0 /200000/0 reopen /200000/0 files"))
        .containsExactly(
            seen("miss 200", body),
            seen("validated 200", body),
            seen("validated 200", body),
            seen("validated 200", body),
            "1 files");
  }

  @ParameterizedTest
  @ValueSource(strings = {"strict", "unix"})
  void racingCallsGetWholeBodiesAndLeaveNoStrayFile(String files) throws Exception {
    assertThat(onTern(files, "race evictAll files")).containsExactly("0 files");
  }

  @Test
  void leastRecentlyUsedMakesWayAndARangeIsServed() throws Exception {
    assertThat(onTern("strict", "/200000/60 /200001/60 tail/200000/60 /200002/60 urls files"))
        .endsWith(
            seen("hit 206", text(200_000).substring(130_000)),
            seen("miss 200", text(200_002)),
            "[/200000/60, /200002/60] within the limit: true",
            "2 files");
  }

  @Test
  void responseThatIsTooLargeLeavesNoFile() throws Exception {
    assertThat(onTern("strict", "/10/60 drop/9000000/60 files")).endsWith("1 files");
  }

  @ParameterizedTest
  @ValueSource(strings = {"cut", "flip"})
  void damagedEntryIsAMiss(String damage) throws Exception {
    assertThat(onTern("strict", "/5000/60 /200000/60 " + damage + " /5000/60 /200000/60"))
        .filteredOn(line -> line.matches("(miss|hit) .*"))
        .endsWith(seen("miss 200", text(5000)), seen("miss 200", text(200_000)))
        .hasSize(4);
  }

  @Test
  void whatOkHttpLeftOnAnEncryptingFileSystemIsTakenOverAndStaysEncrypted() throws Exception {
    run(ClassPaths.okHttp(), "scrambled", "cache", "/10/60 /200000/60");

    assertThat(onTern("scrambled", "offline/10/60 offline/200000/60 urls files"))
        .startsWith(seen("hit 200", text(10)), seen("hit 200", text(200_000)))
        .endsWith("2 files");
    try (Stream<Path> stored = Files.list(folder.resolve("cache"))) {
      assertThat(stored)
          .hasSize(2)
          .allSatisfy(file -> assertThat(file).content(ISO_8859_1).doesNotContain("secret"));
    }
  }

  @Test
  void bothStoresReadEachOthersFiles() throws Exception {
    onTern("system", "/10/60 /200000/60");
    onTern("forwarded", "/200001/60");

    for (String files : List.of("system", "forwarded")) {
      assertThat(onTern(files, "offline/10/60 offline/200000/60 offline/200001/60"))
          .hasSize(3)
          .allMatch(line -> line.startsWith("hit 200"));
    }
  }
}
