package dev.tern.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.testing.Prerequisites;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The {@code tern} script, in a miniature checkout where Maven and Java are scripts too. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  @TempDir Path folder;
  private Path checkout;
  private Path source;

  @BeforeEach
  void layOut() throws IOException {
    checkout = folder.resolve("my checkout");
    for (String module : List.of("core", "cli", "addons/tls")) {
      Files.createDirectories(checkout.resolve(module + "/src/main"));
      Files.createFile(checkout.resolve(module + "/pom.xml"));
    }
    Files.createFile(checkout.resolve("pom.xml"));
    source = Files.writeString(checkout.resolve("core/src/main/Source"), "one");
    script(checkout.resolve("tern"), Files.readString(Prerequisites.projectRoot().resolve("tern")));
    script(
        folder.resolve("bin/mvn"),
        "#!/bin/sh\necho noise; cat; cp core/src/main/Source cli/target/tern.jar || { echo '[ERROR] broken'; exit 1; }");
    script(
        folder.resolve("bin/java"),
        "#!/bin/sh\nwhile [ \"$1\" != -jar ]; do shift; done; cat \"$2\" -; shift 2; printf '[%s]' \"$@\"; exit 7");
    Files.createSymbolicLink(folder.resolve("link"), Path.of("my checkout/tern"));
    try (Stream<Path> files = Files.walk(checkout)) {
      for (Path file : files.toList()) {
        Files.setLastModifiedTime(file, FileTime.fromMillis(1_000_000));
      }
    }
  }

  @Test
  void buildsOnFirstUseAndSaysSoOnlyOnStandardError() {
    Outcome first = launch(" input", "a b", "");

    assertThat(first.out()).isEqualTo("one input[a b][]");
    assertThat(first.err()).hasLineCount(1).contains("building on first use");
    assertThat(launch("", "c")).isEqualTo(new Outcome(7, "one[c]", ""));
  }

  @Test
  void buildsAgainWhenASourceChanges() throws IOException {
    launch("");
    Files.setLastModifiedTime(
        checkout.resolve("cli/target/launcher/tern.jar"), FileTime.fromMillis(2_000_000));
    Files.setLastModifiedTime(
        checkout.resolve("cli/target/tern.jar"), FileTime.fromMillis(2_000_000));
    Files.writeString(source, "two");

    Outcome outcome = launch("", "a");

    assertThat(outcome.out()).isEqualTo("two[a]");
    assertThat(outcome.err()).contains("building again");
  }

  @Test
  void usesAJarThatMavenHasJustBuilt() throws IOException {
    Files.createDirectories(checkout.resolve("cli/target"));
    Files.writeString(checkout.resolve("cli/target/tern.jar"), "built");

    assertThat(launch("", "a")).isEqualTo(new Outcome(7, "built[a]", ""));
  }

  @Test
  void aFailedBuildIsReportedAndTriedAgainNextTime() throws IOException {
    Files.delete(source);

    Outcome failed = launch("");
    Files.writeString(source, "mended");

    failed.exitedWith(2);
    assertThat(failed.err()).contains("[ERROR] broken", "build.log");
    assertThat(launch("", "a").out()).isEqualTo("mended[a]");
  }

  @Test
  void aFileSystemWithoutLinksIsReported() throws IOException {
    script(folder.resolve("bin/ln"), "#!/bin/sh\nexit 1");

    Outcome outcome = launch("");

    outcome.exitedWith(2);
    assertThat(outcome.err()).contains("symbolic link");
  }

  @Test
  void aClosedInputIsAnEmptyOne() throws IOException {
    script(folder.resolve("closed"), "#!/bin/sh\nexec \"$(dirname \"$0\")/link\" a <&-");

    Outcome outcome = launch(folder.resolve("closed"), "");

    assertThat(outcome.out()).isEqualTo("one[a]");
    assertThat(outcome.err()).hasLineCount(1).contains("building on first use");
  }

  private Outcome launch(String input, String... arguments) {
    return launch(folder.resolve("link"), input, arguments);
  }

  private Outcome launch(Path script, String input, String... arguments) {
    List<String> command = new ArrayList<>(List.of(script.toString()));
    command.addAll(List.of(arguments));
    ProcessBuilder launcher = new ProcessBuilder(command).directory(folder.resolve("bin").toFile());
    launcher.environment().put("JAVA_HOME", folder.toString());
    launcher
        .environment()
        .put("PATH", folder.resolve("bin") + File.pathSeparator + System.getenv("PATH"));
    return Outcome.of(launcher, input);
  }

  private static void script(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
  }
}
