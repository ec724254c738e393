package dev.tern.swap.checks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Builds a project from each recipe of docs/swapping-by-hand.md, and runs the result. */
class RecipesTest {
  private static final String PAGE = "docs/swapping-by-hand.md";
  private static final Path KOTLIN = Workspace.PROJECTS.resolve("applications/kotlin");

  private static Path project;
  private static Command build;

  @AutoClose final Site site = new Site();

  RecipesTest() throws Exception {}

  @BeforeAll
  static void buildTheMavenRecipes() throws Exception {
    project = Workspace.copy("recipes", "recipes");
    String swap = Manual.block(PAGE, "## Maven", "xml");
    String ban = Manual.block(PAGE, "## Keeping OkHttp out", "xml");
    String ternAlone = swap.split("</dependency>", 2)[0] + "</dependency></dependencies>";
    String compiler =
        Files.readString(KOTLIN.resolve("pom.xml"))
            .replaceAll("(?s).*(<properties>.*</properties>).*(<build>.*</build>).*", "$1$2");

    module("swapped", swap + ban);
    module("unswapped", swap.replaceAll("(?s)<exclusions>.*</exclusions>", "") + ban);
    module("kotlin", Manual.block(PAGE, "## Maven with Kotlin or Okio 3", "xml") + compiler);
    module("relocated", ternAlone + Manual.block(PAGE, "## Relocating Tern in a library", "xml"));
    Folders.copy(KOTLIN.resolve("src"), project.resolve("kotlin/src"));
    Folders.copy(
        Workspace.PROJECTS.resolve("shapes/direct/src/main"),
        project.resolve("relocated/src/main"));
    build = Maven.RUNNING.build(project);
  }

  @Test
  void theMavenSwapLeavesNeitherOkHttpNorKotlin() throws Exception {
    assertThat(path("swapped").swapped()).containsExactly("tern-core", "okio-1.17.6");
    assertThat(path("swapped").run("example.Main", site.url())).containsExactly("hello");
  }

  @Test
  void aMissedExclusionFailsTheBuild() {
    assertThat(build.output())
        .containsPattern("unswapped .* FAILURE")
        .containsPattern("okhttp.* banned");
  }

  @Test
  void kotlinInMavenCompilesAndRunsOnTheKotlinJarsAlone() throws Exception {
    assertThat(path("kotlin").swapped())
        .containsExactlyInAnyOrder(
            "tern-core-kotlin",
            "tern-logging-kotlin",
            "okio-3.18.2",
            "okio-jvm-3.18.2",
            "kotlin-stdlib");
    assertThat(path("kotlin").run("example.Main", site.url())).contains("200 thé", "200 a=b");
  }

  @Test
  void aRelocatedTernWorksQuietlyBesideOkHttp() throws Exception {
    build.assertBuilt("relocated");
    Path jar = project.resolve("relocated/target/relocated-1.jar");
    Path okHttp =
        Workspace.mavenRepository().resolve("com/squareup/okhttp3/okhttp/4.12.0/okhttp-4.12.0.jar");
    ClassPath both = new ClassPath(jar.getParent(), List.of(jar.toString(), okHttp.toString()));

    assertThat(okHttp).exists();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      assertThat(zip.stream().filter(entry -> !entry.isDirectory()).map(ZipEntry::getName))
          .noneMatch(name -> name.matches("(okhttp3|okio|dev/tern)/.*"));
    }
    assertThat(both.run("example.Main", site.url()))
        .containsExactly("hello", "xn--bcher-kva.co.uk");
  }

  @Test
  void theGradleRecipeServesJavaAndKotlin() throws Exception {
    Path gradle = Workspace.copy("gradle", "gradle-recipe");
    String recipe = Manual.block(PAGE, "## Gradle", "kotlin");
    Path settings = gradle.resolve("settings.gradle.kts");
    Files.writeString(
        settings,
        "pluginManagement { repositories { mavenCentral() } }\n"
            + Files.readString(settings)
                .replace("\"example\"", "\"dev.tern\"")
                .replaceAll("(?s)include\\(.*", "include(\"java\", \"kotlin\")"));
    Files.writeString(gradle.resolve("kotlin/build.gradle.kts"), recipe, StandardOpenOption.APPEND);
    Folders.copy(KOTLIN.resolve("src"), gradle.resolve("kotlin/src"));
    Folders.copy(
        Workspace.PROJECTS.resolve("shapes/direct/src/main"), gradle.resolve("java/src/main"));
    Files.writeString(
        gradle.resolve("java/build.gradle.kts"),
        "plugins { java }\ndependencies { implementation(libs.okhttp4) }\n"
            + recipe.replace("kotlinJars = true", "kotlinJars = false"));

    Gradle.run(gradle, "classes", "classPaths").succeeded();

    ClassPath java = ClassPath.ofGradle(gradle.resolve("java"), "runtimeClasspath");
    assertThat(java.swapped()).containsExactly("tern-core", "okio-1.17.6");
    assertThat(java.run("example.Get", site.url())).containsExactly("hello");
    ClassPath kotlin = ClassPath.ofGradle(gradle.resolve("kotlin"), "runtimeClasspath");
    assertThat(kotlin.swapped())
        .containsExactlyInAnyOrder(
            "tern-core-kotlin", "tern-logging-kotlin", "okio-jvm-3.18.2", "kotlin-stdlib");
    assertThat(kotlin.run("example.Main", site.url())).contains("200 thé", "200 a=b");
  }

  private static void module(String name, String content) throws IOException {
    Files.writeString(
        Files.createDirectories(project.resolve(name)).resolve("pom.xml"),
        """
        <project>
          <modelVersion>4.0.0</modelVersion>
          <parent><groupId>example</groupId><artifactId>recipes</artifactId><version>1</version></parent>
          <artifactId>%s</artifactId>
          %s
        </project>
        """
            .formatted(name, content));
  }

  private static ClassPath path(String module) throws IOException {
    build.assertBuilt(module);
    return ClassPath.ofMaven(project.resolve(module));
  }
}
