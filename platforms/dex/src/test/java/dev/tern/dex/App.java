package dev.tern.dex;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.android.tools.r8.CompilationFailedException;
import com.android.tools.r8.CompilationMode;
import com.android.tools.r8.JdkClassFileProvider;
import com.android.tools.r8.OutputMode;
import com.android.tools.r8.R8;
import com.android.tools.r8.R8Command;
import com.android.tools.r8.origin.Origin;
import dev.tern.testing.Prerequisites;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/** A program of {@code src/it/java}, which R8 shrinks in full mode with the jars' own rules. */
final class App {
  private final Path folder;
  private final String main;
  private final List<Path> libraries;

  App(Path parent, String name, List<Path> libraries) throws IOException {
    this.folder = Files.createTempDirectory(parent, name);
    this.main = "app." + name;
    this.libraries = libraries;
    Path sources = Jars.MODULE.resolve("src/it/java");
    String[] arguments = {
      "-encoding",
      "UTF-8",
      "--release",
      "11",
      "-cp",
      String.join(File.pathSeparator, libraries.stream().map(Path::toString).toList()),
      "-sourcepath",
      sources.toString(),
      "-d",
      folder.resolve("app").toString(),
      sources.resolve("app/" + name + ".java").toString()
    };
    assertThat(ToolProvider.findFirst("javac").orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }

  /** Returns the size of the app's dex. */
  long dex(String... rules) throws IOException, CompilationFailedException {
    Path output = Files.createDirectories(folder.resolve("dex"));
    R8.run(
        command(rules)
            .addLibraryResourceProvider(AndroidClasses.INSTANCE)
            // Line numbers go to the mapping file, as in Android's build, and not to the dex.
            .setProguardMapOutputPath(folder.resolve("mapping.txt"))
            .setMinApiLevel(AndroidClasses.MIN_API)
            .setOutput(output, OutputMode.DexIndexed)
            .build());
    return Files.size(output.resolve("classes.dex"));
  }

  /** Shrinks the app to class files, for the JVM. */
  App shrink(String... rules) throws IOException, CompilationFailedException {
    R8.run(
        command(rules)
            .addLibraryResourceProvider(JdkClassFileProvider.fromSystemJdk())
            .setOutput(folder.resolve("app.jar"), OutputMode.ClassFile)
            .build());
    return this;
  }

  /** Runs the shrunk app, and returns what it printed. */
  List<String> run(String... arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(Prerequisites.java().toString()));
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-cp", "app.jar", main));
    command.addAll(List.of(arguments));
    Path out = folder.resolve("out.txt");
    Path err = folder.resolve("err.txt");
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    try {
      assertThat(process.waitFor(60, TimeUnit.SECONDS)).as("the app has ended").isTrue();
    } finally {
      process.destroyForcibly();
    }
    assertThat(process.exitValue()).as(Files.readString(err, UTF_8)).isZero();
    return Files.readAllLines(out, UTF_8);
  }

  private R8Command.Builder command(String... rules) throws IOException {
    // Android's default rules for a release allow access to be changed.
    List<String> own =
        List.of(
            "-keep class " + main + " { public static void main(java.lang.String[]); }",
            "-allowaccessmodification");
    try (Stream<Path> files = Files.walk(folder.resolve("app"))) {
      return R8Command.builder(new Problems())
          .setMode(CompilationMode.RELEASE)
          .addProgramFiles(files.filter(Files::isRegularFile).toList())
          .addProgramFiles(libraries)
          .addProguardConfiguration(own, Origin.unknown())
          .addProguardConfiguration(List.of(rules), Origin.unknown());
    }
  }
}
