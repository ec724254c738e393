package dev.tern.libraries;

import static dev.tern.libraries.ClassPaths.join;
import static dev.tern.libraries.ClassPaths.run;
import static dev.tern.libraries.ClassPaths.withKotlin;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.module.ModuleDescriptor.Requires;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Code that was compiled against OkHttp prints the same on Tern, and Java is none the worse. */
class KotlinTest {
  @TempDir Path folder;

  @Test
  void companionsDefaultsAndDurationsWorkOnTheOrdinaryJars() throws Exception {
    assertSame(ClassPaths.tern(), "KotlinIdioms", folder.resolve("body").toString());
  }

  @Test
  void constructorsAndKotlinTypesWorkOnTheKotlinJars() throws Exception {
    assertSame(
        ClassPaths.ternForKotlin(), "KotlinIdioms", folder.resolve("body").toString(), "all");
  }

  @Test
  void subclassesLambdasAndDeprecatedNamesWorkOnTheKotlinJars() throws Exception {
    assertSame(ClassPaths.ternForKotlin(), "KotlinExtending");
  }

  @Test
  void theAccessorsOfBuildersReadAndChangeThem() throws Exception {
    assertSame(ClassPaths.tern(), "BuilderAccessors");
    assertSame(ClassPaths.ternForKotlin(), "BuilderAccessors");
  }

  @Test
  void reflectionNeedsNoKotlin() throws Exception {
    String[] folders = ClassPaths.tern().stream().map(Path::toString).toArray(String[]::new);

    assertThat(run(join(ClassPaths.tern(), ClassPaths.withoutKotlin()), "ReflectingApp", folders))
        .containsSubsequence(
            "Kotlin: null", "reflected", "mocked", "NONE", "{\"https\":false}", "[{\"a\":\"b\"}]");
  }

  @Test
  void frameworksThatUseKotlinsReflectionCanReadEveryClass() throws Exception {
    List<Path> tern = ClassPaths.ternForKotlin();
    String[] names =
        new KotlinApi(new Api(tern))
            .classes.keySet().stream().map(name -> name.replace('/', '.')).toArray(String[]::new);

    assertThat(names).hasSizeGreaterThan(100);
    assertThat(run(join(tern, withKotlin()), "KotlinReflectingApp", names))
        .containsSubsequence(
            "Kotlin: true", "418", "NONE", "10000", "[{\"first\":\"a\",\"second\":\"b\"}]", "h2");
  }

  @Test
  void onlyTheKotlinJarsRequireKotlinsModule() {
    assertThat(requirements(ClassPaths.tern())).hasSize(8).noneMatch(KotlinTest::namesKotlin);
    assertThat(requirements(ClassPaths.ternForKotlin()))
        .hasSize(8)
        .allMatch(KotlinTest::namesKotlin);
  }

  private static boolean namesKotlin(Set<Requires> all) {
    return all.stream().anyMatch(required -> required.name().equals("kotlin.stdlib"));
  }

  private static List<Set<Requires>> requirements(List<Path> modules) {
    return ModuleFinder.of(modules.toArray(Path[]::new)).findAll().stream()
        .map(module -> module.descriptor().requires())
        .toList();
  }

  @Test
  void javaSourceGetsNoWarningFromEitherKindOfJar() throws Exception {
    assertThat(javac(join(ClassPaths.tern(), ClassPaths.older("okio-")), "Object", "pair"))
        .isEmpty();
    assertThat(
            javac(
                join(ClassPaths.ternForKotlin(), KotlinCompiler.NEW.libraries()),
                "var",
                "pair.getFirst().length()"))
        .isEmpty();
  }

  /** Returns the messages for a class that loops over headers, and names every type of the API. */
  private String javac(List<Path> classPath, String elementType, String use) throws Exception {
    String literals =
        new Api(ClassPaths.tern())
            .publicClasses().stream()
                .map(type -> type.name.replaceAll("[/$]", ".") + ".class")
                .filter(
                    name -> name.startsWith("okhttp3.") && !name.matches(".*(internal|mockweb).*"))
                .collect(Collectors.joining(", "));
    Path source =
        Files.writeString(
            folder.resolve("User.java"),
            """
            class User {
              Class<?>[] all = {%s};

              void print(okhttp3.Response response) {
                for (%s pair : response.headers()) System.out.println(%s);
              }
            }
            """
                .formatted(literals, elementType, use));
    String path =
        classPath.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
    StringWriter messages = new StringWriter();
    PrintWriter out = new PrintWriter(messages);
    ToolProvider.findFirst("javac")
        .orElseThrow()
        .run(out, out, "-Xlint:all", "-proc:none", "-cp", path, source.toString());
    return messages.toString();
  }

  private static void assertSame(List<Path> tern, String app, String... arguments)
      throws Exception {
    List<String> expected = run(join(ClassPaths.okHttp(), withKotlin()), app, arguments);

    assertThat(run(join(tern, withKotlin()), app, arguments))
        .endsWith("done")
        .containsExactlyElementsOf(expected);
  }
}
