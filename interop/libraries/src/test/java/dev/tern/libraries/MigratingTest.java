package dev.tern.libraries;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.testing.Prerequisites;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Builds a project from each Maven recipe of docs/migrating.md, offline, and runs the result. */
class MigratingTest {
  private static final Path ROOT = Prerequisites.projectRoot();
  private static final String VERSION = System.getProperty("tern.version");

  @TempDir static Path folder;
  private static final List<Path> links = new ArrayList<>();
  private static String log;

  @BeforeAll
  static void build() throws Exception {
    String swap = recipe("## Maven");
    String ban = recipe("### Keeping OkHttp out");
    String ternAlone =
        swap.substring(0, swap.indexOf("</dependency>")) + "</dependency></dependencies>";
    Map<String, String> modules = new TreeMap<>();
    modules.put("swap", swap + ban);
    modules.put(
        "unswapped",
        swap.replaceAll("(?s)<exclusions>.*</exclusions>", "") + ban + fetchedVersions());
    modules.put("kotlin", recipe("### Okio 3") + recipe("## Kotlin") + ban);
    modules.put("shaded", ternAlone + recipe("## Relocating Tern in a library"));
    writeProject(modules);
    copyApp("TwoClients");
    copyApp("UrlTables");

    Process maven =
        new ProcessBuilder(
                Path.of(System.getProperty("maven.home"), "bin", "mvn").toString(),
                "--batch-mode",
                "--offline",
                "--fail-at-end",
                "-Dmaven.repo.local=" + repository(),
                "-Dmaven.test.skip",
                "-DincludeScope=runtime",
                "-Dmdep.outputFile=target/classpath",
                "package",
                "dependency:build-classpath")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    try {
      log = new String(maven.getInputStream().readAllBytes(), UTF_8);
    } finally {
      maven.destroyForcibly();
    }
  }

  @AfterAll
  static void unlink() throws IOException {
    for (Path link : links) {
      Files.delete(link);
    }
  }

  @Test
  void theSwapLeavesNeitherOkHttpNorKotlin() throws Exception {
    List<Path> path = classPath("swap");

    assertThat(path).noneMatch(jar -> ClassPaths.named(jar, "okhttp|kotlin"));
    try (Site site = new Site()) {
      assertThat(ClassPaths.run(withApps(path), "FeignApp", site.url())).startsWith("POST thé");
      assertThat(site.agents).containsExactly("tern/" + VERSION);
    }
  }

  @Test
  void aMissedExclusionFailsTheBuild() {
    assertThat(log).containsPattern("unswapped .* FAILURE").containsPattern("okhttp.* banned");
  }

  @Test
  void kotlinRunsOnTheKotlinJarsAlone() throws Exception {
    List<Path> path = classPath("kotlin");

    assertThat(path)
        .map(jar -> jar.getFileName().toString())
        .filteredOn(name -> name.matches("(tern|okhttp|logging|okio-1).*"))
        .containsExactly(
            "tern-core-" + VERSION + "-kotlin.jar", "tern-logging-" + VERSION + "-kotlin.jar");
    try (Site site = new Site()) {
      assertThat(ClassPaths.run(withApps(path), "KotlinForm", site.url()))
          .containsExactly("POST a=b");
      assertThat(site.agents).containsExactly("tern/" + VERSION);
    }
  }

  @Test
  void aRelocatedTernWorksQuietlyBesideOkHttp() throws Exception {
    assertThat(log).containsPattern("shaded .* SUCCESS");
    Path jar = folder.resolve("shaded/target/shaded-1.jar");
    List<Path> path = ClassPaths.join(List.of(jar), ClassPaths.older("3.14.9"));

    try (ZipFile zip = new ZipFile(jar.toFile())) {
      assertThat(zip.stream().filter(entry -> !entry.isDirectory()).map(ZipEntry::getName))
          .noneMatch(name -> name.matches("(okhttp3|okio|dev/tern)/.*"));
    }
    try (Site site = new Site()) {
      assertThat(ClassPaths.run(path, "TwoClients", site.url())).containsExactly("GET", "GET");
      assertThat(site.agents).containsExactly("tern/" + VERSION);
    }
    assertThat(ClassPaths.run(path, "UrlTables")).containsExactly("xn--bcher-kva.co.uk");
  }

  /** Returns the first XML block below {@code heading}. */
  private static String recipe(String heading) throws IOException {
    String block =
        Files.readAllLines(ROOT.resolve("docs/migrating.md")).stream()
            .dropWhile(line -> !line.equals(heading))
            .dropWhile(line -> !line.equals("```xml"))
            .skip(1)
            .takeWhile(line -> !line.equals("```"))
            .collect(Collectors.joining("\n"));
    assertThat(block).as(heading).isNotEmpty();
    return block;
  }

  /** Holds OkHttp and its dependencies at the versions that this build has fetched. */
  private static String fetchedVersions() throws IOException {
    String okio = recipe("### Okio 3").replaceAll("</?dependenc(yManagement|ies)>", "");
    String kotlin = recipe("## Kotlin").replaceAll("</?dependencies>|<scope>.*</scope>", "");
    return "<dependencyManagement><dependencies>%s%s</dependencies></dependencyManagement>"
        .formatted(okio, kotlin);
  }

  /** The parent only gives the plugins the versions that this build has fetched. */
  private static void writeProject(Map<String, String> modules) throws IOException {
    String plugins =
        Files.readString(ROOT.resolve("pom.xml"))
            .replaceAll("(?s).*(<pluginManagement>.*</pluginManagement>).*", "$1");
    String pom = "<project><modelVersion>4.0.0</modelVersion>%s</project>";
    String parent =
        "<groupId>com.example</groupId><artifactId>all</artifactId><version>1</version>";
    StringBuilder names = new StringBuilder();
    for (Map.Entry<String, String> module : modules.entrySet()) {
      names.append("<module>").append(module.getKey()).append("</module>");
      Files.writeString(
          Files.createDirectory(folder.resolve(module.getKey())).resolve("pom.xml"),
          pom.formatted(
              "<parent>%s</parent><artifactId>%s</artifactId>%s"
                  .formatted(parent, module.getKey(), module.getValue())));
    }
    Files.writeString(
        folder.resolve("pom.xml"),
        pom.formatted(
            "%s<packaging>pom</packaging><modules>%s</modules><build>%s</build>"
                .formatted(parent, names, plugins)));
  }

  /** Makes a compiled program the content of the library that is shaded. */
  private static void copyApp(String name) throws IOException {
    String file = "org/example/apps/" + name + ".class";
    Path copy = folder.resolve("shaded/target/classes").resolve(file);
    Files.createDirectories(copy.getParent());
    Files.copy(ROOT.resolve("interop/libraries/target/test-classes").resolve(file), copy);
  }

  /** Makes a repository that holds this build's jars, and links to all else in the user's. */
  private static Path repository() throws IOException {
    Path repository = Files.createDirectory(folder.resolve("repository"));
    try (Stream<Path> groups = Files.list(Path.of(System.getProperty("maven.repository")))) {
      for (Path group : groups.filter(path -> !path.endsWith("dev")).toList()) {
        links.add(Files.createSymbolicLink(repository.resolve(group.getFileName()), group));
      }
    }
    install(repository, "tern-parent", ROOT);
    install(repository, "tern-core", ROOT.resolve("core"), ".jar", "-kotlin.jar");
    install(repository, "tern-logging", ROOT.resolve("addons/logging"), ".jar", "-kotlin.jar");
    return repository;
  }

  private static void install(Path repository, String artifact, Path module, String... endings)
      throws IOException {
    Path home = Files.createDirectories(repository.resolve("dev/tern/" + artifact + "/" + VERSION));
    String name = artifact + "-" + VERSION;
    Files.copy(module.resolve("pom.xml"), home.resolve(name + ".pom"));
    for (String ending : endings) {
      Path jar = module.resolve("target/" + name + ending);
      if (!Files.exists(jar)) {
        throw Prerequisites.missing("the jars that mvn verify builds");
      }
      Files.copy(jar, home.resolve(name + ending));
    }
  }

  private static List<Path> classPath(String module) throws IOException {
    assertThat(log).containsPattern(" " + module + " .* SUCCESS");
    String entries = Files.readString(folder.resolve(module + "/target/classpath"));
    return Stream.of(entries.strip().split(File.pathSeparator, -1)).map(Path::of).toList();
  }

  private static List<Path> withApps(List<Path> path) {
    return ClassPaths.join(path, List.of(ROOT.resolve("interop/libraries/target/test-classes")));
  }
}
