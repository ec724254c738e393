package dev.tern.swap.gradle;

import dev.tern.swap.Coordinates;
import dev.tern.swap.LinkCheck;
import dev.tern.swap.Options;
import dev.tern.swap.Plan;
import dev.tern.swap.Planner;
import dev.tern.swap.Replacements;
import dev.tern.swap.Report;
import dev.tern.swap.SwapException;
import dev.tern.swap.Versions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import org.gradle.api.GradleException;
import org.gradle.api.Project;
import org.gradle.api.artifacts.Configuration;
import org.gradle.api.artifacts.DependencySubstitution;
import org.gradle.api.artifacts.component.ModuleComponentSelector;
import org.gradle.api.plugins.ExtraPropertiesExtension;
import org.gradle.api.tasks.TaskProvider;
import org.jspecify.annotations.Nullable;

/** The swap in one project: a substitution on each of its class paths, and the link check. */
final class ProjectSwap {
  private final Project project;
  private final Map<String, Optional<Swap>> swaps = new HashMap<>();
  private final Set<String> compiledVariants = new TreeSet<>();

  /** True while the graph is resolved as it would be without Tern. */
  private boolean lookingAtOriginal;

  ProjectSwap(Project project) {
    this.project = project;
  }

  void install() {
    project
        .getConfigurations()
        .configureEach(
            configuration -> {
              String variant = variantOf(configuration.getName());
              if (variant != null) {
                configuration
                    .getResolutionStrategy()
                    .getDependencySubstitution()
                    .all(dependency -> substitute(variant, dependency));
              }
            });

    TaskProvider<CheckLinks> check =
        project
            .getTasks()
            .register(
                "checkTernLinks",
                CheckLinks.class,
                task -> task.getFindings().set(project.provider(this::findings)));
    project
        .getTasks()
        .configureEach(
            task -> {
              String variant = Variants.compiledBy(task.getName());
              if (variant != null) {
                // Asked only for tasks that will run, so a build checks no other variant.
                task.dependsOn(
                    (Callable<Object>)
                        () -> {
                          compiledVariants.add(variant);
                          return check;
                        });
              }
            });
  }

  private @Nullable String variantOf(String name) {
    return Options.list(property("tern.configurations")).contains(name)
        ? name
        : Variants.ofClassPath(name);
  }

  private void substitute(String variant, DependencySubstitution dependency) {
    if (lookingAtOriginal
        || !(dependency.getRequested() instanceof ModuleComponentSelector selector)) {
      return;
    }
    Coordinates requested = GradleBuild.coordinates(selector);
    if (!requested.isSwapped() && !requested.isOkio()) {
      return;
    }
    Swap swap = swap(variant).orElse(null);
    if (swap == null) {
      return;
    }
    Plan plan = swap.plan();
    if (requested.isOkio()) {
      substituteOkio(plan, requested, dependency);
      return;
    }
    Coordinates jar = plan.replacement(requested);
    dependency.useTarget(
        jar.group() + ":" + jar.name() + ":" + jar.version(), "Tern replaces OkHttp");
    dependency.artifactSelection(
        artifacts -> {
          artifacts.withoutArtifactSelectors();
          if (jar.name().equals(Replacements.ANDROID) && swap.build().isForAndroid()) {
            // Only the archive has the manifest, with its permission.
            artifacts.selectArtifact("aar", "aar", plan.kotlin() ? jar.classifier() : null);
          } else if (plan.kotlin()) {
            artifacts.selectArtifact("jar", "jar", jar.classifier());
          }
        });
  }

  private static void substituteOkio(
      Plan plan, Coordinates requested, DependencySubstitution dependency) {
    String reason = "the Okio that Tern chose";
    if (plan.needsOkioSocket() && requested.version().equals(Versions.PLAIN_OKIO)) {
      // A rule cannot add a dependency, so this takes the place of the core's, and leads to Okio 3.
      dependency.useTarget(Plan.OKIO_SOCKET.toString(), reason);
    } else if (requested.name().equals("okio") || requested.name().equals(plan.okio().name())) {
      // Okio 3's "okio" leads to its "okio-jvm", which the earlier versions do not have.
      dependency.useTarget(
          requested.group() + ":" + requested.name() + ":" + plan.okio().version(), reason);
    }
  }

  /** Plans a variant's class paths together, so that it runs on the jars that it compiled on. */
  private Optional<Swap> swap(String variant) {
    Optional<Swap> swap = swaps.get(variant);
    if (swap == null) {
      lookingAtOriginal = true;
      try {
        Options options = Options.read(this::property);
        swap = Optional.empty();
        if (options.enabled()) {
          GradleBuild build =
              new GradleBuild(
                  project,
                  classPaths(variant::equals),
                  () -> classPaths(other -> Variants.mayTest(variant, other)));
          swap =
              Optional.ofNullable(Planner.plan(build, options))
                  .map(plan -> new Swap(build, plan, options));
        }
      } catch (SwapException e) {
        throw new GradleException(e.getMessage(), e);
      } finally {
        lookingAtOriginal = false;
      }
      swaps.put(variant, swap);
    }
    return swap;
  }

  private List<Configuration> classPaths(Predicate<String> variants) {
    List<Configuration> found = new ArrayList<>();
    for (String name : List.copyOf(project.getConfigurations().getNames())) {
      String variant = variantOf(name);
      if (variant != null && variants.test(variant)) {
        found.add(project.getConfigurations().getByName(name));
      }
    }
    found.removeIf(configuration -> !configuration.isCanBeResolved());
    return found;
  }

  private CheckLinks.Findings findings() {
    Set<String> variants = new TreeSet<>(compiledVariants);
    if (variants.isEmpty()) {
      project.getConfigurations().getNames().stream()
          .map(Variants::ofClassPath)
          .filter(variant -> variant != null)
          .forEach(variants::add);
    }
    variants.addAll(Options.list(property("tern.configurations")));
    List<Report> reports = new ArrayList<>();
    for (String variant : variants) {
      swap(variant).map(this::report).ifPresent(reports::add);
    }
    return new CheckLinks.Findings(reports);
  }

  private Report report(Swap swap) {
    try {
      return new LinkCheck(swap.build()).report(swap.plan(), swap.options());
    } catch (SwapException e) {
      throw new GradleException(e.getMessage(), e);
    }
  }

  private @Nullable String property(String name) {
    ExtraPropertiesExtension own = project.getExtensions().getExtraProperties();
    Object value = own.has(name) ? own.get(name) : null;
    return value != null
        ? value.toString()
        : project.getProviders().gradleProperty(name).getOrNull();
  }

  private record Swap(GradleBuild build, Plan plan, Options options) {}
}
