package dev.tern.swap.maven;

import dev.tern.swap.Coordinates;
import dev.tern.swap.Plan;
import dev.tern.swap.Replacements;
import dev.tern.swap.Versions;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.Exclusion;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.graph.DependencyNode;

/** Does to a module's dependencies what its user would do by hand: excludes, and adds. */
final class ModelEdit {
  private static final List<Coordinates> EXCLUDABLE =
      Stream.concat(
              Replacements.all().stream(),
              Stream.of(
                  new Coordinates(Coordinates.OKIO, "okio", ""),
                  new Coordinates(Coordinates.OKIO, "okio-jvm", ""),
                  Plan.OKIO_SOCKET))
          .toList();

  /** The oldest Kotlin library that has all that the newest Okio uses. */
  private static final String KOTLIN_FOR_OKIO = "1.9.10";

  private final MavenProject project;
  private final MavenBuild build;

  ModelEdit(MavenProject project, MavenBuild build) {
    this.project = project;
    this.build = build;
  }

  void apply(Plan plan) {
    List<Dependency> added = new ArrayList<>();
    for (Coordinates jar : plan.jars()) {
      boolean isCore = jar.equals(plan.jars().get(0));
      added.add(
          inPlaceOf(jar, old -> old.isSwapped() && (isCore || plan.replacement(old).equals(jar))));
    }
    added.add(inPlaceOf(plan.okio(), ModelEdit::isTaken));
    if (plan.needsOkioSocket()) {
      added.add(inPlaceOf(Plan.OKIO_SOCKET, Coordinates::isSwapped));
    }
    if (Versions.atLeast(plan.okio().version(), "2")) {
      added.addAll(kotlinLibrary(plan));
    }
    added.addAll(junit());
    replaceWith(added);
  }

  /** Keeps a module that is not swapped as it was, though it depends on modules that are. */
  void keep() {
    List<Dependency> restored =
        build.nodes().stream()
            .filter(node -> isTaken(MavenBuild.coordinates(node)))
            .map(
                node -> {
                  Coordinates artifact = MavenBuild.coordinates(node);
                  Dependency dependency = inPlaceOf(artifact, artifact::equals);
                  dependency.setType(node.getArtifact().getExtension());
                  return dependency;
                })
            .toList();
    replaceWith(restored);
  }

  private void replaceWith(List<Dependency> added) {
    Set<String> keys = added.stream().map(Dependency::getManagementKey).collect(Collectors.toSet());
    List<Dependency> dependencies = dependenciesWithout(ModelEdit::isTaken);
    dependencies.removeIf(declared -> keys.contains(declared.getManagementKey()));
    for (Dependency dependency : added) {
      exclude(dependency, ModelEdit::isTaken);
      // A second path to another version would break the enforcer's rule of convergence.
      added.stream()
          .filter(other -> !isTaken(coordinates(other)))
          .forEach(other -> dependency.addExclusion(exclusion(coordinates(other))));
      dependencies.add(dependency);
    }
    project.getModel().setDependencies(dependencies);
    DependencyAnalysis.ignore(project, added);
  }

  private static boolean isTaken(Coordinates artifact) {
    return artifact.isSwapped() || artifact.isOkio() || artifact.equals(Plan.OKIO_SOCKET);
  }

  /** Returns copies of the module's dependencies that neither are nor bring {@code unwanted}. */
  List<Dependency> dependenciesWithout(Predicate<Coordinates> unwanted) {
    List<Dependency> dependencies = new ArrayList<>();
    for (Dependency declared : project.getDependencies()) {
      if (!unwanted.test(coordinates(declared))) {
        Dependency copy = declared.clone();
        exclude(copy, unwanted);
        dependencies.add(copy);
      }
    }
    return dependencies;
  }

  /**
   * Returns Kotlin's library for Okio 2 or 3 to run on. Left to itself, Maven would select it
   * afresh by distance, and could take one that is too old or is only for tests.
   */
  private List<Dependency> kotlinLibrary(Plan plan) {
    List<Coordinates> parts =
        build.artifacts().stream()
            .filter(artifact -> artifact.group().equals("org.jetbrains.kotlin"))
            .filter(artifact -> artifact.name().matches("kotlin-stdlib(-jdk[78])?"))
            .toList();
    boolean okioIsRaised = !build.artifacts().contains(plan.okio());
    List<Dependency> kept = new ArrayList<>();
    for (Coordinates part : parts) {
      boolean tooOld =
          okioIsRaised
              && Versions.atLeast(plan.okio().version(), "3.5")
              && !Versions.atLeast(part.version(), KOTLIN_FOR_OKIO);
      Coordinates chosen =
          tooOld ? new Coordinates(part.group(), part.name(), KOTLIN_FOR_OKIO) : part;
      kept.add(inPlaceOf(chosen, old -> isTaken(old) || old.equals(part)));
    }
    return kept;
  }

  /**
   * Returns the JUnit that came with OkHttp's mock server, which the tests may have no other of.
   */
  private List<Dependency> junit() {
    return build.nodes().stream()
        .filter(node -> MavenBuild.coordinates(node).isSwapped())
        .flatMap(ModelEdit::below)
        .map(MavenBuild::coordinates)
        .filter(artifact -> artifact.name().matches("junit|junit-jupiter-api"))
        .distinct()
        .map(artifact -> inPlaceOf(artifact, artifact::equals))
        .toList();
  }

  private static Stream<DependencyNode> below(DependencyNode node) {
    return Stream.concat(Stream.of(node), node.getChildren().stream().flatMap(ModelEdit::below));
  }

  /** Returns a dependency that is on each class path where one of {@code replaced} was. */
  private Dependency inPlaceOf(Coordinates artifact, Predicate<Coordinates> replaced) {
    List<org.eclipse.aether.graph.Dependency> old =
        build.nodes().stream()
            .filter(node -> replaced.test(MavenBuild.coordinates(node)))
            .map(DependencyNode::getDependency)
            .toList();
    Dependency dependency = new Dependency();
    dependency.setGroupId(artifact.group());
    dependency.setArtifactId(artifact.name());
    dependency.setVersion(artifact.version());
    if (!artifact.classifier().isEmpty()) {
      dependency.setClassifier(artifact.classifier());
    }
    dependency.setScope(widest(old.stream().map(each -> each.getScope()).toList()));
    if (old.stream()
        .filter(each -> !each.getScope().equals("test"))
        .map(each -> each.isOptional())
        .reduce(Boolean::logicalAnd)
        .orElse(false)) {
      dependency.setOptional(true);
    }
    return dependency;
  }

  private static String widest(List<String> scopes) {
    boolean provided = scopes.contains("provided") || scopes.contains("system");
    boolean runtime = scopes.contains("runtime");
    if (scopes.contains("compile") || (provided && runtime)) {
      return "compile";
    }
    return provided ? "provided" : runtime ? "runtime" : "test";
  }

  private static void exclude(Dependency dependency, Predicate<Coordinates> unwanted) {
    List<Exclusion> exclusions = new ArrayList<>(dependency.getExclusions());
    EXCLUDABLE.stream().filter(unwanted).map(ModelEdit::exclusion).forEach(exclusions::add);
    dependency.setExclusions(exclusions);
  }

  private static Exclusion exclusion(Coordinates artifact) {
    Exclusion exclusion = new Exclusion();
    exclusion.setGroupId(artifact.group());
    exclusion.setArtifactId(artifact.name());
    return exclusion;
  }

  private static Coordinates coordinates(Dependency dependency) {
    return new Coordinates(
        dependency.getGroupId(),
        dependency.getArtifactId(),
        dependency.getVersion(),
        Objects.requireNonNullElse(dependency.getClassifier(), ""));
  }
}
