package dev.tern.swap.checks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A build that knows only OkHttp, after the README's one step: {@code src/it/gradle}. */
class GradleTest {
  /** The sources are those of the Maven projects. */
  private static final Map<String, String> SOURCES =
      Map.of(
          "direct", "shapes",
          "pairs", "shapes",
          "kotlin", "applications",
          "kotlin-1", "applications",
          "spring-boot", "applications");

  private static Path project;
  private static String log;

  @AutoClose final Site site = new Site();

  GradleTest() throws Exception {}

  @BeforeAll
  static void build() throws Exception {
    project = Gradle.swap(Workspace.copy("gradle", "gradle"));
    for (Map.Entry<String, String> module : SOURCES.entrySet()) {
      Path source = Path.of(module.getKey(), "src");
      Folders.copy(
          Workspace.PROJECTS.resolve(module.getValue()).resolve(source), project.resolve(source));
    }
    log =
        Gradle.run(
                project,
                "--continue",
                "--parallel",
                "--configuration-cache",
                "classPaths",
                "classes",
                ":direct:test",
                ":spring-boot:bootJar",
                ":variants:compileDebugJavaWithJavac")
            .output();
    assertThat(log).contains("Configuration cache entry stored");
  }

  @Test
  void javaOnOkHttp4GetsThePlainJarsAndNoKotlin() throws Exception {
    assertBothPaths("direct", "tern-core", "okio-1.17.6");
    assertThat(project.resolve("direct/build/test-results/test/TEST-example.GetTest.xml"))
        .content()
        .contains("tests=\"1\" skipped=\"0\" failures=\"0\"");
    assertThat(log)
        .contains(
            "Tern %s replaces mockwebserver 4.12.0, okhttp 4.12.0 (plain jars, Okio 1.17.6)"
                .formatted(Workspace.VERSION));
    assertThat(runtime("direct").run("example.Get", site.url())).containsExactly("hello");
  }

  @Test
  void aSourceSetThatHasOkHttpOnlyThroughItsOwnProjectIsSwapped() throws Exception {
    assertThat(
            ClassPath.ofGradle(project.resolve("direct"), "testFixturesCompileClasspath").swapped())
        .containsExactly("tern-core", "okio-1.17.6");
  }

  @Test
  void aToolKeepsItsOkHttp() throws Exception {
    assertThat(ClassPath.ofGradle(project.resolve("direct"), "tool").swapped())
        .contains("okhttp-4.12.0");
  }

  @Test
  void everyCompanionIsReplaced() throws Exception {
    assertBothPaths("companions", ClassPath.ALL_PLAIN_JARS.toArray(String[]::new));
  }

  @Test
  void aLibraryThatNeedsOkio3AtRunTimeDecidesForCompilingToo() throws Exception {
    assertThat(runtime("with-moshi").swapped())
        .containsExactlyInAnyOrder(
            "tern-core-kotlin", "tern-logging-kotlin", "okio-jvm-3.18.1", "kotlin-stdlib");
    assertThat(ClassPath.ofGradle(project.resolve("with-moshi"), "compileClasspath").swapped())
        .containsExactlyInAnyOrder("tern-core-kotlin", "okio-jvm-3.18.1", "kotlin-stdlib");
    assertThat(runtime("with-moshi").run("example.Get", site.url())).containsExactly("hello");
  }

  @Test
  void codeThatUsesWhatOkHttpBroughtKeepsIt() throws Exception {
    assertBothPaths("undeclared", "tern-core-kotlin", "okio-jvm-3.18.2", "kotlin-stdlib");
    assertThat(runtime("pairs").run("example.Pairs")).containsExactly("a=b");
  }

  @Test
  void classPathsLikeAndroidsAreSwapped() throws Exception {
    for (String name : List.of("debugCompileClasspath", "debugRuntimeClasspath")) {
      assertThat(ClassPath.ofGradle(project.resolve("variants"), name).swapped())
          .containsExactlyInAnyOrder(
              "tern-android-kotlin.aar", "tern-logging-kotlin", "okio-jvm-3.18.1", "kotlin-stdlib");
    }
    assertThat(log).containsPattern(":variants:checkTernLinks\\RTern .* okhttp-android 5.5.1");
  }

  @Test
  void kotlinSource() throws Exception {
    assertBothPaths(
        "kotlin", "tern-core-kotlin", "tern-logging-kotlin", "okio-jvm-3.18.1", "kotlin-stdlib");
    assertThat(runtime("kotlin").run("example.Main", site.url()))
        .containsSubsequence("200 thé", "POST", "200 a=b", "POST");
  }

  @Test
  void kotlin1KeepsTheOkioThatItCanRead() throws Exception {
    assertBothPaths(
        "kotlin-1", "tern-core-kotlin", "tern-okio-socket", "okio-jvm-3.6.0", "kotlin-stdlib");
  }

  @Test
  void springBootsExecutableJar() throws Exception {
    SpringBootJar.assertRunsOnTern(project.resolve("spring-boot/build/libs/spring-boot.jar"), site);
  }

  @Test
  void aLibraryThatWillNotLinkFailsItsProject() {
    assertThat(log)
        .doesNotContain("Build completed with")
        .contains(":unlinked:checkTernLinks FAILED", "example:reaches-inside:1")
        .contains("okhttp3.internal.cache.DiskLruCache.evictAll()")
        .doesNotContain("FastFallbackExchangeFinder");
  }

  @Test
  void aWaiverLetsItBuildAndAnEditKeepsTheConfigurationCache() throws Exception {
    String[] arguments = {
      "--configuration-cache",
      "--configure-on-demand",
      "--warning-mode=fail",
      "-Ptern.waive=example:reaches-inside",
      ":unlinked:classes",
      ":direct:classes"
    };
    Gradle.run(project, arguments).succeeded();
    Path source = project.resolve("direct/src/main/java/example/Get.java");
    Files.writeString(source, "// edited\n", StandardOpenOption.APPEND);

    assertThat(Gradle.run(project, arguments).succeeded().output())
        .contains("Reusing configuration cache", "replaces okhttp 4.12.0");
  }

  @Test
  void aBuildFileCanApplyThePluginInstead() throws Exception {
    Path single = Folders.empty(Workspace.TARGET.resolve("it/gradle-single"));
    List<String> step = Manual.gradleStep().lines().toList();
    Files.writeString(single.resolve("settings.gradle.kts"), step.get(0));
    Files.writeString(
        single.resolve("build.gradle"),
        step.get(1)
            + """

            apply plugin: 'java'
            repositories { mavenCentral() }
            configurations { bundled }
            dependencies {
              implementation 'com.squareup.okhttp3:okhttp:3.14.9'
              bundled 'com.squareup.okhttp3:okhttp-sse:4.12.0'
            }
            tasks.register('show') { doLast { println configurations.bundled*.name.sort() } }
            """);

    assertThat(Gradle.run(single, "-Ptern.configurations=bundled", "classes", "show").output())
        .contains("BUILD SUCCESSFUL", "replaces okhttp 3.14.9, okhttp 4.12.0, okhttp-sse 4.12.0")
        .contains(
            "[okio-1.17.6.jar, tern-core-V.jar, tern-sse-V.jar]".replace("V", Workspace.VERSION));
  }

  private static ClassPath runtime(String module) throws IOException {
    return ClassPath.ofGradle(project.resolve(module), "runtimeClasspath");
  }

  private static void assertBothPaths(String module, String... jars) throws IOException {
    for (String name : List.of("compileClasspath", "runtimeClasspath")) {
      assertThat(ClassPath.ofGradle(project.resolve(module), name).swapped())
          .as(name)
          .containsExactlyInAnyOrder(jars);
    }
  }
}
