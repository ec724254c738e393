package dev.tern.forwarders;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;

/**
 * Compiles the Java source that goes only into a module's {@code kotlin} jar. Maven's compiler
 * cannot, since it gives a module one class path, and this source needs Okio 3 in place of Okio 1.
 */
final class KotlinJarSource {
  private static final List<String> OPTIONS =
      List.of(
          "--release",
          "17",
          "-g:lines,source",
          "-proc:none",
          "-implicit:none",
          "-XDstringConcat=inline");

  private KotlinJarSource() {}

  /** Returns the class files of {@code source}, which sees {@code compiled} and the libraries. */
  static Map<String, byte[]> compile(
      Path source,
      Map<String, byte[]> compiled,
      List<Path> libraries,
      @Nullable String errorProne,
      Path work)
      throws IOException {
    List<Path> files = new Folder(source).list(".java");
    if (files.isEmpty()) {
      return Map.of();
    }
    Map<String, byte[]> visible = new TreeMap<>(compiled);
    visible.remove("module-info.class");
    Folder input = new Folder(work.resolve("input"));
    input.write(visible);
    Folder output = new Folder(Files.createDirectories(work.resolve("output")));
    output.write(Map.of());

    List<Path> classPath = new ArrayList<>(List.of(input.root()));
    classPath.addAll(libraries);
    List<String> options = new ArrayList<>(OPTIONS);
    if (errorProne != null && !errorProne.isBlank()) {
      options.addAll(
          List.of("-Werror", "-XDcompilePolicy=simple", "--should-stop=ifError=FLOW", errorProne));
    }
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    StringWriter messages = new StringWriter();
    try (StandardJavaFileManager manager = javac.getStandardFileManager(null, null, UTF_8)) {
      manager.setLocationFromPaths(StandardLocation.CLASS_PATH, classPath);
      manager.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of());
      manager.setLocationFromPaths(StandardLocation.ANNOTATION_PROCESSOR_PATH, libraries);
      manager.setLocationFromPaths(StandardLocation.CLASS_OUTPUT, List.of(output.root()));
      var units = manager.getJavaFileObjectsFromPaths(files);
      if (!javac.getTask(messages, manager, null, options, null, units).call()) {
        throw new IllegalArgumentException(source + " does not compile:\n" + messages);
      }
    }
    return PlainRecords.rewrite(output.read());
  }
}
