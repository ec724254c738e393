package dev.tern.swap.checks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** The ways in which a Maven build can have OkHttp, on each Maven: {@code src/it/shapes}. */
@ParameterizedClass
@MethodSource("dev.tern.swap.checks.Maven#all")
class MavenShapesTest {
  private static Path project;
  private static Command build;
  private static String log;

  @Parameter Maven maven;

  @BeforeParameterizedClassInvocation
  static void build(Maven maven) throws Exception {
    project = Maven.swap(Workspace.copy("shapes", "shapes-" + maven));
    Folders.empty(Workspace.mavenRepository().resolve("example/elsewhere"));
    build = maven.build(project);
    log = build.output();
  }

  @Test
  void javaOnOkHttp4GetsThePlainJarsAndNoKotlin() throws Exception {
    assertThat(path("direct").swapped()).containsExactly("tern-core", "okio-1.17.6");
    assertThat(log)
        .contains("Tests run: 1, Failures: 0")
        .containsOnlyOnce(
            "Tern %s replaces mockwebserver 4.12.0, okhttp 4.12.0 (plain jars, Okio 1.17.6)"
                .formatted(Workspace.VERSION));
    try (Site site = new Site()) {
      assertThat(path("direct").run("example.Get", site.url())).containsExactly("hello");
    }
  }

  @Test
  void aLibrarysOkHttpIsReplacedAndAnOldOkioRaisedWithoutUpsettingTheAnalysis() throws Exception {
    assertThat(path("transitive").swapped()).containsExactly("tern-core", "okio-1.17.6");
    assertThat(log).contains("No dependency problems found");
  }

  @Test
  void everyCompanionIsReplaced() throws Exception {
    assertThat(path("companions").swapped())
        .containsExactlyInAnyOrderElementsOf(ClassPath.ALL_PLAIN_JARS);
    assertThat(path("android").swapped()).containsExactly("tern-core", "okio-1.17.6");
  }

  @Test
  void aLibraryThatIsNotYetInTheLocalRepositoryIsSeen() throws Exception {
    assertThat(path("remote").swapped()).containsExactly("tern-core", "okio-1.17.6");
    assertThat(log).doesNotContain("Tern may miss");
  }

  @Test
  void scopesAreKept() throws Exception {
    assertThat(path("provided").swapped()).isEmpty();
    assertThat(tree("provided"))
        .containsPattern("tern-core:.*:provided")
        .containsPattern("tern-sse:.*:test")
        .doesNotContain("okhttp");
    assertThat(tree("with-moshi")).containsPattern("tern-logging:.*:runtime");
  }

  @Test
  void aModuleWithOkio3GetsOnlyTheKotlinJarsThoughItUsesOneWithThePlainJars() throws Exception {
    assertThat(path("with-moshi").swapped())
        .containsExactlyInAnyOrder(
            "tern-core-kotlin", "tern-logging-kotlin", "okio-jvm-3.18.2", "kotlin-stdlib");
    try (Site site = new Site()) {
      assertThat(path("with-moshi").run("example.Get", site.url())).containsExactly("hello");
    }
  }

  @Test
  void codeThatUsesWhatOkHttpBroughtKeepsIt() throws Exception {
    List<String> full = List.of("tern-core-kotlin", "okio-jvm-3.18.2", "kotlin-stdlib");

    assertThat(path("undeclared").swapped()).containsExactlyInAnyOrderElementsOf(full);
    assertThat(path("pairs").run("example.Pairs")).containsExactly("a=b");
  }

  @Test
  void anExclusionOfOkHttpAlsoExcludesTern() throws Exception {
    assertThat(path("excluding").swapped()).isEmpty();
  }

  @Test
  void aShadedJarHoldsTernWhileAPluginKeepsItsOkHttp() throws Exception {
    build.assertBuilt("shaded");
    assertThat(log).containsPattern("The plugin runs on .*okhttp-4.12.0.jar");
    try (Site site = new Site()) {
      ClassPath jar = ClassPath.ofJar(project.resolve("shaded/target/shaded-1.jar"));
      assertThat(jar.run("example.Get", site.url())).containsExactly("hello");
    }
  }

  @Test
  void aLibraryThatWillNotLinkFailsItsModuleUnlessItIsWaived() {
    assertThat(log)
        .containsPattern(" unlinked .* FAILURE")
        .contains("example:reaches-inside:1", "okhttp3.internal.cache.DiskLruCache.evictAll()")
        .doesNotContain("FastFallbackExchangeFinder");
    build.assertBuilt("waived");
  }

  @Test
  void aModuleCanStayOnOkHttp() throws Exception {
    assertThat(path("switched-off").swapped())
        .containsExactlyInAnyOrder(
            "okhttp-4.12.0", "okio-3.6.0", "okio-jvm-3.6.0", "kotlin-stdlib");
  }

  private static ClassPath path(String module) throws IOException {
    build.assertBuilt(module);
    return ClassPath.ofMaven(project.resolve(module));
  }

  private static String tree(String module) throws IOException {
    return Files.readString(project.resolve(module).resolve("target/tree"));
  }
}
