package dev.tern.libraries;

import static dev.tern.libraries.ClassPaths.join;
import static dev.tern.libraries.ClassPaths.run;
import static dev.tern.libraries.ClassPaths.withKotlin;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Kotlin source that was compiled against OkHttp prints the same on Tern. */
class KotlinTest {
  @TempDir Path folder;

  @Test
  void companionsDefaultsAndDurationsWorkOnTheOrdinaryJars() throws Exception {
    assertSame(ClassPaths.tern(), folder.resolve("body").toString());
  }

  @Test
  void constructorsAndKotlinTypesWorkOnTheKotlinJars() throws Exception {
    assertSame(ClassPaths.ternForKotlin(), folder.resolve("body").toString(), "all");
  }

  @Test
  void reflectionNeedsNoKotlin() throws Exception {
    String[] folders = ClassPaths.tern().stream().map(Path::toString).toArray(String[]::new);

    assertThat(run(join(ClassPaths.tern(), ClassPaths.withoutKotlin()), "ReflectingApp", folders))
        .containsSubsequence(
            "Kotlin: null", "reflected", "mocked", "NONE", "{\"https\":false}", "[{\"a\":\"b\"}]");
  }

  private static void assertSame(List<Path> tern, String... arguments) throws Exception {
    List<String> expected = run(join(ClassPaths.okHttp(), withKotlin()), "KotlinIdioms", arguments);

    assertThat(run(join(tern, withKotlin()), "KotlinIdioms", arguments))
        .endsWith("done")
        .containsExactlyElementsOf(expected);
  }
}
