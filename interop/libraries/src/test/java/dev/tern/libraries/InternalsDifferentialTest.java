package dev.tern.libraries;

import static dev.tern.libraries.ClassPaths.join;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.Certificate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Calls each adapter in {@code okhttp3.internal}, and the method of that name in a real OkHttp,
 * with every combination of {@link SampleArguments}.
 */
class InternalsDifferentialTest {
  /** Methods whose results hold an identity or the product's name, or that write to the log. */
  private static final String INCOMPARABLE =
      ".*\\.(log|platformTrustManager|newSSLContext|getSSLContext|threadFactory|userAgent)"
          + "|(Platform|PublicSuffixDatabase)(\\.Companion)?\\.get";

  /** Where releases disagree with each other, the adapter follows the later one. */
  private static final Map<String, String> SUPERSEDED =
      Map.of(
          "okhttp-3.14.9",
              "Util.checkDuration|HttpMethod.redirects.*|RequestLine.*|.*allSubjectAltNames"
                  + "|ErrorCode.*",
          "okhttp-4.12.0", "HttpMethod.invalidatesCache",
          // Only the mock server of 4.12 hands these streams out.
          "okhttp-jvm", "Http2Stream.*");

  @ParameterizedTest
  @ValueSource(strings = {"okhttp-3.14.9", "okhttp-4.12.0", "okhttp-jvm"})
  void adaptersAnswerAsOkHttpDoes(String release) throws Exception {
    List<Path> okHttp = release.contains("jvm") ? ClassPaths.okHttp() : ClassPaths.older(release);
    Map<String, String> differences = new TreeMap<>();
    int compared = 0;
    try (URLClassLoader real = loader(okHttp);
        URLClassLoader tern = loader(ClassPaths.tern())) {
      for (String name : adapters()) {
        Class<?> ours = tern.loadClass(name);
        for (Method theirs : methodsOf(real, name)) {
          String title = name.replaceAll(".*\\.", "").replace('$', '.') + "." + theirs.getName();
          Method adapter = counterpart(ours, theirs);
          if (adapter == null || title.matches(SUPERSEDED.get(release))) {
            continue;
          }
          assertThat(linkage(adapter)).as(title).isEqualTo(linkage(theirs));
          if (title.matches(INCOMPARABLE)) {
            continue;
          }
          for (int[] choice : SampleArguments.choices(theirs)) {
            String expected = outcome(theirs.getDeclaringClass(), theirs, choice);
            String actual = outcome(ours, adapter, choice);
            if (expected != null && !expected.equals(actual)) {
              String arguments = show(SampleArguments.make(theirs, choice));
              differences.put(title + arguments, actual + ", not " + expected);
            }
            compared += expected != null ? 1 : 0;
          }
        }
      }
    }

    // Tern knows a certificate's IPv6 address in any spelling.
    assertThat(differences.remove("OkHostnameVerifier.verify[[::1], object]")).startsWith("true");
    if (release.contains("3.14")) {
      assertThat(differences.remove("OkHostnameVerifier.verify[0:0::1, object]"))
          .startsWith("true");
    }
    assertThat(differences.entrySet().stream().limit(20)).isEmpty();
    assertThat(compared).isGreaterThan(1000);
  }

  private static String linkage(Method method) {
    return Modifier.toString(method.getModifiers() & Modifier.STATIC) + method.getReturnType();
  }

  private static URLClassLoader loader(List<Path> library) throws IOException {
    List<URL> urls = new ArrayList<>();
    for (Path entry : join(library, ClassPaths.withKotlin())) {
      urls.add(entry.toUri().toURL());
    }
    return new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
  }

  private static List<String> adapters() throws IOException {
    Path core = ClassPaths.tern().get(0);
    try (Stream<Path> files = Files.walk(core.resolve("okhttp3/internal"))) {
      return files
          .map(file -> core.relativize(file).toString())
          .filter(file -> file.endsWith(".class") && !file.contains("-"))
          .map(file -> file.replace(".class", "").replaceAll("[/\\\\]", "."))
          .toList();
    }
  }

  private static List<Method> methodsOf(ClassLoader loader, String name) {
    try {
      return Stream.of(loader.loadClass(name).getDeclaredMethods())
          .filter(method -> Modifier.isPublic(method.getModifiers()) && !method.isSynthetic())
          .toList();
    } catch (ClassNotFoundException ofAnotherRelease) {
      return List.of();
    }
  }

  private static Method counterpart(Class<?> type, Method wanted) {
    return Stream.of(type.getMethods())
        .filter(method -> method.getDeclaringClass() != Object.class)
        .filter(method -> method.getName().equals(wanted.getName()))
        .filter(m -> show(m.getParameterTypes()).equals(show(wanted.getParameterTypes())))
        .findFirst()
        .orElse(null);
  }

  /**
   * Returns the result and what became of the arguments, or null if there is nothing to call the
   * method on, or an index is out of bounds.
   */
  private static String outcome(Class<?> type, Method method, int[] choice) throws Exception {
    Object receiver = null;
    if (!Modifier.isStatic(method.getModifiers()) && (receiver = instanceOf(type)) == null) {
      return null;
    }
    Object[] arguments = SampleArguments.make(method, choice);
    try {
      return show(method.invoke(receiver, arguments)) + " leaving " + show(arguments);
    } catch (InvocationTargetException e) {
      return e.getCause() instanceof StringIndexOutOfBoundsException
          ? null
          : e.getCause().getClass().getSimpleName();
    }
  }

  private static Object instanceOf(Class<?> type) throws Exception {
    for (var field : type.getFields()) {
      if (field.getName().equals("INSTANCE")) {
        return field.get(null);
      }
    }
    if (type.getSimpleName().equals("Companion")) {
      return type.getEnclosingClass().getField("Companion").get(null);
    }
    if (type.getSimpleName().matches("Platform|PublicSuffixDatabase")) {
      Object companion = null;
      try {
        companion = type.getField("Companion").get(null);
      } catch (NoSuchFieldException inOkHttp3) {
        return type.getMethod("get").invoke(null);
      }
      return companion.getClass().getMethod("get").invoke(companion);
    }
    return null;
  }

  private static String show(Object value) {
    if (value instanceof Object[] array) {
      return Arrays.stream(array).map(InternalsDifferentialTest::show).toList().toString();
    }
    String text = String.valueOf(value);
    // Neither an identity, a random key, nor the way that a message prints itself is under test.
    return value instanceof Certificate || text.matches("(Request|Response)\\{.*|.*@\\p{XDigit}+")
        ? "object"
        : text;
  }
}
