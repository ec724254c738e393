package dev.tern.swap.checks;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The Spring Boot application, as Maven or Gradle has packed it. */
final class SpringBootJar {
  private SpringBootJar() {}

  static void assertRunsOnTern(Path jar, Site site) throws Exception {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      assertThat(zip.stream().map(ZipEntry::getName))
          .filteredOn(name -> name.matches("BOOT-INF/lib/(tern|okhttp|okio|kotlin).*"))
          .containsExactlyInAnyOrder(
              "BOOT-INF/lib/tern-core-" + Workspace.VERSION + ".jar",
              "BOOT-INF/lib/okio-1.17.6.jar");
    }
    String launcher = "org.springframework.boot.loader.launch.JarLauncher";
    assertThat(ClassPath.ofJar(jar).run(launcher, site.url())).contains("from Spring");
  }
}
