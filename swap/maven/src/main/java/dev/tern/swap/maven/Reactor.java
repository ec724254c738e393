package dev.tern.swap.maven;

import dev.tern.swap.Sources;
import dev.tern.swap.SwapException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.DefaultDependencyResolutionRequest;
import org.apache.maven.project.DependencyResolutionException;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.ProjectDependenciesResolver;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.graph.DependencyNode;
import org.eclipse.aether.resolution.ArtifactRequest;
import org.eclipse.aether.resolution.ArtifactResolutionException;
import org.eclipse.aether.resolution.ArtifactResult;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The running build: its modules, properties and repositories. */
final class Reactor {
  private final MavenSession session;
  private final ProjectDependenciesResolver resolver;
  private final RepositorySystem repositories;
  private final Map<String, MavenProject> modules = new HashMap<>();
  private final Map<MavenProject, Sources> sources = new HashMap<>();

  Reactor(
      MavenSession session, ProjectDependenciesResolver resolver, RepositorySystem repositories) {
    this.session = session;
    this.resolver = resolver;
    this.repositories = repositories;
    // An IDE that embeds Maven may give only the selected ones.
    for (MavenProject module :
        Objects.requireNonNullElse(session.getAllProjects(), session.getProjects())) {
      modules.put(
          module.getGroupId() + ":" + module.getArtifactId() + ":" + module.getVersion(), module);
    }
  }

  @Nullable String property(MavenProject project, String name) {
    return session
        .getUserProperties()
        .getProperty(
            name,
            session
                .getSystemProperties()
                .getProperty(name, project.getProperties().getProperty(name)));
  }

  @Nullable MavenProject module(String group, String name, String version) {
    return modules.get(group + ":" + name + ":" + version);
  }

  Sources sources(MavenProject module) throws SwapException {
    Sources found = sources.get(module);
    if (found == null) {
      Path base = module.getBasedir().toPath();
      Path usual = base.resolve("src");
      List<Path> folders = new ArrayList<>(List.of(usual));
      Stream.concat(
              module.getCompileSourceRoots().stream(), module.getTestCompileSourceRoots().stream())
          .map(base::resolve)
          .filter(folder -> !folder.startsWith(usual))
          .forEach(folders::add);
      found = Sources.in(folders);
      sources.put(module, found);
    }
    return found;
  }

  /** Returns the dependencies that Maven selects for a project, and downloads only their POMs. */
  List<DependencyNode> graph(MavenProject project) {
    DependencyNode root;
    try {
      root =
          resolver
              .resolve(
                  new DefaultDependencyResolutionRequest(project, session.getRepositorySession())
                      .setResolutionFilter((node, parents) -> false))
              .getDependencyGraph();
    } catch (DependencyResolutionException e) {
      // Maven reports this itself if a goal needs the graph, and goals that mend it must still run.
      LoggerFactory.getLogger(Reactor.class)
          .warn("Tern may miss some of OkHttp in {}: {}", project.getArtifactId(), e.getMessage());
      root = e.getResult().getDependencyGraph();
    }
    List<DependencyNode> nodes = new ArrayList<>();
    if (root != null) {
      nodes.addAll(root.getChildren());
    }
    for (int i = 0; i < nodes.size(); i++) {
      nodes.get(i).getChildren().stream().filter(node -> !nodes.contains(node)).forEach(nodes::add);
    }
    return nodes;
  }

  List<ArtifactResult> download(List<ArtifactRequest> requests) throws ArtifactResolutionException {
    return repositories.resolveArtifacts(session.getRepositorySession(), requests);
  }
}
