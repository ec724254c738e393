package dev.tern.dex;

import dev.tern.testing.Prerequisites;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The two sets of jars that an app can get. */
enum Jars {
  PLAIN,
  KOTLIN;

  static final Path MODULE = Prerequisites.projectRoot().resolve("platforms/dex");

  /** Returns a file that the POM copies. */
  static Path library(String name) {
    return MODULE.resolve("target/libraries").resolve(name);
  }

  /** Returns the core and every add-on. */
  List<Path> tern() {
    return runtime().filter(jar -> named(jar, "tern-")).map(this::form).toList();
  }

  /** Returns the core with what it depends on. */
  List<Path> core() {
    return Stream.concat(tern().stream().filter(jar -> named(jar, "tern-core")), okio().stream())
        .toList();
  }

  List<Path> all() {
    return Stream.of(tern(), okio(), ofAddOns()).flatMap(List::stream).toList();
  }

  List<Path> okio() {
    return this == PLAIN
        ? runtime().filter(jar -> named(jar, "okio-")).toList()
        : List.of(
            library("okio-jvm.jar"), library("kotlin-stdlib.jar"), library("annotations.jar"));
  }

  /** Returns what the add-ons depend on, besides the core. */
  static List<Path> ofAddOns() {
    return runtime().filter(jar -> !named(jar, "tern-") && !named(jar, "okio-")).toList();
  }

  static Map<String, byte[]> read(Path jar) throws IOException {
    Map<String, byte[]> files = new TreeMap<>();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (!entry.isDirectory()) {
          files.put(entry.getName(), zip.getInputStream(entry).readAllBytes());
        }
      }
    }
    return files;
  }

  private Path form(Path jar) {
    Path forKotlin = Path.of(jar.toString().replaceFirst("\\.jar$", "-kotlin.jar"));
    return this == KOTLIN && Files.exists(forKotlin) ? forKotlin : jar;
  }

  private static boolean named(Path jar, String prefix) {
    return jar.getFileName().toString().startsWith(prefix);
  }

  private static Stream<Path> runtime() {
    try {
      String path = Files.readString(MODULE.resolve("target/user-jars.txt")).strip();
      return Stream.of(path.split(File.pathSeparator, -1)).map(Path::of);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
