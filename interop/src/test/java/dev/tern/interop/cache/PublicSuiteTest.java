package dev.tern.interop.cache;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.testing.Prerequisites;
import dev.tern.testing.ServerProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs http-cache-tests, which takes a minute of real time. The property names the folder in which
 * npm installed it. The verdict on each test goes to {@code target/cache-suite.json}.
 */
@EnabledIfSystemProperty(named = "tern.cache.suite", matches = ".+")
class PublicSuiteTest {
  @TempDir Path work;

  @Test
  @Timeout(value = 10, unit = TimeUnit.MINUTES)
  void passesAsAPrivateCache() throws Exception {
    Path modules = Path.of(System.getProperty("tern.cache.suite"), "node_modules").toRealPath();
    Path suite = modules.resolve("http-cache-tests");
    Path tools = Prerequisites.shared("tools/cache-suite");
    String node = Prerequisites.program("node").toString();
    String results =
        Prerequisites.projectRoot().resolve("interop/target/cache-suite.json").toString();
    // The runner imports the suite from beside itself.
    Files.copy(tools.resolve("run.mjs"), work.resolve("run.mjs"));
    Files.createSymbolicLink(work.resolve("node_modules"), modules);

    try (ServerProcess server =
        ServerProcess.start(
            1,
            (folder, ports) ->
                List.of(
                    "env",
                    "npm_config_protocol=http",
                    "npm_config_port=" + ports.get(0),
                    "npm_config_pidfile=server.pid",
                    node,
                    "--require=" + tools.resolve("loopback.cjs"),
                    suite.resolve("server/server.mjs").toString()))) {
      run(
          node,
          "run.mjs",
          "" + server.port(0),
          results,
          Prerequisites.java().toString(),
          "-cp",
          System.getProperty("java.class.path"),
          SuiteBridge.class.getName(),
          "cache");
    }
    String score =
        run(node, tools.resolve("score.mjs").toString(), suite + "/tests/index.mjs", results);
    System.out.println(score);

    assertThat(passed(score, "required: (\\d+)/147")).isGreaterThanOrEqualTo(135);
    assertThat(passed(score, "optimal: (\\d+)/68")).isGreaterThanOrEqualTo(55);
  }

  private String run(String... command) throws IOException, InterruptedException {
    Path output = work.resolve("output");
    Process process =
        new ProcessBuilder(command)
            .directory(work.toFile())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      assertThat(process.waitFor()).as(Files.readString(output)).isZero();
      return Files.readString(output);
    } finally {
      process.destroyForcibly();
    }
  }

  private static int passed(String score, String pattern) {
    Matcher matcher = Pattern.compile(pattern).matcher(score);
    assertThat(matcher.find()).as(score).isTrue();
    return Integer.parseInt(matcher.group(1));
  }
}
