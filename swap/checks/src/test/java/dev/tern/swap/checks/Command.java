package dev.tern.swap.checks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** A program that has run to its end, with what it printed on either stream. */
record Command(int status, String output) {
  static final List<String> QUICK_JVM = List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC");

  /** Runs {@code command} in {@code folder}, where its output stays as a log. */
  static Command run(Path folder, Map<String, String> environment, List<String> command)
      throws Exception {
    Path log = Files.createTempFile(folder, "command", ".log");
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().keySet().removeIf(name -> name.matches("MAVEN_(?!OPTS).*|AWS_.*"));
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    builder.environment().putAll(environment);
    Process process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      process.getOutputStream().close();
      assertThat(process.waitFor(12, TimeUnit.MINUTES)).as("%s has ended", command).isTrue();
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    return new Command(process.exitValue(), new String(Files.readAllBytes(log), UTF_8));
  }

  Command succeeded() {
    assertThat(status).as(this::tail).isZero();
    return this;
  }

  /** Asserts that Maven's summary lists {@code module} as built. */
  void assertBuilt(String module) {
    boolean built = output.lines().anyMatch(line -> line.matches(".* " + module + " .* SUCCESS.*"));
    assertThat(built).as(() -> module + " was built\n" + tail()).isTrue();
  }

  private String tail() {
    return output.substring(Math.max(0, output.length() - 8000));
  }
}
