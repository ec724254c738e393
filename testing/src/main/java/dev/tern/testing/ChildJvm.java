package dev.tern.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A main class running in a JVM of its own, for tests of heaps, class paths and exits. */
public final class ChildJvm implements AutoCloseable {
  private static final Duration LIFETIME = Duration.ofSeconds(110);

  private final Process process;
  private final BufferedReader output;

  /** Starts {@code main}. What it prints on either stream is its output. */
  public ChildJvm(
      Path java, List<String> options, List<Path> classPath, Class<?> main, List<String> arguments)
      throws IOException {
    this(java, options, classPath, main, arguments, LIFETIME);
  }

  /** Starts {@code main}, and ends it after {@code lifetime} at the latest. */
  public ChildJvm(
      Path java,
      List<String> options,
      List<Path> classPath,
      Class<?> main,
      List<String> arguments,
      Duration lifetime)
      throws IOException {
    List<String> command = new ArrayList<>(List.of(java.toString(), "-Dfile.encoding=UTF-8"));
    command.addAll(options);
    command.add("-cp");
    command.add(String.join(File.pathSeparator, classPath.stream().map(Path::toString).toList()));
    command.add(main.getName());
    command.addAll(arguments);
    process = new ProcessBuilder(command).redirectErrorStream(true).start();
    output = process.inputReader(UTF_8);
    // A test's timeout cannot interrupt a read from a pipe.
    CompletableFuture.delayedExecutor(lifetime.toSeconds(), TimeUnit.SECONDS).execute(this::close);
  }

  /** Returns the jars or folders that hold {@code classes}, in a list that may be added to. */
  public static List<Path> classPathOf(Class<?>... classes) {
    return new ArrayList<>(Arrays.stream(classes).map(ChildJvm::location).distinct().toList());
  }

  /** Returns this JVM's whole class path. */
  public static List<Path> ownClassPath() {
    String[] entries = System.getProperty("java.class.path").split(File.pathSeparator, -1);
    return Arrays.stream(entries).filter(entry -> !entry.isEmpty()).map(Path::of).toList();
  }

  /** Waits for the next line of output. Returns null once the JVM has ended. */
  public @Nullable String readLine() throws IOException {
    return output.readLine();
  }

  /** Waits for a successful exit, and returns the rest of the output. */
  public List<String> awaitExit() throws InterruptedException {
    List<String> lines = output.lines().toList();
    int status = process.waitFor();
    if (status != 0) {
      throw new AssertionError("the JVM exited with " + status + ":\n" + String.join("\n", lines));
    }
    return lines;
  }

  @Override
  public void close() {
    // Unlike Process.destroy, this leaves the output to be read.
    process.toHandle().destroyForcibly();
  }

  private static Path location(Class<?> type) {
    try {
      return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }
}
