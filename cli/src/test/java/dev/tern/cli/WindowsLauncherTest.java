package dev.tern.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.testing.ChildJvm;
import dev.tern.testing.Prerequisites;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** {@code tern.cmd}, in a miniature checkout whose Maven only copies a jar of the real classes. */
@EnabledOnOs(OS.WINDOWS)
class WindowsLauncherTest {
  @RegisterExtension final ScriptedServer server = new ScriptedServer();
  @TempDir Path folder;
  private Path script;
  private String javaHome = System.getProperty("java.home");

  @BeforeEach
  void layOut() throws IOException {
    script = Files.createDirectory(folder.resolve("my checkout")).resolve("tern.cmd");
    Files.copy(Prerequisites.projectRoot().resolve("tern.cmd"), script);

    Manifest manifest = new Manifest();
    Attributes main = manifest.getMainAttributes();
    main.put(Attributes.Name.MANIFEST_VERSION, "1.0");
    main.put(Attributes.Name.MAIN_CLASS, Main.class.getName());
    main.put(
        Attributes.Name.CLASS_PATH,
        ChildJvm.ownClassPath().stream()
            .map(path -> path.toUri().toString())
            .collect(Collectors.joining(" ")));
    new JarOutputStream(Files.newOutputStream(folder.resolve("made.jar")), manifest).close();
    maven("copy made.jar \"my checkout\\cli\\target\\tern.jar\"");
  }

  @Test
  void buildsOnFirstUseAndPassesArgumentsOn() {
    server.onRequest(request -> Reply.ok(request.header("Note")));

    Outcome first = launch("-s", "-H", "Note: a b", server.url("/"));

    assertThat(first.out()).isEqualTo("a b");
    assertThat(first.err()).hasLineCount(1).contains("building on first use");
    assertThat(launch("-s", "-H", "Note: c", server.url("/"))).isEqualTo(new Outcome(0, "c", ""));
  }

  @Test
  void exitCodeIsTheCommandLines() {
    server.enqueue(Reply.status(404));

    launch("-s", "--fail", server.url("/")).exitedWith(22);
  }

  @Test
  void failedBuildIsReported() throws IOException {
    maven("exit /b 1");

    Outcome outcome = launch("--version");

    outcome.exitedWith(2);
    assertThat(outcome.err()).contains("the build failed", "build.log");
  }

  @Test
  void wrongJavaHomeIsNamed() {
    javaHome = folder.resolve("absent").toString();

    Outcome outcome = launch("--version");

    outcome.exitedWith(2);
    assertThat(outcome.err()).contains("absent", "JAVA_HOME");
  }

  private void maven(String command) throws IOException {
    Files.writeString(folder.resolve("mvn.cmd"), "@echo noise\r\n@" + command + "\r\n");
  }

  private Outcome launch(String... arguments) {
    List<String> command = new ArrayList<>(List.of(script.toString()));
    command.addAll(List.of(arguments));
    ProcessBuilder launcher = new ProcessBuilder(command).directory(folder.toFile());
    launcher.environment().put("JAVA_HOME", javaHome);
    return Outcome.of(launcher, "");
  }
}
