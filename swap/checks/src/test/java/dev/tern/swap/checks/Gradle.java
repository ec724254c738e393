package dev.tern.swap.checks;

import dev.tern.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The {@code gradle} on the path, with a home of its own and no daemon that outlives a build. */
final class Gradle {
  private Gradle() {}

  /** Takes the README's one step in {@code project}. */
  static Path swap(Path project) throws IOException {
    Path settings = project.resolve("settings.gradle.kts");
    // The other plugins of these projects are taken from Maven Central.
    String step = Manual.gradleStep().replace("gradlePluginPortal()", "mavenCentral()");
    Files.writeString(settings, step + Files.readString(settings));
    return project;
  }

  static Command run(Path project, String... arguments) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Prerequisites.program("gradle").toString());
    command.addAll(List.of("--no-daemon", "--console=plain", "--stacktrace"));
    command.add("-Dorg.gradle.jvmargs=-Xmx1500m " + String.join(" ", Command.QUICK_JVM));
    command.add("-Dmaven.repo.local=" + Workspace.gradleRepository());
    command.add("-Pkotlin.compiler.execution.strategy=in-process");
    command.addAll(List.of(arguments));
    Path home = Workspace.TARGET.resolve("gradle-home");
    return Command.run(project, Map.of("GRADLE_USER_HOME", home.toString()), command);
  }
}
