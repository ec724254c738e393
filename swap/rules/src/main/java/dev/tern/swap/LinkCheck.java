package dev.tern.swap;

import dev.tern.swap.link.Jar;
import dev.tern.swap.link.Linker;
import dev.tern.swap.link.Reference;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds what a build's libraries use of OkHttp and Okio, and would lose in the swap. */
public final class LinkCheck {
  private final Build build;
  private final Map<Coordinates, Jar> libraries = new LinkedHashMap<>();

  public LinkCheck(Build build) throws SwapException {
    this.build = build;
    for (Map.Entry<Coordinates, Path> library : build.libraries().entrySet()) {
      libraries.put(library.getKey(), read(library.getValue()));
    }
  }

  /** Checks the libraries against the jars of {@code plan}. */
  public Report report(Plan plan, Options options) throws SwapException {
    List<Loss> losses = new ArrayList<>(missing(plan));
    losses.removeIf(loss -> options.waivers().stream().anyMatch(loss::isWaivedBy));
    if (!losses.isEmpty()) {
      Linker before = linker(original(plan));
      losses.removeIf(loss -> !before.resolves(loss.reference()));
    }
    List<Coordinates> copies =
        libraries.entrySet().stream()
            .filter(library -> library.getValue().declares("okhttp3/OkHttpClient"))
            .map(Map.Entry::getKey)
            .toList();
    return Report.of(plan, losses, copies);
  }

  /** Returns whether a library would fail with {@code plain} and work with {@code full}. */
  boolean needsMoreThan(Plan plain, Plan full) throws SwapException {
    if (libraries.values().stream().anyMatch(Jar::usesKotlinFromJava)) {
      return true;
    }
    List<Loss> missing = missing(plain);
    return !missing.isEmpty() && !missing(full).containsAll(missing);
  }

  private List<Loss> missing(Plan plan) throws SwapException {
    List<Coordinates> jars = new ArrayList<>(plan.jars());
    jars.add(plan.okio());
    Linker after = linker(jars);
    List<Loss> missing = new ArrayList<>();
    libraries.forEach(
        (library, jar) ->
            after.unresolved(jar).forEach(reference -> missing.add(new Loss(library, reference))));
    return missing;
  }

  /** Returns the OkHttp and the Okio that the libraries would have had without the swap. */
  private Set<Coordinates> original(Plan plan) {
    Set<Coordinates> jars = new LinkedHashSet<>();
    boolean hasCore = false;
    for (Coordinates artifact : plan.replaced()) {
      if (artifact.group().equals(Coordinates.OKHTTP)) {
        hasCore |= Replacements.OKHTTP_CORE.contains(artifact.name());
        jars.add(withClasses(artifact));
      }
    }
    if (!hasCore) {
      jars.add(new Coordinates(Coordinates.OKHTTP, "okhttp-jvm", Versions.OKHTTP));
    }
    build.artifacts().stream()
        .filter(Coordinates::isOkio)
        .forEach(okio -> jars.add(Coordinates.okio(okio.version())));
    return jars;
  }

  /** Since its release 5, {@code okhttp} is an empty jar that leads Gradle to a platform's. */
  private static Coordinates withClasses(Coordinates artifact) {
    boolean empty =
        artifact.name().equals("okhttp")
            && Versions.atLeast(artifact.version(), "5")
            && !artifact.version().matches("5\\.0\\.0-alpha\\.([123]|1[2-4])");
    return empty ? new Coordinates(artifact.group(), "okhttp-jvm", artifact.version()) : artifact;
  }

  private Linker linker(Collection<Coordinates> artifacts) throws SwapException {
    List<Jar> jars = new ArrayList<>();
    for (Coordinates artifact : artifacts) {
      jars.add(read(build.fetch(artifact)));
    }
    // A library may add classes to the packages of OkHttp or Okio, as Okio's FakeFileSystem does.
    jars.addAll(libraries.values());
    return new Linker(jars);
  }

  private static Jar read(Path file) throws SwapException {
    try {
      return Jar.read(file);
    } catch (IOException e) {
      throw new SwapException("Tern cannot read " + file, e);
    }
  }

  /** A reference that a library makes and that would not link. */
  record Loss(Coordinates library, Reference reference) {
    String libraryName() {
      return library.group() + ":" + library.name();
    }

    /** A waiver is a library, a class or member, or the two with a slash between them. */
    boolean isWaivedBy(String waiver) {
      String target = waiver.replace(libraryName() + "/", "");
      return waiver.equals(libraryName())
          || target.equals(reference.className())
          || target.equals(reference.qualifiedName());
    }
  }
}
