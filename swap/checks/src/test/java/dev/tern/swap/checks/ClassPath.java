package dev.tern.swap.checks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.testing.Prerequisites;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What a build put on a class path. */
record ClassPath(Path module, List<String> entries) {
  /** What a Java build with every companion of OkHttp gets. */
  static final List<String> ALL_PLAIN_JARS =
      List.of(
          "tern-core",
          "tern-logging",
          "tern-sse",
          "tern-tls",
          "tern-brotli",
          "tern-zstd",
          "tern-doh",
          "tern-mockwebserver",
          "okio-1.17.6");

  static ClassPath ofMaven(Path module) throws IOException {
    return read(module, "target/runtimeClasspath", "target/classes");
  }

  static ClassPath ofGradle(Path module, String configuration) throws IOException {
    return read(
        module, "build/" + configuration, "build/classes/java/main", "build/classes/kotlin/main");
  }

  static ClassPath ofJar(Path jar) {
    return new ClassPath(jar.getParent(), List.of(jar.toString()));
  }

  private static ClassPath read(Path module, String list, String... classes) throws IOException {
    String[] jars = Files.readString(module.resolve(list)).strip().split(File.pathSeparator, -1);
    return new ClassPath(module, Stream.concat(Stream.of(classes), Stream.of(jars)).toList());
  }

  /** Returns the jars of OkHttp, Okio, Tern and Kotlin's library, without Tern's version. */
  List<String> swapped() {
    return entries.stream()
        .filter(entry -> entry.matches(".*(squareup.ok|dev.tern.tern|kotlin-stdlib-\\d).*"))
        .map(entry -> Path.of(entry).getFileName().toString())
        .map(name -> name.replace("-" + Workspace.VERSION, "").replace(".jar", ""))
        .map(name -> name.replaceFirst("kotlin-stdlib-.*", "kotlin-stdlib"))
        .toList();
  }

  /** Runs a program, sees that the OkHttp classes it loaded were Tern's, and returns its output. */
  List<String> run(String main, String... arguments) throws Exception {
    List<String> command = new ArrayList<>(List.of(Prerequisites.java().toString()));
    command.addAll(Command.QUICK_JVM);
    command.addAll(List.of("-Dfile.encoding=UTF-8", "-Dstdout.encoding=UTF-8"));
    // An SDK finds no real credentials in this home, and asks no cloud for any.
    command.addAll(List.of("-Duser.home=" + module, "-Daws.disableEc2Metadata=true"));
    command.add("-Xlog:class+load:file=loaded.txt::filecount=0");
    command.addAll(List.of("-cp", String.join(File.pathSeparator, entries), main));
    command.addAll(List.of(arguments));
    Files.deleteIfExists(module.resolve("loaded.txt"));
    Command program = Command.run(module, Map.of("HOME", module.toString()), command).succeeded();

    assertThat(Files.readAllLines(module.resolve("loaded.txt")))
        .filteredOn(line -> line.contains("okhttp3") && !line.contains("okhttp-coroutines"))
        .anyMatch(line -> line.matches(".*okhttp3\\.Headers source: .*"))
        .noneMatch(line -> line.matches(".* source: .*squareup.okhttp3.*"));
    assertThat(Files.readString(module.resolve("loaded.txt")).contains(".tern.internal."))
        .as("Tern's engine was loaded")
        .isTrue();
    assertThat(program.output()).as("the warning of two OkHttps").doesNotContain("migrating.md");
    return program.output().lines().toList();
  }
}
