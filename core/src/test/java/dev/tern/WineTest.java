package dev.tern;

import dev.tern.testing.Wine;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Repeats the tests that handle files on Windows, where an open file resists being replaced. */
@EnabledOnOs(OS.LINUX)
@DisabledIfSystemProperty(named = "tern.newest", matches = "true")
class WineTest {
  @Test
  @Timeout(600)
  void filesAreHandledOnWindows(@TempDir Path folder) throws Exception {
    Wine.runTests(
        folder,
        List.of(
            "dev.tern.cache.DamageTest",
            "dev.tern.cache.DiskStoreTest",
            "dev.tern.cache.OpenFilesTest",
            "dev.tern.cache.ProcessesTest",
            "dev.tern.cache.ValidationTest",
            "dev.tern.CookieFileTest",
            "dev.tern.DownloadTest"));
  }
}
