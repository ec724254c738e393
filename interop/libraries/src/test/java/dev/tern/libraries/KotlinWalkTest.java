package dev.tern.libraries;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.libraries.KotlinApi.Declaration;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import kotlin.metadata.Attributes;
import kotlin.metadata.ClassKind;
import kotlin.metadata.KmClass;
import kotlin.metadata.Modality;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Kotlin sees each class and member as it does in OkHttp 4 and 5, down to parameters' names and
 * nullability. A member that the JVM would not find either is for {@link ApiWalkTest} to report.
 */
class KotlinWalkTest {
  private static Api jars;
  private static KotlinApi tern;

  @BeforeAll
  static void read() throws IOException {
    jars = new Api(ClassPaths.ternForKotlin());
    tern = new KotlinApi(jars);
  }

  static Stream<List<Path>> releases() throws IOException {
    return Stream.of(ClassPaths.older("4.12.0"), ClassPaths.okHttp());
  }

  @ParameterizedTest(name = "release {index}")
  @MethodSource("releases")
  void everyMemberIsDeclaredAlike(List<Path> release) throws IOException {
    List<Declaration> wanted =
        new KotlinApi(new Api(release))
            .declarations.stream().filter(KotlinWalkTest::hasJvmMember).toList();
    List<String> missing = new ArrayList<>();
    for (Declaration declaration : wanted) {
      List<Declaration> namesakes = namesakes(declaration).toList();
      if (namesakes.stream().noneMatch(ours -> serves(ours, declaration))) {
        missing.add(
            declaration
                + " "
                + declaration.traits()
                + namesakes.stream().map(ours -> "\n    has " + ours + " " + ours.traits()).toList()
                + "\n");
      }
    }

    System.out.printf("%d Kotlin declarations compared%n", wanted.size());
    assertThat(wanted).hasSizeGreaterThan(900);
    assertThat(missing).isEmpty();
  }

  @ParameterizedTest(name = "release {index}")
  @MethodSource("releases")
  void everyClassIsOfTheSameKind(List<Path> release) throws IOException {
    Map<String, KmClass> real = new KotlinApi(new Api(release)).classes;
    // Kotlin uses a Java annotation as it does one of its own.
    real.values().removeIf(type -> Attributes.getKind(type) == ClassKind.ANNOTATION_CLASS);
    real.keySet()
        .removeIf(
            name ->
                name.contains("/internal/") ? !tern.classes.containsKey(name) : !jars.has(name));

    assertThat(real).hasSizeGreaterThan(90);
    real.forEach(
        (name, theirs) -> {
          KmClass ours = tern.classes.get(name);
          assertThat(ours).as(name).isNotNull();
          assertThat(Attributes.getKind(ours)).as(name).isEqualTo(Attributes.getKind(theirs));
          assertThat(ours.getKmEnumEntries().stream().map(entry -> entry.getName()))
              .as(name)
              .containsAll(theirs.getKmEnumEntries().stream().map(e -> e.getName()).toList());
          assertThat(ours.getSealedSubclasses())
              .as(name)
              .containsExactlyInAnyOrderElementsOf(theirs.getSealedSubclasses());
          if (Attributes.isFunInterface(theirs)) {
            assertThat(Attributes.isFunInterface(ours)).as("%s takes a lambda", name).isTrue();
          }
          if (Attributes.getModality(theirs) != Modality.FINAL) {
            assertThat(Attributes.getModality(ours))
                .as(name)
                .isEqualTo(Attributes.getModality(theirs));
          }
        });
  }

  private static boolean hasJvmMember(Declaration declaration) {
    String name = declaration.jvm().getName();
    String descriptor = declaration.jvm().getDescriptor();
    String file = declaration.file();
    if (declaration.owner() != null
        && file.contains("/internal/")
        && !tern.classes.containsKey(file)) {
      return false; // Kotlin uses it as a Java class.
    }
    // A companion's fields are in the class around it.
    return jars.has(
        descriptor.startsWith("(") ? file : file.replace("$Companion", ""), name, descriptor);
  }

  /** Returns Tern's declarations of this name, in the same scope or inherited from a class. */
  private static Stream<Declaration> namesakes(Declaration wanted) {
    List<String> files =
        wanted.name().equals("constructor") ? List.of(wanted.file()) : jars.lineage(wanted.file());
    return tern.declarations.stream()
        .filter(ours -> ours.name().equals(wanted.name()))
        .filter(
            ours ->
                wanted.owner() == null
                    ? ours.scope().equals(wanted.scope())
                    : files.contains(ours.file()));
  }

  /** A platform type serves for both others. So does a nullable input, unless it is overridden. */
  private static boolean serves(Declaration ours, Declaration theirs) {
    String text = unscoped(ours);
    int inputsEnd = theirs.traits().contains("open") ? 0 : text.lastIndexOf(')') + 1;
    text = text.substring(0, inputsEnd).replace('?', '!') + text.substring(inputsEnd);
    String pattern = Pattern.quote(text).replace("!", "\\E\\??\\Q");
    return unscoped(theirs).matches(pattern) && ours.traits().containsAll(theirs.traits());
  }

  private static String unscoped(Declaration declaration) {
    return declaration.toString().substring(declaration.scope().length());
  }
}
