package dev.tern.forwarders;

import java.io.File;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The class path of a module's ordinary jar, and that of its {@code kotlin} jar. */
record Libraries(List<Path> ordinary, List<Path> forKotlin) {
  /** Divides this step's own class path, which has the module's libraries, Okio 3 and Kotlin. */
  static Libraries of(Path target) {
    List<Path> all = ownClassPath().stream().filter(entry -> !entry.startsWith(target)).toList();
    return new Libraries(
        all.stream().filter(entry -> !named(entry, "(okio-jvm|kotlin)-.*")).toList(),
        all.stream()
            .filter(entry -> !named(entry, "okio-1\\..*"))
            .map(Libraries::kotlinForm)
            .toList());
  }

  /** Another of Tern's modules may be a folder or a jar in this build, or an installed jar. */
  private static Path kotlinForm(Path entry) {
    Path folder = entry.resolveSibling("kotlin-classes");
    Path jar = Path.of(entry.toString().replaceFirst("(\\.jar)?$", "-kotlin.jar"));
    return Files.isDirectory(folder) ? folder : Files.exists(jar) ? jar : entry;
  }

  private static boolean named(Path entry, String pattern) {
    return String.valueOf(entry.getFileName()).matches(pattern);
  }

  private static List<Path> ownClassPath() {
    List<Path> entries = new ArrayList<>();
    if (Thread.currentThread().getContextClassLoader() instanceof URLClassLoader maven) {
      for (URL url : maven.getURLs()) {
        try {
          entries.add(Path.of(url.toURI()));
        } catch (URISyntaxException e) {
          throw new IllegalStateException(e);
        }
      }
    } else {
      for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
        entries.add(Path.of(entry));
      }
    }
    return entries.stream().filter(Files::exists).toList();
  }
}
