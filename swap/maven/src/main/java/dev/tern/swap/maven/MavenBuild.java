package dev.tern.swap.maven;

import dev.tern.swap.Build;
import dev.tern.swap.Coordinates;
import dev.tern.swap.Sources;
import dev.tern.swap.SwapException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.maven.model.Plugin;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.graph.DependencyNode;
import org.eclipse.aether.resolution.ArtifactRequest;
import org.eclipse.aether.resolution.ArtifactResolutionException;
import org.eclipse.aether.resolution.ArtifactResult;
import org.jspecify.annotations.Nullable;

/** A module's dependencies before the swap. All scopes count, so tests run what is shipped. */
final class MavenBuild implements Build {
  private final Reactor reactor;
  private final MavenProject project;
  private final List<DependencyNode> nodes;
  private @Nullable List<DependencyNode> withoutOkHttp;

  MavenBuild(Reactor reactor, MavenProject project) {
    this.reactor = reactor;
    this.project = project;
    this.nodes = reactor.graph(project);
  }

  static Coordinates coordinates(DependencyNode node) {
    return coordinates(node.getArtifact());
  }

  private static Coordinates coordinates(Artifact artifact) {
    return new Coordinates(
        artifact.getGroupId(),
        artifact.getArtifactId(),
        artifact.getBaseVersion(),
        artifact.getClassifier());
  }

  List<DependencyNode> nodes() {
    return nodes;
  }

  List<DependencyNode> nodesWithoutOkHttp() {
    if (withoutOkHttp == null) {
      // Pruning the graph would not do: it shows each artifact once, perhaps below OkHttp.
      MavenProject trial = project.clone();
      trial
          .getModel()
          .setDependencies(
              new ModelEdit(project, this).dependenciesWithout(Coordinates::isSwapped));
      withoutOkHttp = reactor.graph(trial);
    }
    return withoutOkHttp;
  }

  @Override
  public List<Coordinates> artifacts() {
    return nodes.stream().map(MavenBuild::coordinates).toList();
  }

  @Override
  public List<Coordinates> artifactsWithoutOkHttp() {
    return nodesWithoutOkHttp().stream().map(MavenBuild::coordinates).toList();
  }

  @Override
  public Sources sources() throws SwapException {
    Sources sources = reactor.sources(project);
    for (MavenProject module : modules()) {
      sources = sources.and(reactor.sources(module).compiled());
    }
    return sources;
  }

  /** Returns the other modules of this build that this one depends on. */
  List<MavenProject> modules() {
    return nodes.stream().map(this::moduleOf).filter(Objects::nonNull).toList();
  }

  @Override
  public @Nullable String kotlinCompiler() {
    Plugin plugin = project.getPlugin("org.jetbrains.kotlin:kotlin-maven-plugin");
    return plugin == null ? null : plugin.getVersion();
  }

  /** Leaves out the build's own modules, which the compiler checks against Tern. */
  @Override
  public Map<Coordinates, Path> libraries() {
    List<ArtifactRequest> requests =
        nodesWithoutOkHttp().stream()
            .filter(node -> !coordinates(node).isOkio() && moduleOf(node) == null)
            .filter(node -> List.of("jar", "aar").contains(node.getArtifact().getExtension()))
            .map(ArtifactRequest::new)
            .toList();
    List<ArtifactResult> results;
    try {
      results = reactor.download(requests);
    } catch (ArtifactResolutionException e) {
      // The build may install the others yet, and fails without our help if it does not.
      results = e.getResults();
    }
    Map<Coordinates, Path> files = new LinkedHashMap<>();
    for (ArtifactResult result : results) {
      if (result.isResolved()) {
        files.put(coordinates(result.getArtifact()), result.getArtifact().getFile().toPath());
      }
    }
    return files;
  }

  @Override
  public Path fetch(Coordinates wanted) throws SwapException {
    Artifact artifact =
        new DefaultArtifact(
            wanted.group(),
            wanted.name(),
            wanted.classifier(),
            wanted.extension(),
            wanted.version());
    try {
      ArtifactRequest request =
          new ArtifactRequest(artifact, project.getRemoteProjectRepositories(), "project");
      return reactor.download(List.of(request)).get(0).getArtifact().getFile().toPath();
    } catch (ArtifactResolutionException e) {
      throw new SwapException("Tern needs " + wanted, e);
    }
  }

  private @Nullable MavenProject moduleOf(DependencyNode node) {
    Coordinates artifact = coordinates(node);
    return reactor.module(artifact.group(), artifact.name(), artifact.version());
  }
}
