package dev.tern.swap.gradle;

import dev.tern.swap.Build;
import dev.tern.swap.Coordinates;
import dev.tern.swap.Sources;
import dev.tern.swap.SwapException;
import dev.tern.swap.Versions;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.gradle.api.Project;
import org.gradle.api.artifacts.Configuration;
import org.gradle.api.artifacts.Dependency;
import org.gradle.api.artifacts.ModuleDependency;
import org.gradle.api.artifacts.ResolveException;
import org.gradle.api.artifacts.component.ComponentIdentifier;
import org.gradle.api.artifacts.component.ModuleComponentIdentifier;
import org.gradle.api.artifacts.component.ModuleComponentSelector;
import org.gradle.api.artifacts.component.ProjectComponentIdentifier;
import org.gradle.api.artifacts.component.ProjectComponentSelector;
import org.gradle.api.artifacts.result.DependencyResult;
import org.gradle.api.artifacts.result.ResolutionResult;
import org.gradle.api.artifacts.result.ResolvedArtifactResult;
import org.gradle.api.artifacts.result.ResolvedComponentResult;
import org.gradle.api.artifacts.result.ResolvedDependencyResult;
import org.gradle.api.attributes.java.TargetJvmEnvironment;
import org.jspecify.annotations.Nullable;

/** A variant's dependencies before the swap, which copies of its class paths are resolved for. */
final class GradleBuild implements Build {
  private final Project project;
  private final List<Configuration> copies = new ArrayList<>();
  private final Set<Coordinates> artifacts = new LinkedHashSet<>();
  private final Set<Coordinates> withoutOkHttp = new LinkedHashSet<>();
  private final Set<ComponentIdentifier> libraries = new HashSet<>();
  private final Set<Project> modules = new LinkedHashSet<>();

  private boolean missesOwnProject;

  /**
   * Resolves a variant's class paths. Before Gradle 9 a copy cannot depend on its own project, as
   * test fixtures and Android's tests do, so the class paths in {@code tested} then stand for that.
   */
  GradleBuild(
      Project project, List<Configuration> classPaths, Supplier<List<Configuration>> tested) {
    this.project = project;
    resolve(classPaths);
    if (missesOwnProject) {
      resolve(tested.get());
    }
  }

  private void resolve(List<Configuration> classPaths) {
    for (Configuration classPath : classPaths) {
      Configuration copy = classPath.copyRecursive();
      if (copy.isCanBeConsumed()) {
        // Or Gradle 8 would answer a dependency on this project with the copy itself.
        copy.setCanBeConsumed(false);
      }
      // A lock file records the graph after the swap.
      copy.getResolutionStrategy().deactivateDependencyLocking();
      copies.add(copy);
      ResolutionResult graph = copy.getIncoming().getResolutionResult();
      graph.getAllComponents().forEach(component -> add(component.getId()));
      walk(graph.getRoot(), new HashSet<>());
      copy.getDependencies().withType(ModuleDependency.class).forEach(this::addIfKotlinJar);
    }
  }

  static Coordinates coordinates(ModuleComponentSelector selector) {
    return new Coordinates(selector.getGroup(), selector.getModule(), selector.getVersion());
  }

  private static Coordinates coordinates(ModuleComponentIdentifier id) {
    return new Coordinates(id.getGroup(), id.getModule(), id.getVersion());
  }

  private void add(ComponentIdentifier id) {
    if (id instanceof ModuleComponentIdentifier module) {
      artifacts.add(coordinates(module));
    } else if (id instanceof ProjectComponentIdentifier other) {
      Project module = project.findProject(other.getProjectPath());
      if (module != null && !module.equals(project)) {
        modules.add(module);
      }
    }
  }

  /** Gradle's graph has no classifiers, so a request for Tern's full API shows only here. */
  private void addIfKotlinJar(ModuleDependency dependency) {
    if (Coordinates.TERN.equals(dependency.getGroup())
        && dependency.getArtifacts().stream()
            .anyMatch(artifact -> Coordinates.KOTLIN.equals(artifact.getClassifier()))) {
      artifacts.add(
          new Coordinates(Coordinates.TERN, dependency.getName(), "", Coordinates.KOTLIN));
    }
  }

  private void walk(ResolvedComponentResult from, Set<ComponentIdentifier> seen) {
    for (DependencyResult edge : from.getDependencies()) {
      if (edge.isConstraint()) {
        continue;
      }
      if (!(edge instanceof ResolvedDependencyResult resolved)) {
        missesOwnProject |=
            edge.getRequested() instanceof ProjectComponentSelector own
                && own.getProjectPath().equals(project.getPath());
        // What is replaced need not be in any repository.
        if (edge.getRequested() instanceof ModuleComponentSelector asked) {
          artifacts.add(coordinates(asked));
        }
        continue;
      }
      ResolvedComponentResult to = resolved.getSelected();
      if (to.getId() instanceof ModuleComponentIdentifier id) {
        Coordinates selected = coordinates(id);
        if (selected.isSwapped()) {
          continue;
        }
        if (selected.isOkio()) {
          // The selected version may be OkHttp's choice, and Kotlin only its consequence.
          boolean asksForOkio1 =
              edge.getRequested() instanceof ModuleComponentSelector asked
                  && asked.getVersion().startsWith("1.");
          if (!asksForOkio1) {
            withoutOkHttp.add(selected);
          }
          continue;
        }
        withoutOkHttp.add(selected);
        libraries.add(id);
      }
      if (seen.add(to.getId())) {
        walk(to, seen);
      }
    }
  }

  @Override
  public List<Coordinates> artifacts() {
    return List.copyOf(artifacts);
  }

  @Override
  public List<Coordinates> artifactsWithoutOkHttp() {
    return List.copyOf(withoutOkHttp);
  }

  /** Android's plugin sets this attribute on every class path, and OkHttp 5 goes by it too. */
  @Override
  public boolean isForAndroid() {
    return copies.stream()
        .map(
            copy ->
                copy.getAttributes()
                    .getAttribute(TargetJvmEnvironment.TARGET_JVM_ENVIRONMENT_ATTRIBUTE))
        .anyMatch(
            target -> target != null && target.getName().equals(TargetJvmEnvironment.ANDROID));
  }

  @Override
  public Sources sources() {
    Sources sources = scan(project);
    for (Project module : modules) {
      sources = sources.and(scan(module).compiled());
    }
    return sources;
  }

  /** Kotlin's plugin adds the library of its own version, which another dependency may raise. */
  @Override
  public @Nullable String kotlinCompiler() {
    return copies.stream()
        .flatMap(copy -> copy.getDependencies().stream())
        .filter(dependency -> "org.jetbrains.kotlin".equals(dependency.getGroup()))
        .filter(dependency -> dependency.getName().startsWith("kotlin-stdlib"))
        .map(Dependency::getVersion)
        .filter(version -> version != null && !version.isEmpty())
        .max(Versions.ORDER)
        .orElse(null);
  }

  private Sources scan(Project module) {
    File folder = new File(module.getProjectDir(), "src");
    return project
        .getProviders()
        .of(SourceScan.class, source -> source.getParameters().getFolders().add(folder))
        .get();
  }

  /** Leaves out the build's own projects, which the compiler checks against Tern. */
  @Override
  public Map<Coordinates, Path> libraries() {
    Map<Coordinates, Path> files = new LinkedHashMap<>();
    for (Configuration copy : copies) {
      for (ResolvedArtifactResult artifact :
          copy.getIncoming()
              .artifactView(view -> view.lenient(true).componentFilter(libraries::contains))
              .getArtifacts()) {
        if (artifact.getId().getComponentIdentifier() instanceof ModuleComponentIdentifier id) {
          Path file = artifact.getFile().toPath();
          Path first = files.putIfAbsent(coordinates(id), file);
          if (first != null && !first.equals(file)) {
            String name = artifact.getFile().getName();
            files.put(new Coordinates(id.getGroup(), id.getModule(), id.getVersion(), name), file);
          }
        }
      }
    }
    return files;
  }

  @Override
  public Path fetch(Coordinates artifact) throws SwapException {
    String notation = artifact + "@" + artifact.extension();
    try {
      return project
          .getConfigurations()
          .detachedConfiguration(project.getDependencies().create(notation))
          .getSingleFile()
          .toPath();
    } catch (ResolveException e) {
      throw new SwapException("Tern needs " + artifact, e);
    }
  }
}
