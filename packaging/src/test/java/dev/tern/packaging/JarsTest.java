package dev.tern.packaging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.testing.Prerequisites;
import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the project in {@code src/it/consumer} on the jars of this build. */
class JarsTest {
  private static final Path ROOT = Prerequisites.projectRoot();
  private static final Path CONSUMER = ROOT.resolve("packaging/src/it/consumer");
  private static final Path TARGET = ROOT.resolve("packaging/target");

  @TempDir static Path classes;
  private static List<String> jars;

  @TempDir Path folder;

  @BeforeAll
  static void compileTheConsumerAsAModule() throws IOException {
    String path = Files.readString(TARGET.resolve("user-jars.txt")).strip();
    jars = List.of(path.split(File.pathSeparator, -1));
    Path sources = CONSUMER.resolve("src/main/java");
    int status =
        ToolProvider.findFirst("javac")
            .orElseThrow()
            .run(
                System.out,
                System.err,
                "-encoding",
                "UTF-8",
                "-p",
                path,
                "-d",
                classes.toString(),
                sources.resolve("module-info.java").toString(),
                sources.resolve("consumer/Main.java").toString());
    assertThat(status).isZero();
  }

  @Test
  void everyJarWorksOnTheClassPath() throws Exception {
    assertConsumerRan("null", java(Prerequisites.java(), "-cp", path(jars), "consumer.Main"));
  }

  @Test
  void everyJarWorksOnTheModulePath() throws Exception {
    assertConsumerRan(
        "okhttp3", java(Prerequisites.java(), "-p", path(jars), "-m", "consumer/consumer.Main"));
  }

  @Test
  void everyJarWorksOnTheModulePathWithOkio3AndJdk25() throws Exception {
    List<String> newer = new ArrayList<>(jars);
    assertThat(newer.removeIf(jar -> jar.endsWith("okio-1.17.6.jar"))).isTrue();
    newer.add(TARGET.resolve("okio-3").toString());

    assertConsumerRan(
        "okhttp3",
        java(
            Prerequisites.java25(),
            "-p",
            path(newer),
            "--add-modules=kotlin.stdlib",
            "--enable-native-access=com.github.luben.zstd_jni",
            "-m",
            "consumer/consumer.Main"));
  }

  @Test
  void modulesExportTheirApiToAllAndTheirInternalsOnlyToEachOther() {
    List<ModuleDescriptor> modules =
        ModuleFinder.of(ours().toArray(Path[]::new)).findAll().stream()
            .map(ModuleReference::descriptor)
            .toList();
    List<String> names = modules.stream().map(ModuleDescriptor::name).toList();

    assertThat(modules).hasSize(10).noneMatch(ModuleDescriptor::isAutomatic);
    assertThat(modules.stream().flatMap(module -> module.packages().stream()))
        .doesNotHaveDuplicates();
    for (ModuleDescriptor module : modules) {
      assertThat(module.exports().stream().filter(e -> !e.isQualified()).map(e -> e.source()))
          .containsExactlyInAnyOrderElementsOf(
              module.packages().stream().filter(name -> !isInternal(name)).toList());
      module.exports().forEach(export -> assertThat(export.targets()).isSubsetOf(names));
    }
  }

  @Test
  void theBomListsEveryLibrary() throws IOException {
    String bom = Files.readString(ROOT.resolve("swap/bom/pom.xml"));

    assertThat(ours().map(jar -> jar.getFileName().toString().replaceFirst("-\\d.*", "")))
        .isNotEmpty()
        .allMatch(artifact -> bom.contains("<artifactId>" + artifact + "<"));
  }

  @Test
  void theCommandLineRunsFromAnyFolderAndCarriesItsNotices() throws Exception {
    Path jar = Files.copy(ROOT.resolve("cli/target/tern.jar"), folder.resolve("a copy.jar"));

    assertThat(java(Prerequisites.java(), "-jar", "a copy.jar", "demo")).isNotEmpty();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      assertThat(zip.stream().map(entry -> entry.getName()))
          .contains("META-INF/NOTICE", "META-INF/THIRD-PARTY", "META-INF/Apache-2.0.txt");
    }
  }

  private static boolean isInternal(String name) {
    return name.matches("dev\\.tern\\.(.*\\.)?internal(\\..*)?")
        || name.equals("dev.tern.inspector.page");
  }

  private static Stream<Path> ours() {
    return jars.stream()
        .map(Path::of)
        .filter(jar -> jar.getFileName().toString().startsWith("tern-"));
  }

  private static String path(List<String> libraries) {
    return classes + File.pathSeparator + String.join(File.pathSeparator, libraries);
  }

  private static void assertConsumerRan(String module, List<String> output) throws IOException {
    List<String> expected = new ArrayList<>(List.of("module " + module));
    expected.addAll(Files.readAllLines(CONSUMER.resolve("expected.txt")));
    assertThat(output).isEqualTo(expected);
  }

  /** Runs a JVM in the test's folder, and returns its standard output once it has succeeded. */
  private List<String> java(Path java, String... arguments) throws Exception {
    List<String> command = new ArrayList<>(List.of(java.toString(), "-XX:TieredStopAtLevel=1"));
    command.addAll(List.of(arguments));
    Path out = folder.resolve("out.txt");
    Path err = folder.resolve("err.txt");
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    try {
      assertThat(process.waitFor(100, TimeUnit.SECONDS)).as("the JVM has ended").isTrue();
    } finally {
      process.destroyForcibly();
    }
    assertThat(process.exitValue()).as(Files.readString(err, UTF_8)).isZero();
    return Files.readAllLines(out, UTF_8);
  }
}
