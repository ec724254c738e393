package dev.tern.swap;

import static java.util.Map.entry;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which of Tern's artifacts stands for each of OkHttp's. */
public final class Replacements {
  public static final String CORE = "tern-core";

  /** Holds the core, and takes its place on Android. */
  public static final String ANDROID = "tern-android";

  /** The names under which OkHttp itself is published. */
  static final List<String> OKHTTP_CORE = List.of("okhttp", "okhttp-jvm", "okhttp-android");

  private static final Map<String, String> TABLE =
      Map.ofEntries(
          entry("okhttp", CORE),
          entry("okhttp-jvm", CORE),
          entry("okhttp-android", CORE),
          entry("okhttp-urlconnection", CORE),
          entry("okhttp-java-net-cookiejar", CORE),
          entry("logging-interceptor", "tern-logging"),
          entry("okhttp-sse", "tern-sse"),
          entry("okhttp-tls", "tern-tls"),
          entry("okhttp-brotli", "tern-brotli"),
          entry("okhttp-zstd", "tern-zstd"),
          entry("okhttp-dnsoverhttps", "tern-doh"),
          entry("mockwebserver", "tern-mockwebserver"),
          entry("mockwebserver3", "tern-mockwebserver"),
          entry("mockwebserver3-junit4", "tern-mockwebserver"),
          entry("mockwebserver3-junit5", "tern-mockwebserver"));

  private Replacements() {}

  /** Returns every artifact that is swapped, with no version. */
  public static List<Coordinates> all() {
    return Stream.concat(
            TABLE.keySet().stream()
                .sorted()
                .map(name -> new Coordinates(Coordinates.OKHTTP, name, "")),
            Stream.concat(TABLE.values().stream(), Stream.of(ANDROID))
                .sorted()
                .distinct()
                .map(name -> new Coordinates(Coordinates.TERN, name, "")))
        .toList();
  }

  /**
   * Returns the name of Tern's artifact to use for this one, or null to leave it alone. Tern's own
   * stand for themselves, so that a build never mixes their versions or their two kinds of jar.
   */
  public static @Nullable String of(String group, String name) {
    if (group.equals(Coordinates.TERN)) {
      return TABLE.containsValue(name) || name.equals(ANDROID) ? name : null;
    }
    return group.equals(Coordinates.OKHTTP) ? TABLE.get(name) : null;
  }
}
