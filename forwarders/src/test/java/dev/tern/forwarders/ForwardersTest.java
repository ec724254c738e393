package dev.tern.forwarders;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ForwardersTest {
  private static final String TABLE =
      """
      class p.Sum
        companion of
        defaults static int of(int a,
          int b = 10)
      """;

  @TempDir Path target;

  private void compile(String expression) throws Exception {
    Path source = target.resolve("Sum.java");
    Files.writeString(
        source,
        "package p; public class Sum { public static int of(int a, int b) { return %s; } }"
            .formatted(expression));
    String classes = target.resolve("classes").toString();
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-d", classes, source.toString()))
        .isZero();
  }

  private Map<String, byte[]> weave(String table) throws Exception {
    Path file = Files.writeString(target.resolve("forwarders.txt"), table);
    Forwarders.main(new String[] {file.toString(), target.toString()});
    return new Folder(target.resolve("classes")).read();
  }

  private Object callWithDefault() throws Exception {
    try (var loader = new URLClassLoader(new URL[] {target.resolve("classes").toUri().toURL()})) {
      return loader
          .loadClass("p.Sum")
          .getMethod("of$default", int.class, int.class, int.class, Object.class)
          .invoke(null, 2, 0, 0b10, null);
    }
  }

  @Test
  void aSecondRunTouchesNothing() throws Exception {
    compile("a + b");
    Map<String, byte[]> first = weave(TABLE);
    Path sum =
        Files.setLastModifiedTime(target.resolve("classes/p/Sum.class"), FileTime.fromMillis(0));

    assertThat(weave(TABLE)).usingRecursiveComparison().isEqualTo(first);
    assertThat(Files.getLastModifiedTime(sum).toMillis()).isZero();
    assertThat(callWithDefault()).isEqualTo(12);
  }

  @Test
  void aChangeToTheSourceOrTheTableTakesEffect() throws Exception {
    compile("a + b");
    weave(TABLE);

    compile("a * b");
    weave(TABLE);
    assertThat(callWithDefault()).isEqualTo(20);

    weave(TABLE.replace("10", "4"));
    assertThat(callWithDefault()).isEqualTo(8);
  }

  @Test
  void aRemovedEntryLeavesNoTrace() throws Exception {
    compile("a + b");
    Map<String, byte[]> compiled = new Folder(target.resolve("classes")).read();
    assertThat(weave(TABLE)).containsKey("p/Sum$Companion.class");

    assertThat(weave("")).usingRecursiveComparison().isEqualTo(compiled);
  }

  @Test
  void sourceThatNeedsOkio3GoesOnlyIntoTheKotlinJar() throws Exception {
    compile("a + b");
    Files.writeString(
        Files.createDirectories(target.resolve("kotlin-jar/p")).resolve("Extra.java"),
        """
        package p;
        class Extra {
          static <T> java.util.List<T> both(Sum self, T first, okio.Path path) {
            return java.util.List.of(first, first);
          }
        }
        """);

    assertThat(weave("class p.Sum\n  kotlin forward p.Extra.both as twice"))
        .containsOnlyKeys("p/Sum.class");

    URL[] jar = {target.resolve("kotlin-classes").toUri().toURL()};
    try (var loader = new URLClassLoader(jar)) {
      Class<?> sum = loader.loadClass("p.Sum");
      var twice = sum.getMethod("twice", Object.class, loader.loadClass("okio.Path"));
      assertThat(twice.toGenericString())
          .isEqualTo("public <T> java.util.List<T> p.Sum.twice(T,okio.Path)");
      assertThat(twice.invoke(sum.getConstructor().newInstance(), "a", null)).hasToString("[a, a]");
    }
  }

  @Test
  void aKotlinTypeIsRefusedInTheOrdinaryJar() throws Exception {
    compile("a + b");

    assertThatIllegalArgumentException()
        .isThrownBy(() -> weave("class p.Sum\n  member public kotlin.Unit unit() { return null; }"))
        .withMessageContainingAll("line 2", "kotlin.Unit");
  }

  @Test
  void onlyTheKotlinJarGetsMetadata() throws Exception {
    compile("a + b");
    Files.writeString(
        target.resolve("kotlin.txt"), "class p.Sum$Companion\n  fun Int.plus(other) = of");

    assertThat(new String(weave(TABLE).get("p/Sum$Companion.class"), ISO_8859_1))
        .doesNotContain("kotlin");
    assertThat(target.resolve("kotlin-classes/p/Sum$Companion.class"))
        .content(ISO_8859_1)
        .contains("kotlin/Metadata", "kotlin/jvm/JvmName", "other");
  }

  @Test
  void aDeclarationThatFitsNoMethodNamesItsLine() throws Exception {
    compile("a + b");
    Files.writeString(
        target.resolve("kotlin.txt"), "class p.Sum$Companion\n  fun String.plus(other) = of");

    assertThatIllegalArgumentException()
        .isThrownBy(() -> weave(TABLE))
        .withMessageContainingAll("line 2 of kotlin.txt", "no of that fits");
  }

  @Test
  void aStaticMethodThatKotlinCouldNotReachFailsTheBuild() throws Exception {
    compile("a + b");
    Files.writeString(target.resolve("kotlin.txt"), "class p.Sum");

    assertThatIllegalArgumentException()
        .isThrownBy(() -> weave(""))
        .withMessageContainingAll("p/Sum.of", "companion");
  }

  @Test
  void aWrongEntryNamesItsLine() throws Exception {
    compile("a + b");

    assertThatIllegalArgumentException()
        .isThrownBy(() -> weave("class p.Sum\n\n  companion none"))
        .withMessageContainingAll("line 3", "none");
  }
}
