package dev.tern.swap.gradle;

import dev.tern.swap.Plan;
import dev.tern.swap.Report;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.gradle.api.DefaultTask;
import org.gradle.api.GradleException;
import org.gradle.api.provider.Property;
import org.gradle.api.tasks.Internal;
import org.gradle.api.tasks.TaskAction;

/** Says what was swapped, and fails the build if a library will not link. */
public abstract class CheckLinks extends DefaultTask {
  public CheckLinks() {
    setGroup("verification");
    setDescription("Checks that the libraries which use OkHttp link against Tern.");
  }

  @Internal
  public abstract Property<Findings> getFindings();

  @TaskAction
  public void report() {
    Findings findings = getFindings().get();
    if (!findings.summary.isEmpty()) {
      getLogger().lifecycle(findings.summary);
    }
    findings.warnings.forEach(getLogger()::warn);
    if (!findings.failures.isEmpty()) {
      throw new GradleException(String.join("\n\n", findings.failures));
    }
  }

  /** The reports as plain text, which every Gradle's configuration cache can store. */
  public static final class Findings {
    private final String summary;
    private final List<String> warnings = new ArrayList<>();
    private final List<String> failures = new ArrayList<>();

    Findings(List<Report> reports) {
      summary = reports.isEmpty() ? "" : Plan.summary(reports.stream().map(Report::plan).toList());
      reports.stream().flatMap(each -> each.warnings().stream()).distinct().forEach(warnings::add);
      reports.stream()
          .map(Report::failure)
          .filter(Objects::nonNull)
          .distinct()
          .forEach(failures::add);
    }
  }
}
