package dev.tern.swap;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** The versions that Tern was built with, and the order of versions. */
public final class Versions {
  private static final Pattern NUMBER = Pattern.compile("\\d{1,9}");
  private static final Properties BUILT_WITH = load();

  public static final String TERN = BUILT_WITH.getProperty("tern");
  public static final String PLAIN_OKIO = BUILT_WITH.getProperty("okio");
  static final String NEWEST_OKIO = BUILT_WITH.getProperty("okio3");
  static final String OKHTTP = BUILT_WITH.getProperty("okhttp");

  /** From this version on, Okio has every type that the {@code kotlin} jars name. */
  static final String COMPLETE_OKIO = "3.15.0";

  /** Orders versions by their numbers before any dash, so a preview counts as its release. */
  public static final Comparator<String> ORDER = (a, b) -> Arrays.compare(numbers(a), numbers(b));

  private Versions() {}

  public static boolean atLeast(String version, String floor) {
    return ORDER.compare(version, floor) >= 0;
  }

  static String max(String a, String b) {
    return atLeast(a, b) ? a : b;
  }

  private static int[] numbers(String version) {
    return NUMBER
        .matcher(version.split("-", 2)[0])
        .results()
        .map(MatchResult::group)
        .mapToInt(Integer::parseInt)
        .toArray();
  }

  private static Properties load() {
    try (InputStream in = Versions.class.getResourceAsStream("versions.properties")) {
      Properties properties = new Properties();
      properties.load(Objects.requireNonNull(in, "versions.properties is missing"));
      return properties;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
