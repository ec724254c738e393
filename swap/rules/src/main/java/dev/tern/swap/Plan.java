package dev.tern.swap;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * The swap for one class path.
 *
 * @param replaced the artifacts to take out
 * @param kotlin whether Tern's jars are those with the classifier {@code kotlin}
 * @param okio the one Okio to use
 * @param android whether {@code tern-android} takes the core's place
 */
public record Plan(List<Coordinates> replaced, boolean kotlin, Coordinates okio, boolean android) {
  /** Adds {@code okio.Socket} to an Okio 3 that lacks it. */
  public static final Coordinates OKIO_SOCKET =
      new Coordinates(Coordinates.TERN, "tern-okio-socket", Versions.TERN);

  public boolean needsOkioSocket() {
    return kotlin && !Versions.atLeast(okio.version(), Versions.COMPLETE_OKIO);
  }

  /** Returns Tern's jar for an artifact that {@linkplain Coordinates#isSwapped is swapped}. */
  public Coordinates replacement(Coordinates artifact) {
    return tern(Objects.requireNonNull(Replacements.of(artifact.group(), artifact.name())));
  }

  /** Returns the jars to put in. The core is the first. */
  public List<Coordinates> jars() {
    return Stream.concat(
            Stream.of(tern(Replacements.CORE)), replaced.stream().map(this::replacement))
        .distinct()
        .toList();
  }

  /** Returns the line that tells the user what was swapped on a project's class paths. */
  public static String summary(List<Plan> plans) {
    String names =
        plans.stream()
            .flatMap(plan -> plan.replaced.stream())
            .filter(artifact -> artifact.group().equals(Coordinates.OKHTTP))
            .map(artifact -> artifact.name() + " " + artifact.version())
            .distinct()
            .sorted()
            .collect(joining(", "));
    String choices =
        plans.stream()
            .map(plan -> (plan.kotlin ? "kotlin" : "plain") + " jars, Okio " + plan.okio.version())
            .distinct()
            .collect(joining("; "));
    return "Tern %s %s (%s)"
        .formatted(
            Versions.TERN,
            names.isEmpty() ? "found no OkHttp to replace" : "replaces " + names,
            choices);
  }

  private Coordinates tern(String name) {
    String chosen = android && name.equals(Replacements.CORE) ? Replacements.ANDROID : name;
    return new Coordinates(
        Coordinates.TERN, chosen, Versions.TERN, kotlin ? Coordinates.KOTLIN : "");
  }
}
