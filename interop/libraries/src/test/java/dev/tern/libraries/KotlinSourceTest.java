package dev.tern.libraries;

import static dev.tern.libraries.ClassPaths.join;
import static dev.tern.libraries.ClassPaths.run;
import static dev.tern.libraries.ClassPaths.ternForKotlin;
import static dev.tern.libraries.ClassPaths.withKotlin;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.libraries.KotlinApi.Declaration;
import dev.tern.testing.Prerequisites;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Kotlin source compiles against Tern alone, without a warning, and then acts as on OkHttp. */
class KotlinSourceTest {
  private static final Path ROOT = Prerequisites.projectRoot();
  private static final Path TESTS = ROOT.resolve("interop/libraries/src/test");
  private static final Path FOR_FOUR = TESTS.resolve("kotlin-4/WrittenForFour.kt");

  @TempDir static Path folder;

  /** A compiler is slow to start, so each gets all of the source at once. */
  @BeforeAll
  @Timeout(600)
  static void compile() throws Exception {
    Path manual = folder.resolve("Manual.kt");
    Files.writeString(manual, "@file:JvmName(\"Manual\")\npackage org.example.apps\n" + manual());
    for (KotlinCompiler compiler : KotlinCompiler.values()) {
      compiler.compile(
          List.of(
              Files.writeString(
                  folder.resolve("EveryUse.kt"), EveryUse.source(declarations(compiler))),
              manual,
              FOR_FOUR,
              TESTS.resolve("kotlin/KotlinIdioms.kt"),
              TESTS.resolve("kotlin/KotlinExtending.kt")),
          ternForKotlin(),
          compiledBy(compiler));
    }
  }

  private static Path compiledBy(KotlinCompiler compiler) {
    return folder.resolve(compiler.name());
  }

  private static List<Declaration> declarations(KotlinCompiler compiler) throws Exception {
    return new KotlinApi(new Api(ternForKotlin()))
        .declarations.stream()
            // The Okio that an old compiler can read has no Socket.
            .filter(
                each -> compiler == KotlinCompiler.NEW || !each.toString().contains("okio.Socket"))
            .toList();
  }

  private static String manual() throws Exception {
    return Pattern.compile("(?s)```kotlin\n(.*?)```")
        .matcher(Files.readString(ROOT.resolve("docs/kotlin.md")))
        .results()
        .map(block -> block.group(1))
        .reduce("", String::concat);
  }

  private static List<String> runOnTern(KotlinCompiler compiler, String app, String... arguments)
      throws Exception {
    List<Path> own = join(List.of(compiledBy(compiler)), ternForKotlin());
    return run(join(join(own, compiler.libraries()), decoders()), app, arguments);
  }

  private static List<Path> decoders() {
    return withKotlin().stream().filter(jar -> ClassPaths.named(jar, "dec-|zstd-")).toList();
  }

  @ParameterizedTest
  @EnumSource
  void everyDeclarationCanBeCalledOrOverriddenAndLinks(KotlinCompiler compiler) throws Exception {
    List<Api.Member> references = Api.referencesToOkHttp(compiledBy(compiler));
    Api tern = new Api(ternForKotlin());

    assertThat(references).hasSizeGreaterThan(1200);
    assertThat(references).filteredOn(reference -> !tern.links(reference)).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void sourceForOkHttp5PrintsTheSame(KotlinCompiler compiler) throws Exception {
    List<Path> okHttp = join(ClassPaths.okHttp(), withKotlin());
    String[] arguments = {folder.resolve("body").toString(), "all"};

    assertThat(runOnTern(compiler, "KotlinIdioms", arguments))
        .endsWith("done")
        .containsExactlyElementsOf(run(okHttp, "KotlinIdioms", arguments));
    assertThat(runOnTern(compiler, "KotlinExtending"))
        .endsWith("done")
        .containsExactlyElementsOf(run(okHttp, "KotlinExtending"));
  }

  @Test
  void sourceForOkHttp4PrintsTheSame() throws Exception {
    Path output = folder.resolve("four");
    List<Path> okHttp = ClassPaths.older("4.12.0");
    KotlinCompiler.OLD.compile(List.of(FOR_FOUR), okHttp, output);
    List<Path> program = join(List.of(output), KotlinCompiler.OLD.libraries());
    List<String> expected = run(join(okHttp, program), "WrittenForFour");

    assertThat(expected).endsWith("done");
    assertThat(run(join(ternForKotlin(), program), "WrittenForFour")).isEqualTo(expected);
    for (KotlinCompiler compiler : KotlinCompiler.values()) {
      assertThat(runOnTern(compiler, "WrittenForFour")).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @EnumSource
  void theManualsExampleRuns(KotlinCompiler compiler) throws Exception {
    assertThat(runOnTern(compiler, "Manual")).containsExactly("200 hello", "Content-Length: 5");
  }
}
