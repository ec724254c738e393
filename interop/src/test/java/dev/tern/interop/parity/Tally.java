package dev.tern.interop.parity;

import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Counts the calls of a run by their verdicts, and its scenarios by the worst of their calls'. */
final class Tally {
  private final Map<Verdict, Integer> calls = new EnumMap<>(Verdict.class);
  private final Map<Verdict, Integer> scenarios = new EnumMap<>(Verdict.class);
  private int wholeThroughout;

  void add(Comparison comparison) {
    List<Verdict> verdicts = comparison.verdicts();
    verdicts.forEach(verdict -> calls.merge(verdict, 1, Integer::sum));
    scenarios.merge(Collections.max(verdicts), 1, Integer::sum);
    wholeThroughout += verdicts.contains(Verdict.NOT_WHOLE_ON_OKHTTP) ? 0 : 1;
  }

  /** Returns the share of all calls that ended alike on both libraries, with a whole response. */
  double shareOfSame() {
    return (double) calls.getOrDefault(Verdict.SAME, 0) / sum(calls);
  }

  private static int sum(Map<Verdict, Integer> counts) {
    return counts.values().stream().mapToInt(Integer::intValue).sum();
  }

  @Override
  public String toString() {
    return """
    %d scenarios, in %d of which OkHttp answered every call whole. By their worst call: %s
    %d calls: %s"""
        .formatted(sum(scenarios), wholeThroughout, scenarios, sum(calls), calls);
  }
}
