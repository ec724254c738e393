package dev.tern.benchmarks;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Collects the trials' results, and gives their medians and spread. */
final class Report {
  private static final Map<String, String> NAMES =
      Map.of(
          "tern",
          "**Tern**",
          "okhttp",
          "OkHttp",
          "apache",
          "Apache",
          "jdk",
          "JDK",
          "jetty",
          "Jetty",
          "bare",
          "Bare socket");

  private final Map<Workload, Map<String, List<Result>>> results = new EnumMap<>(Workload.class);

  void add(Workload workload, String client, Result result) {
    results
        .computeIfAbsent(workload, unused -> new LinkedHashMap<>())
        .computeIfAbsent(client, unused -> new ArrayList<>())
        .add(result);
  }

  String table() {
    StringBuilder table =
        new StringBuilder(
            """
            | Workload | Client | Median | Range | Against OkHttp | CPU a call, µs | Allocation a call, bytes | p99, µs |
            |---|---|--:|--:|--:|--:|--:|--:|
            """);
    results.forEach(
        (workload, byClient) -> {
          String title = workload.title;
          for (String client : byClient.keySet()) {
            List<Result> trials = byClient.getOrDefault(client, List.of());
            double[] sorted = sorted(trials, Result::headline);
            double advantage = advantage(workload, client);
            List<String> cells =
                List.of(
                    title,
                    NAMES.getOrDefault(client, client),
                    figure(median(trials, Result::headline)) + " " + workload.unit(),
                    figure(sorted[0]) + " to " + figure(sorted[sorted.length - 1]),
                    Double.isNaN(advantage) ? "" : String.format(Locale.ROOT, "%.2f×", advantage),
                    figure(median(trials, Result::cpuMicros)),
                    figure(median(trials, Result::allocatedBytes)),
                    figure(median(trials, Result::p99Micros)));
            table.append("| ").append(String.join(" | ", cells)).append(" |\n");
            title = "";
          }
        });
    return table.toString();
  }

  /** Returns how many times better than OkHttp Tern is, by the workloads' titles. */
  Map<String, Double> advantages() {
    Map<String, Double> advantages = new LinkedHashMap<>();
    results
        .keySet()
        .forEach(workload -> advantages.put(workload.title, advantage(workload, "tern")));
    advantages.values().removeIf(advantage -> advantage.isNaN());
    return advantages;
  }

  private double advantage(Workload workload, String client) {
    Map<String, List<Result>> byClient = results.getOrDefault(workload, Map.of());
    double ratio =
        median(byClient.getOrDefault(client, List.of()), Result::headline)
            / median(byClient.getOrDefault("okhttp", List.of()), Result::headline);
    return workload.unit().endsWith("/s") ? ratio : 1 / ratio;
  }

  private static double[] sorted(List<Result> trials, ToDoubleFunction<Result> figure) {
    return trials.stream().mapToDouble(figure).sorted().toArray();
  }

  private static double median(List<Result> trials, ToDoubleFunction<Result> figure) {
    double[] sorted = sorted(trials, figure);
    int size = sorted.length;
    return size == 0 ? Double.NaN : (sorted[(size - 1) / 2] + sorted[size / 2]) / 2;
  }

  private static String figure(double value) {
    return Double.isNaN(value)
        ? ""
        : String.format(Locale.ROOT, value < 100 ? "%.1f" : "%,.0f", value);
  }
}
