package dev.tern.swap.maven;

import java.util.List;
import org.apache.maven.model.ConfigurationContainer;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.Plugin;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Keeps {@code dependency:analyze} from failing a build over dependencies that the swap added. */
final class DependencyAnalysis {
  private static final List<String> LISTS =
      List.of("ignoredUnusedDeclaredDependencies", "ignoredNonTestScopedDependencies");

  private DependencyAnalysis() {}

  static void ignore(MavenProject project, List<Dependency> added) {
    for (Plugin plugin : project.getBuildPlugins()) {
      if (plugin.getKey().equals("org.apache.maven.plugins:maven-dependency-plugin")) {
        ignore(plugin, added);
        plugin.getExecutions().forEach(execution -> ignore(execution, added));
      }
    }
  }

  private static void ignore(ConfigurationContainer container, List<Dependency> added) {
    Xpp3Dom configuration =
        container.getConfiguration() instanceof Xpp3Dom given
            ? new Xpp3Dom(given)
            : new Xpp3Dom("configuration");
    for (String name : LISTS) {
      Xpp3Dom list = configuration.getChild(name);
      if (list == null) {
        list = new Xpp3Dom(name);
        configuration.addChild(list);
      }
      for (Dependency dependency : added) {
        Xpp3Dom item = new Xpp3Dom("dependency");
        item.setValue(dependency.getGroupId() + ":" + dependency.getArtifactId());
        list.addChild(item);
      }
    }
    container.setConfiguration(configuration);
  }
}
