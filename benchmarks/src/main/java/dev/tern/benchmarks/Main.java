package dev.tern.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tern.testing.Nginx;
import dev.tern.testing.Prerequisites;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the trials, interleaved and repeated, and writes the table and the chart. */
@Command(name = "benchmarks/run", mixinStandardHelpOptions = true, showDefaultValues = true)
public final class Main implements Callable<Integer> {
  @Parameters(description = "Workloads; by default all of ${COMPLETION-CANDIDATES}")
  List<Workload> workloads = new ArrayList<>();

  @Option(names = "--clients", split = ",", description = "tern, okhttp, apache, jdk, jetty, bare")
  List<String> clients = new ArrayList<>();

  @Option(names = "--rounds", description = "JVMs for each client and workload")
  int rounds = 3;

  @Option(names = "--warm-up", description = "The most seconds for each stage of warming up")
  double warmUp = 12;

  @Option(names = "--seconds", description = "Seconds of measuring")
  double seconds = 2;

  @Option(names = "--jvm", description = "An option for the trials' JVMs, such as a profiler")
  List<String> jvmOptions = new ArrayList<>();

  private final Path target = Prerequisites.projectRoot().resolve("benchmarks/target");

  public static void main(String[] args) {
    System.exit(
        new CommandLine(new Main()).setCaseInsensitiveEnumValuesAllowed(true).execute(args));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Report report = new Report();
    int failures = 0;
    try (Nginx nginx = Site.start()) {
      for (Workload workload : workloads.isEmpty() ? List.of(Workload.values()) : workloads) {
        List<String> order = new ArrayList<>(workload.clients());
        order.removeIf(client -> !clients.isEmpty() && !clients.contains(client));
        for (int round = 0; round < rounds; round++) {
          for (String client : order) {
            try {
              Result result = trial(nginx, workload, client);
              System.err.printf("%s %s %s%n", workload, client, result);
              report.add(workload, client, result);
            } catch (IOException e) {
              // One failed trial must not lose half an hour of others.
              failures++;
              System.err.println(e.getMessage());
            }
          }
          Collections.rotate(order, 1);
        }
      }
    }
    System.out.print(report.table());
    Files.writeString(target.resolve("results.md"), report.table());
    Files.writeString(target.resolve("results.svg"), Chart.of(report.advantages()));
    if (failures > 0) {
      System.err.println("Failed trials, which the table leaves out: " + failures);
    }
    return failures == 0 ? 0 : 1;
  }

  private Result trial(Nginx nginx, Workload workload, String client)
      throws IOException, InterruptedException {
    Path java = workload == Workload.VIRTUAL ? Prerequisites.java25() : Prerequisites.java();
    List<String> command = new ArrayList<>(List.of(java.toString(), "-Xms256m", "-Xmx1g"));
    // On a virtual machine the first touch of a page is dear, and a client that allocates more
    // would pay for that all through a short trial.
    command.addAll(List.of("-Xmn128m", "-XX:+AlwaysPreTouch"));
    command.addAll(jvmOptions);
    command.addAll(
        List.of("-cp", classPath(client), Trial.class.getName(), workload.name(), client));
    command.add(workload.isTls() ? nginx.tlsUrl(workload.path) : nginx.url(workload.path));
    command.addAll(List.of(nginx.root().toString(), "" + warmUp, "" + seconds));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(client + " failed on " + workload + ":\n" + output);
    }
    return Result.parse(
        output.lines().filter(l -> l.startsWith(Result.MARK)).findAny().orElseThrow());
  }

  /** Gives a client its own jars alone, since each jar on the path slows a start. */
  private String classPath(String client) throws IOException {
    String jars =
        switch (client) {
          case "tern" -> "tern-core|okio";
          case "apache" -> "httpc|slf4j";
          case "jetty" -> "jetty|slf4j";
          default -> "HdrHistogram";
        };
    List<String> path = new ArrayList<>(List.of(target.resolve("classes").toString()));
    if (client.equals("okhttp")) {
      path.add(target.resolve("okhttp") + File.separator + "*");
    }
    try (Stream<Path> lib = Files.list(target.resolve("lib"))) {
      lib.filter(jar -> jar.getFileName().toString().matches("(HdrHistogram|" + jars + ").*"))
          .forEach(jar -> path.add(jar.toString()));
    }
    return String.join(File.pathSeparator, path);
  }
}
