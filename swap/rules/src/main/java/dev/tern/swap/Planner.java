package dev.tern.swap;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Chooses Tern's jars and the Okio for a class path. */
public final class Planner {
  private static final String NONE = "0";

  private final Build build;
  private final List<Coordinates> replaced;
  private final Sources sources;

  private Planner(Build build, List<Coordinates> replaced) throws SwapException {
    this.build = build;
    this.replaced = replaced;
    this.sources = build.sources();
  }

  /** Returns the swap for {@code build}, or null if it has neither OkHttp nor Tern. */
  public static @Nullable Plan plan(Build build, Options options) throws SwapException {
    List<Coordinates> replaced = build.artifacts().stream().filter(Coordinates::isSwapped).toList();
    if (replaced.isEmpty()) {
      return null;
    }
    Planner planner = new Planner(build, replaced);
    Boolean chosen = options.kotlin();
    return (chosen != null ? chosen : planner.needsKotlin()) ? planner.full() : planner.plain();
  }

  private boolean needsKotlin() throws SwapException {
    if (replaced.stream().anyMatch(jar -> jar.classifier().equals(Coordinates.KOTLIN))) {
      return true;
    }
    String okHttp = newest(replaced, artifact -> artifact.group().equals(Coordinates.OKHTTP));
    boolean writtenForOkHttp3 = !okHttp.equals(NONE) && !Versions.atLeast(okHttp, "4");
    if (writtenForOkHttp3 && sources == Sources.KOTLIN) {
      // Such source treats OkHttp's types as Java's, and calls Okio.buffer(), which Okio 3 forbids.
      return false;
    }
    List<Coordinates> rest = build.artifactsWithoutOkHttp();
    if (sources == Sources.KOTLIN
        || rest.stream().anyMatch(Coordinates::isKotlinLibrary)
        || Versions.atLeast(newest(rest, Coordinates::isOkio), "2")) {
      return true;
    }
    // What is left is code that uses the Kotlin or the Okio that OkHttp brought, undeclared.
    boolean needsKotlinsAnnotations =
        sources == Sources.JAVA_WITH_JETBRAINS_ANNOTATIONS
            && rest.stream().noneMatch(Coordinates::isJetBrainsAnnotations);
    return !writtenForOkHttp3
        && (sources == Sources.JAVA_THAT_NEEDS_KOTLIN
            || needsKotlinsAnnotations
            || new LinkCheck(build).needsMoreThan(plain(), full()));
  }

  private Plan plain() {
    String wanted = newest(build.artifactsWithoutOkHttp(), Coordinates::isOkio);
    return new Plan(
        replaced,
        false,
        Coordinates.okio(Versions.max(wanted, Versions.PLAIN_OKIO)),
        isForAndroid());
  }

  private Plan full() {
    String okio =
        Versions.max(
            newest(build.artifacts(), Coordinates::isOkio),
            newest(build.artifactsWithoutOkHttp(), Coordinates::isOkio));
    if (!Versions.atLeast(okio, Versions.COMPLETE_OKIO)) {
      String kotlin =
          Objects.requireNonNullElse(
              build.kotlinCompiler(), newest(build.artifacts(), Coordinates::isKotlinLibrary));
      // A Kotlin 1 compiler cannot read the metadata of a complete Okio.
      boolean oldCompiler =
          sources == Sources.KOTLIN && !kotlin.equals(NONE) && !Versions.atLeast(kotlin, "2");
      okio = oldCompiler ? Versions.max(okio, "3.0.0") : Versions.NEWEST_OKIO;
    }
    return new Plan(replaced, true, Coordinates.okio(okio), isForAndroid());
  }

  private boolean isForAndroid() {
    return build.isForAndroid()
        || replaced.stream().anyMatch(jar -> jar.name().equals(Replacements.ANDROID));
  }

  private static String newest(List<Coordinates> artifacts, Predicate<Coordinates> which) {
    return artifacts.stream()
        .filter(which)
        .map(Coordinates::version)
        .max(Versions.ORDER)
        .orElse(NONE);
  }
}
