package dev.tern.swap.gradle;

import dev.tern.swap.Coordinates;
import org.gradle.api.GradleException;
import org.gradle.api.Plugin;
import org.gradle.api.Project;
import org.gradle.api.artifacts.dsl.RepositoryHandler;
import org.gradle.api.initialization.Settings;
import org.gradle.api.invocation.Gradle;

/**
 * Swaps OkHttp for Tern. It covers every project when a settings file or an init script applies it,
 * and a project and those below it when a build file does.
 */
public final class TernPlugin implements Plugin<Object> {
  /** A name, since two copies of this class may meet: one of the settings and one of a project. */
  private static final String APPLIED = "dev.tern.swap.applied";

  @Override
  public void apply(Object target) {
    if (target instanceof Gradle gradle) {
      gradle.beforeSettings(this::apply);
    } else if (target instanceof Settings settings) {
      settings
          .getGradle()
          .settingsEvaluated(
              evaluated ->
                  addLocalRepository(
                      evaluated.getDependencyResolutionManagement().getRepositories()));
      settings.getGradle().beforeProject(TernPlugin::swapIn);
    } else if (target instanceof Project project) {
      project.allprojects(TernPlugin::swapIn);
    } else {
      throw new GradleException("The plugin dev.tern cannot be applied to " + target);
    }
  }

  private static void swapIn(Project project) {
    if (project.getExtensions().getExtraProperties().has(APPLIED)) {
      return;
    }
    project.getExtensions().getExtraProperties().set(APPLIED, true);
    new ProjectSwap(project).install();
    if (project.getState().getExecuted()) {
      addLocalRepository(project.getRepositories());
    } else {
      project.afterEvaluate(evaluated -> addLocalRepository(evaluated.getRepositories()));
    }
  }

  /**
   * Lets the build find Tern, and nothing else, where {@code mvn install} put it. An empty list
   * stays empty, because a project with a repository of its own ignores those of the settings.
   */
  private static void addLocalRepository(RepositoryHandler repositories) {
    if (!repositories.isEmpty()) {
      repositories.mavenLocal(
          local -> {
            local.setName("TernLocal");
            local.content(content -> content.includeGroup(Coordinates.TERN));
          });
    }
  }
}
