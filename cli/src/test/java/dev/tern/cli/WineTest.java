package dev.tern.cli;

import dev.tern.testing.Wine;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the tests that need Windows. */
@EnabledOnOs(OS.LINUX)
class WineTest {
  @Test
  @Timeout(600)
  void launcherWorksOnWindows(@TempDir Path folder) throws Exception {
    Wine.runTests(folder, List.of("dev.tern.cli.WindowsLauncherTest"));
  }
}
