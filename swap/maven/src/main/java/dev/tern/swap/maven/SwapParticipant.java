package dev.tern.swap.maven;

import dev.tern.swap.LinkCheck;
import dev.tern.swap.Options;
import dev.tern.swap.Plan;
import dev.tern.swap.Planner;
import dev.tern.swap.SwapException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.maven.AbstractMavenLifecycleParticipant;
import org.apache.maven.MavenExecutionException;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;
import org.apache.maven.project.ProjectDependenciesResolver;
import org.codehaus.plexus.PlexusContainer;
import org.eclipse.aether.RepositorySystem;
import org.jspecify.annotations.Nullable;

/**
 * Makes the swap in each project's model, in memory, before the build starts.
 *
 * <p>The model is what every plugin reads, whether it takes Maven's class path or resolves its own,
 * and changing it leaves the plugins' own dependencies alone. A hook in the resolver could not tell
 * the two apart, and Maven 4 allows none.
 */
public final class SwapParticipant extends AbstractMavenLifecycleParticipant {
  // Set by Maven, as components.xml says.
  @Nullable ProjectDependenciesResolver resolver;
  @Nullable RepositorySystem repositories;
  @Nullable PlexusContainer container;

  @Override
  public void afterProjectsRead(MavenSession session) throws MavenExecutionException {
    if (session.getGoals().equals(List.of("clean"))) {
      return;
    }
    Reactor reactor =
        new Reactor(
            session, Objects.requireNonNull(resolver), Objects.requireNonNull(repositories));
    // Modules see each other's models, so none may change until all have been read.
    List<Runnable> edits = new ArrayList<>();
    Thread thread = Thread.currentThread();
    ClassLoader own = thread.getContextClassLoader();
    for (MavenProject project : session.getProjects()) {
      try {
        // Maven finds its transports through this loader, and an extension's own shows it none.
        ClassLoader realm = project.getClassRealm();
        thread.setContextClassLoader(
            realm != null ? realm : Objects.requireNonNull(container).getContainerRealm());
        edits.add(prepare(reactor, project));
      } catch (SwapException e) {
        throw new MavenExecutionException(e.getMessage(), project.getFile());
      } finally {
        thread.setContextClassLoader(own);
      }
    }
    edits.forEach(Runnable::run);
  }

  private static Runnable prepare(Reactor reactor, MavenProject project) throws SwapException {
    Options options = Options.read(name -> reactor.property(project, name));
    MavenBuild build = new MavenBuild(reactor, project);
    Plan plan = options.enabled() ? Planner.plan(build, options) : null;
    ModelEdit edit = new ModelEdit(project, build);
    if (plan == null) {
      return () -> {
        if (build.modules().stream().anyMatch(Reporter::isSwapped)) {
          edit.keep();
        }
      };
    }
    Reporter.remember(project, new LinkCheck(build).report(plan, options));
    return () -> edit.apply(plan);
  }
}
