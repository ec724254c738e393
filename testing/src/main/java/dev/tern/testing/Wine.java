package dev.tern.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/** Runs tests on the JDK for Windows that {@code WINDOWS_JAVA_HOME} names, under Wine. */
public final class Wine {
  private static final long LIFETIME_MINUTES = 8;

  private Wine() {}

  /**
   * Runs {@code classes} in a Windows of their own inside {@code folder}.
   *
   * @throws AssertionError with their output, if a test fails or a class has none that passes
   */
  public static void runTests(Path folder, List<String> classes)
      throws IOException, InterruptedException {
    String wine = Prerequisites.program("wine").toString();
    String server = Prerequisites.program("wineserver").toString();
    String home = System.getenv("WINDOWS_JAVA_HOME");
    if (home == null) {
      throw Prerequisites.missing("a JDK for Windows (set WINDOWS_JAVA_HOME)");
    }
    List<String> command = new ArrayList<>(List.of(wine, home + "/bin/java.exe", "-ea"));
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-cp"));
    command.add(ChildJvm.ownClassPath().stream().map(path -> "Z:" + path).collect(joining(";")));
    command.add(Wine.class.getName());
    command.addAll(classes);

    Path log = folder.resolve("output");
    Process tests = inPrefix(folder, command).redirectOutput(log.toFile()).start();
    try {
      tests.getOutputStream().close();
      if (!tests.waitFor(LIFETIME_MINUTES, TimeUnit.MINUTES) || tests.exitValue() != 0) {
        throw new AssertionError("under Wine:\n" + new String(Files.readAllBytes(log), UTF_8));
      }
    } finally {
      // Each of these concerns only the processes of this prefix.
      inPrefix(folder, List.of(server, "-k")).start().waitFor();
      inPrefix(folder, List.of(server, "-w")).start().waitFor();
    }
  }

  private static ProcessBuilder inPrefix(Path folder, List<String> command) {
    ProcessBuilder process = new ProcessBuilder(command).redirectErrorStream(true);
    process.environment().put("WINEPREFIX", folder.resolve("prefix").toString());
    process.environment().put("WINEDEBUG", "-all");
    // A new prefix would offer to fetch Mono and Gecko, and add menu entries to the user's desktop.
    process.environment().put("WINEDLLOVERRIDES", "mscoree,mshtml,winemenubuilder.exe=");
    return process;
  }

  /** The part that runs on Windows. */
  public static void main(String[] classes) {
    boolean passed = true;
    for (String name : classes) {
      SummaryGeneratingListener listener = new SummaryGeneratingListener();
      LauncherFactory.create()
          .execute(
              LauncherDiscoveryRequestBuilder.request()
                  .selectors(DiscoverySelectors.selectClass(name))
                  .build(),
              listener);
      TestExecutionSummary summary = listener.getSummary();
      System.out.println(name + ": " + summary.getTestsSucceededCount() + " succeeded");
      summary.printFailuresTo(new PrintWriter(System.out, true, UTF_8));
      passed &= summary.getTotalFailureCount() == 0 && summary.getTestsSucceededCount() > 0;
    }
    System.exit(passed ? 0 : 1);
  }
}
