package dev.tern.swap.gradle;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Tells from Gradle's naming conventions which source set, Android variant or Kotlin target a name
 * belongs to. The main source set is the empty string. Tools such as Checkstyle, annotation
 * processors and the Kotlin compiler have configurations with other names, and keep their OkHttp.
 */
final class Variants {
  private static final Pattern CLASS_PATH = Pattern.compile("(?i)(.*)(?:compile|runtime)Classpath");
  private static final Pattern COMPILE_TASK =
      Pattern.compile(
          "compile(.*?)(?:Main)?(?:Java|JavaWithJavac|Kotlin|Groovy|Scala)|compileKotlin(.+)");

  private Variants() {}

  static @Nullable String ofClassPath(String configuration) {
    Matcher matcher = CLASS_PATH.matcher(configuration);
    if (!matcher.matches()) {
      return null;
    }
    // Spring Boot packs productionRuntimeClasspath, which must agree with the main source set.
    return matcher.group(1).equals("production") ? "" : matcher.group(1).toLowerCase(Locale.ROOT);
  }

  /** Returns whether a dependency of {@code variant} on its own project may mean {@code other}. */
  static boolean mayTest(String variant, String other) {
    return !other.equals(variant) && (variant.startsWith(other) || other.endsWith("testfixtures"));
  }

  static @Nullable String compiledBy(String task) {
    Matcher matcher = COMPILE_TASK.matcher(task);
    if (!matcher.matches()) {
      return null;
    }
    return matcher.group(matcher.group(1) != null ? 1 : 2).toLowerCase(Locale.ROOT);
  }
}
