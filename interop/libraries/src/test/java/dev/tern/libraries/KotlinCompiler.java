package dev.tern.libraries;

import static dev.tern.libraries.ClassPaths.join;

import dev.tern.testing.ChildJvm;
import dev.tern.testing.Prerequisites;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Kotlin's two compilers, each with the libraries that a project of its time has. */
enum KotlinCompiler {
  OLD("kotlin-1"),
  NEW("kotlin-2");

  private final Path folder;

  KotlinCompiler(String name) {
    folder = Prerequisites.projectRoot().resolve("interop/libraries/target").resolve(name);
  }

  /** Returns Kotlin's library, Okio and JUnit 4. */
  List<Path> libraries() throws IOException {
    return join(
        only(jars(), "kotlin-stdlib|okio"), only(ClassPaths.withKotlin(), "junit-4|hamcrest"));
  }

  /** Compiles for the compiler's default target, which is Java 8. A warning is an error. */
  void compile(List<Path> sources, List<Path> classPath, Path output) throws Exception {
    List<String> path = join(classPath, libraries()).stream().map(Path::toString).toList();
    List<String> arguments = new ArrayList<>(List.of("-no-stdlib", "-no-reflect", "-Werror"));
    arguments.addAll(
        List.of("-cp", String.join(File.pathSeparator, path), "-d", output.toString()));
    sources.forEach(source -> arguments.add(source.toString()));
    List<URL> urls = new ArrayList<>();
    for (Path jar : jars()) {
      urls.add(jar.toUri().toURL());
    }
    try (var loader = new URLClassLoader(urls.toArray(URL[]::new), null);
        ChildJvm jvm =
            new ChildJvm(
                Prerequisites.java(),
                List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"),
                jars(),
                loader.loadClass("org.jetbrains.kotlin.cli.jvm.K2JVMCompiler"),
                arguments,
                Duration.ofMinutes(5))) {
      jvm.awaitExit();
    }
  }

  private List<Path> jars() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return join(files.sorted().toList(), only(ClassPaths.withKotlin(), "annotations-"));
    }
  }

  private static List<Path> only(List<Path> path, String prefixes) {
    return path.stream().filter(entry -> ClassPaths.named(entry, prefixes)).toList();
  }
}
