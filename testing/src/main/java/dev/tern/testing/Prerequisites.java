package dev.tern.testing;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import org.opentest4j.TestAbortedException;

/** Finds what a test needs from outside. Its absence skips the test, or fails it under CI. */
public final class Prerequisites {
  private Prerequisites() {}

  /** Returns the root folder of the checkout. */
  public static Path projectRoot() {
    for (Path folder = Path.of("").toAbsolutePath(); folder != null; folder = folder.getParent()) {
      if (Files.isDirectory(folder.resolve(".mvn"))) {
        return folder;
      }
    }
    throw new IllegalStateException("tests must run inside the checkout");
  }

  /** Returns a file of the {@code shared} folder beside the checkout. */
  public static Path shared(String name) {
    Path file = projectRoot().resolveSibling("shared").resolve(name);
    if (!Files.exists(file)) {
      throw missing("../shared/" + name);
    }
    return file;
  }

  /** Returns an installed program, such as {@code nginx}. */
  public static Path program(String name) {
    String path = System.getenv().getOrDefault("PATH", "") + File.pathSeparator + "/usr/sbin";
    for (String folder : path.split(File.pathSeparator, -1)) {
      Path program = Path.of(folder, name);
      if (Files.isRegularFile(program) && Files.isExecutable(program)) {
        return program;
      }
    }
    throw missing("the program " + name);
  }

  /** Returns the {@code java} program of the running JDK. */
  public static Path java() {
    return Path.of(System.getProperty("java.home"), "bin", "java");
  }

  /** Returns the {@code java} program of JDK 25: the running one, or {@code JAVA25_HOME}'s. */
  public static Path java25() {
    if (Runtime.version().feature() >= 25) {
      return java();
    }
    String home = System.getenv("JAVA25_HOME");
    if (home == null) {
      throw missing("JDK 25 (set JAVA25_HOME)");
    }
    return Path.of(home, "bin", "java");
  }

  /** Returns the exception to throw when {@code what} is absent. */
  public static RuntimeException missing(String what) {
    if ("true".equals(System.getenv("CI"))) {
      return new IllegalStateException("CI needs " + what);
    }
    System.err.println("Skipping a test that needs " + what);
    return new TestAbortedException("needs " + what);
  }
}
