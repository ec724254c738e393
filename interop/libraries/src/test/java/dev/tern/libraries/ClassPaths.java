package dev.tern.libraries;

import dev.tern.testing.ChildJvm;
import dev.tern.testing.Prerequisites;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The parts that these tests make class paths from. This module's own has the real OkHttp. */
final class ClassPaths {
  private static final Path ROOT = Prerequisites.projectRoot();
  private static final List<String> ADDONS =
      List.of("brotli", "doh", "logging", "mockwebserver", "sse", "tls", "zstd");

  private ClassPaths() {}

  static List<Path> tern() {
    return Stream.concat(Stream.of("core"), ADDONS.stream().map(name -> "addons/" + name))
        .map(module -> ROOT.resolve(module).resolve("target/classes"))
        .toList();
  }

  /** Tern, with the classifier {@code kotlin} wherever a module has it. */
  static List<Path> ternForKotlin() {
    return tern().stream()
        .map(
            plain -> {
              Path kotlin = plain.resolveSibling("kotlin-classes");
              return Files.exists(kotlin) ? kotlin : plain;
            })
        .toList();
  }

  /** OkHttp 5 and its companions. */
  static List<Path> okHttp() {
    return own().filter(ClassPaths::isOkHttp).toList();
  }

  /** The test programs, the libraries that they call, Kotlin and Okio 3. */
  static List<Path> withKotlin() {
    return own().filter(path -> !isOkHttp(path)).toList();
  }

  /** The same as a plain Java application has them: with Okio 1, and nothing of Kotlin's. */
  static List<Path> withoutKotlin() throws IOException {
    return join(without(withKotlin(), "okio|kotlin|ktor|jackson-module-kotlin"), older("okio-"));
  }

  /** Returns the jars of OkHttp 3, OkHttp 4 and Okio 1 whose names hold {@code part}. */
  static List<Path> older(String part) throws IOException {
    try (Stream<Path> jars = Files.list(ROOT.resolve("interop/libraries/target/older"))) {
      return jars.filter(jar -> jar.getFileName().toString().contains(part)).sorted().toList();
    }
  }

  static List<Path> without(List<Path> path, String prefixes) {
    return path.stream().filter(entry -> !named(entry, prefixes)).toList();
  }

  static boolean named(Path entry, String prefixes) {
    return entry.getFileName().toString().matches("(" + prefixes + ").*");
  }

  static List<Path> join(List<Path> first, List<Path> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  /** Runs a program of org.example.apps in a JVM of its own, and returns its output. */
  static List<String> run(List<Path> classPath, String app, String... arguments) throws Exception {
    return run(List.of(), classPath, app, arguments);
  }

  static List<String> run(
      List<String> jvmOptions, List<Path> classPath, String app, String... arguments)
      throws Exception {
    List<URL> urls = new ArrayList<>();
    for (Path entry : classPath) {
      urls.add(entry.toUri().toURL());
    }
    List<String> options = new ArrayList<>(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    options.addAll(jvmOptions);
    try (var loader = new URLClassLoader(urls.toArray(URL[]::new));
        ChildJvm jvm =
            new ChildJvm(
                Prerequisites.java(),
                options,
                classPath,
                loader.loadClass("org.example.apps." + app),
                List.of(arguments))) {
      return jvm.awaitExit();
    }
  }

  private static Stream<Path> own() {
    return ChildJvm.ownClassPath().stream();
  }

  private static boolean isOkHttp(Path entry) {
    // This companion needs no replacement: it runs on Tern as it is.
    return entry.toUri().getPath().contains("/com/squareup/okhttp3/")
        && !named(entry, "okhttp-coroutines");
  }
}
