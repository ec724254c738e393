package dev.tern.swap.maven;

import dev.tern.swap.Plan;
import dev.tern.swap.Report;
import java.util.List;
import org.apache.maven.execution.MojoExecutionEvent;
import org.apache.maven.execution.MojoExecutionListener;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.project.MavenProject;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Says what was swapped when a module's turn comes, and fails the module if it will not link. */
public final class Reporter implements MojoExecutionListener {
  private static final Logger LOG = LoggerFactory.getLogger(Reporter.class);
  private static final String REPORT = "dev.tern.swap.report";
  private static final String PRINTED = "dev.tern.swap.printed";

  static void remember(MavenProject project, Report report) {
    project.setContextValue(REPORT, report);
  }

  static boolean isSwapped(MavenProject project) {
    return project.getContextValue(REPORT) != null;
  }

  @Override
  public void beforeMojoExecution(MojoExecutionEvent event) throws MojoExecutionException {
    MavenProject project = event.getProject();
    if (!(project.getContextValue(REPORT) instanceof Report report)) {
      return;
    }
    if (project.getContextValue(PRINTED) == null) {
      project.setContextValue(PRINTED, true);
      LOG.info(Plan.summary(List.of(report.plan())));
      report.warnings().forEach(LOG::warn);
    }
    if (report.failure() != null && buildsOnTheClassPath(event.getExecution())) {
      throw new MojoExecutionException(report.failure());
    }
  }

  /** Lets goals such as {@code dependency:tree} run, since they help to find the cause. */
  private static boolean buildsOnTheClassPath(MojoExecution execution) {
    return execution.getMojoDescriptor().getDependencyResolutionRequired() != null
        && !execution.getArtifactId().equals("maven-dependency-plugin");
  }

  @Override
  public void afterMojoExecutionSuccess(MojoExecutionEvent event) {}

  @Override
  public void afterExecutionFailure(MojoExecutionEvent event) {}
}
