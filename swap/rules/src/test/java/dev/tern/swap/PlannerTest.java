package dev.tern.swap;

import static dev.tern.swap.FakeBuild.okHttp;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlannerTest {
  @TempDir Path folder;
  private FakeBuild build;

  @BeforeEach
  void makeBuild() {
    build = new FakeBuild(folder);
  }

  @ParameterizedTest
  @CsvSource(
      useHeadersInDisplayName = true,
      textBlock =
          """
          OkHttp, its Okio, other Okio, other Kotlin, sources, kotlin jars, Okio, okio.Socket
          3.14.9, 1.17.2,       ,       , JAVA,                   false, 1.17.6, false
          4.12.0, 3.6.0,        ,       , JAVA,                   false, 1.17.6, false
          5.5.1,  3.18.1, 1.14.0,       , JAVA,                   false, 1.17.6, false
          4.12.0, 3.6.0,        ,       , JAVA_THAT_NEEDS_KOTLIN, true,  3.18.2, false
          4.12.0, 3.6.0,        , 1.9.25, JAVA,                   true,  3.18.2, false
          3.14.9, 1.17.2, 2.10.0,       , JAVA,                   true,  3.18.2, false
          5.5.1,  3.16.0,       , 2.2.0,  KOTLIN,                 true,  3.16.0, false
          5.5.1,  3.16.0, 3.20.1, 2.2.0,  KOTLIN,                 true,  3.20.1, false
          4.12.0, 3.6.0,        , 2.0.21, KOTLIN,                 true,  3.18.2, false
          4.12.0, 3.6.0,        , 1.9.25, KOTLIN,                 true,  3.6.0,  true
          4.9.3,  2.8.0,        , 1.6.21, KOTLIN,                 true,  3.0.0,  true
          3.14.9, 1.17.2,       , 2.2.0,  KOTLIN,                 false, 1.17.6, false
          3.14.9, 1.17.2, 3.7.0,  2.2.0,  KOTLIN,                 false, 3.7.0,  false
          """)
  void theGraphAndTheSourcesChooseTheJarsAndTheOkio(
      String okHttp,
      String itsOkio,
      String otherOkio,
      String otherKotlin,
      Sources sources,
      boolean kotlin,
      String okio,
      boolean socket)
      throws Exception {
    build.throughOkHttp.addAll(List.of(okHttp("okhttp", okHttp), Coordinates.okio(itsOkio)));
    if (otherOkio != null) {
      build.others.add(Coordinates.okio(otherOkio));
    }
    if (otherKotlin != null) {
      build.others.add(new Coordinates("org.jetbrains.kotlin", "kotlin-stdlib", otherKotlin));
    }
    build.sources = sources;

    Plan plan = build.plan();

    assertThat(plan.kotlin()).isEqualTo(kotlin);
    assertThat(plan.okio().version()).isEqualTo(okio);
    assertThat(plan.needsOkioSocket()).isEqualTo(socket);
  }

  @Test
  void anOldCompilerKeepsItsOkioThoughALibraryRaisesKotlin() throws Exception {
    build.throughOkHttp.addAll(List.of(okHttp("okhttp", "4.12.0"), Coordinates.okio("3.6.0")));
    build.others.add(new Coordinates("org.jetbrains.kotlin", "kotlin-stdlib", "2.0.21"));
    build.sources = Sources.KOTLIN;
    build.kotlinCompiler = "1.9.25";

    assertThat(build.plan().okio().version()).isEqualTo("3.6.0");
  }

  @Test
  void annotationsThatCameWithKotlinKeepItUntilTheyAreDeclared() throws Exception {
    build.throughOkHttp.add(okHttp("okhttp", "4.12.0"));
    build.sources = Sources.JAVA_WITH_JETBRAINS_ANNOTATIONS;
    assertThat(build.plan().kotlin()).isTrue();

    build.others.add(new Coordinates("org.jetbrains", "annotations", "26.0.2"));
    assertThat(build.plan().kotlin()).isFalse();
  }

  @Test
  void onlyWhatTernHasAnArtifactForIsReplaced() throws Exception {
    build.others.add(okHttp("okhttp-coroutines", "5.5.1"));
    build.others.add(new Coordinates("com.squareup.okhttp", "okhttp", "2.7.5"));
    assertThat(build.plan()).isNull();

    build.throughOkHttp.add(okHttp("mockwebserver3-junit4", "5.5.1"));
    assertThat(build.plan().jars())
        .map(Coordinates::name)
        .containsExactly("tern-core", "tern-mockwebserver");
  }

  @Test
  void aBuildThatNamesAKotlinJarGetsThemAll() throws Exception {
    build.throughOkHttp.add(new Coordinates("dev.tern", "tern-core", "0.1.0", "kotlin"));
    build.throughOkHttp.add(okHttp("logging-interceptor", "4.12.0"));

    assertThat(build.plan().jars())
        .map(Coordinates::classifier)
        .containsExactly("kotlin", "kotlin");
  }

  @Test
  void aLibraryThatLinksOnlyToTheKotlinJarsGetsThem() throws Exception {
    build.throughOkHttp.add(okHttp("okhttp", "4.12.0"));
    build.jar("tern-core", "package okhttp3; public class Cache {}");
    build.jar("tern-core:kotlin", "package okhttp3; public class Cache { public int path; }");
    build.library("tern-core:kotlin", "class A { int a = new okhttp3.Cache().path; }");

    assertThat(build.plan().kotlin()).isTrue();
  }

  @Test
  void aJavaLibraryThatUsesOkHttpsKotlinKeepsIt() throws Exception {
    build.throughOkHttp.add(okHttp("okhttp", "4.12.0"));
    build.jar(
        "okhttp",
        "package okhttp3; public class Headers {}",
        "package kotlin; public class Pair {}",
        "package kotlin; public class Unit {}");

    build.library("okhttp", "class A { okhttp3.Headers headers; kotlin.Unit optional; }");
    assertThat(build.plan().kotlin()).isFalse();

    build.library("okhttp", "class A { okhttp3.Headers headers; kotlin.Pair header; }");
    assertThat(build.plan().kotlin()).isTrue();
  }

  @Test
  void theUserHasTheLastWord() throws Exception {
    build.throughOkHttp.add(okHttp("okhttp", "4.12.0"));
    build.properties.put("tern.kotlin", "true");
    assertThat(build.plan().kotlin()).isTrue();

    build.sources = Sources.JAVA_THAT_NEEDS_KOTLIN;
    build.properties.put("tern.kotlin", "false");
    assertThat(build.plan().kotlin()).isFalse();

    build.properties.put("tern.kotlin", "yes");
    assertThatThrownBy(build::plan).hasMessage("tern.kotlin must be true or false, but is \"yes\"");
  }

  @Test
  void onAndroidNoArtifactBringsASecondCore() {
    Coordinates core = new Coordinates(Coordinates.TERN, "tern-core", Versions.TERN);
    List<Coordinates> replaced =
        List.of(okHttp("okhttp", "4.12.0"), okHttp("okhttp-sse", "4.12.0"), core);

    assertThat(new Plan(replaced, false, Coordinates.okio("1.17.6"), true).jars())
        .extracting(Coordinates::name)
        .containsExactly("tern-android", "tern-sse");
  }

  @Test
  void severalClassPathsAreToldInOneLine() {
    Plan main =
        new Plan(List.of(okHttp("okhttp", "4.12.0")), false, Coordinates.okio("1.17.6"), false);
    Plan test =
        new Plan(
            List.of(okHttp("okhttp", "4.12.0"), okHttp("mockwebserver", "4.12.0")),
            true,
            Coordinates.okio("3.18.2"),
            false);

    assertThat(Plan.summary(List.of(main, test)))
        .endsWith(
            " replaces mockwebserver 4.12.0, okhttp 4.12.0"
                + " (plain jars, Okio 1.17.6; kotlin jars, Okio 3.18.2)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          main/java/A.java      | import okio.BufferedSink;                    | JAVA
          main/java/A.java      | import example.kotlin.Notes;                 | JAVA
          main/java/A.java      | class A { Object a = list.copy(); }          | JAVA
          test/resources/A.kt   | fun main() {}                                | JAVA
          main/java/A.java      | import kotlin.Pair;                          | JAVA_THAT_NEEDS_KOTLIN
          test/java/A.java      | import okio.FileSystem;                      | JAVA_THAT_NEEDS_KOTLIN
          main/java/A.java      | import okhttp3.Headers; header.getSecond();  | JAVA_THAT_NEEDS_KOTLIN
          main/java/A.java      | import okio.Buffer; buffer.copy();           | JAVA_THAT_NEEDS_KOTLIN
          main/java/A.java      | import okio.*; sink.getBuffer();             | JAVA_THAT_NEEDS_KOTLIN
          main/java/A.java      | import org.jetbrains.annotations.NotNull;    | JAVA_WITH_JETBRAINS_ANNOTATIONS
          test/kotlin/A.kt      | fun main() {}                                | KOTLIN
          """)
  void sourcesAreReadForWhatNoGraphShows(String name, String text, Sources expected)
      throws Exception {
    Path file = folder.resolve("src").resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);

    assertThat(Sources.in(List.of(folder.resolve("src"), folder.resolve("absent"))))
        .isEqualTo(expected);
  }
}
