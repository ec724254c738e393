package dev.tern.swap.checks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** An installation of Maven. */
record Maven(String name, Path home) {
  static final Maven RUNNING = new Maven("running", Path.of(System.getProperty("maven.home")));

  /** Returns the one that runs the tests, and those that this module's POM unpacks. */
  static List<Maven> all() throws IOException {
    List<Maven> all = new ArrayList<>(List.of(RUNNING));
    for (Path home : Folders.list(Workspace.TARGET.resolve("mavens"))) {
      all.add(new Maven(home.getFileName().toString(), home));
    }
    return all;
  }

  /** Takes the README's one step in {@code project}. */
  static Path swap(Path project) throws IOException {
    Files.writeString(project.resolve(".mvn/extensions.xml"), Manual.mavenStep());
    return project;
  }

  /** Builds each module that can be built, and has it write down its run-time class path. */
  Command build(Path project) throws Exception {
    return run(
        project,
        Workspace.mavenRepository(),
        "--fail-at-end",
        "verify",
        "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:build-classpath",
        "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:tree",
        "-DincludeScope=runtime",
        "-Dmdep.outputFile=target/runtimeClasspath",
        "-DoutputFile=target/tree");
  }

  Command run(Path project, Path repository, String... arguments) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(home.resolve("bin/mvn").toString());
    command.addAll(List.of("--batch-mode", "--no-transfer-progress"));
    // Maven 4 would ask every repository that some library's POM names for an index.
    command.add("-Daether.remoteRepositoryFilter.prefixes=false");
    command.add("-Dmaven.repo.local=" + repository);
    command.addAll(List.of(arguments));
    return Command.run(project, Map.of("MAVEN_OPTS", String.join(" ", Command.QUICK_JVM)), command);
  }

  @Override
  public String toString() {
    return name;
  }
}
