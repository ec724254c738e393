package dev.tern.libraries;

import static dev.tern.libraries.ClassPaths.join;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.testing.Prerequisites;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Under OpenTelemetry's Java agent, a call that has waited stays in the trace that made it. */
class TracingAgentTest {
  private static final Path AGENT =
      Prerequisites.projectRoot().resolve("interop/libraries/target/opentelemetry-javaagent.jar");
  private static final String NO_TRACE = "0".repeat(32);

  private record Traced(String enqueuedIn, String answeredIn, String traceparent) {}

  @Test
  void eachCallIsInItsOwnTrace() throws Exception {
    List<String> output = run(true);

    for (String dispatcher : List.of("default", "executor")) {
      List<Traced> calls = calls(output, dispatcher);
      assertThat(calls).extracting(Traced::enqueuedIn).doesNotHaveDuplicates();
      for (Traced call : calls) {
        assertThat(call.answeredIn).as(dispatcher).isEqualTo(call.enqueuedIn);
        assertThat(call.traceparent).as(dispatcher).contains(call.enqueuedIn);
        assertThat(output)
            .filteredOn(line -> line.contains("'GET' : " + call.enqueuedIn))
            .singleElement()
            .asString()
            .contains("CLIENT", "http.response.status_code=200");
      }
    }
    assertThat(calls(output, "mixed"))
        .filteredOn(call -> call.enqueuedIn.equals(NO_TRACE))
        .as("calls that were enqueued outside any span")
        .hasSize(7)
        .allMatch(call -> call.answeredIn.equals(NO_TRACE));
  }

  @Test
  void anAgentThatKnowsOnlyExecutorsCarriesEachCallsOwnContext() throws Exception {
    assertThat(calls(run(false), "default"))
        .allMatch(call -> call.traceparent.equals("null"))
        .noneMatch(call -> call.enqueuedIn.equals(NO_TRACE))
        .allMatch(call -> call.answeredIn.equals(call.enqueuedIn));
  }

  private static List<String> run(boolean knowsOkHttp) throws Exception {
    List<String> options =
        List.of(
            "-javaagent:" + AGENT,
            "-Dotel.traces.exporter=console",
            "-Dotel.metrics.exporter=none",
            "-Dotel.logs.exporter=none",
            "-Dotel.resource.providers.aws.enabled=false",
            "-Dotel.resource.providers.azure.enabled=false",
            "-Dotel.resource.providers.gcp.enabled=false",
            "-Dotel.resource.providers.cloudfoundry.enabled=false",
            "-Dotel.instrumentation.okhttp.enabled=" + knowsOkHttp);
    try (Site site = new Site()) {
      List<Path> path = join(ClassPaths.tern(), ClassPaths.withoutKotlin());
      return ClassPaths.run(options, path, "TracedApp", site.url());
    }
  }

  private static List<Traced> calls(List<String> output, String dispatcher) {
    List<Traced> calls =
        output.stream()
            .filter(line -> line.startsWith(dispatcher + " "))
            .map(line -> line.split(" ", -1))
            .map(words -> new Traced(words[1], words[2], words[3]))
            .toList();
    assertThat(calls).as(String.join("\n", output)).hasSize(12);
    return calls;
  }
}
