package dev.tern.interop.parity;

import dev.tern.interop.parity.Pairing.Played;
import dev.tern.interop.parity.model.Scenario;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** One play of a scenario by each pairing, of which OkHttp's is the first. */
record Comparison(Scenario scenario, List<Played> plays) {
  static final Duration PATIENCE = Duration.ofMillis(800);

  static Comparison of(Scenario scenario, Duration patience) {
    return new Comparison(
        scenario, Pairing.of(scenario).stream().map(it -> it.play(scenario, patience)).toList());
  }

  /** Returns each call's verdict: the worse, if Tern played twice. */
  List<Verdict> verdicts() {
    return IntStream.range(0, scenario.calls().size()).mapToObj(this::verdict).toList();
  }

  private Verdict verdict(int call) {
    return plays.stream()
        .skip(1)
        .map(tern -> Verdict.of(scenario, call, plays.get(0), tern))
        .max(Comparator.naturalOrder())
        .orElseThrow();
  }

  boolean hasFault() {
    return verdicts().stream().anyMatch(Verdict::isFault);
  }

  /**
   * Whether there is a fault that is not down to a busy machine. No delay excuses a request that is
   * processed twice. A lost response must be lost in every further play, with more time in each.
   */
  boolean hasLastingFault() {
    if (verdicts().contains(Verdict.PROCESSED_TWICE)) {
      return true;
    }
    List<Integer> lost =
        IntStream.range(0, scenario.calls().size())
            .filter(call -> verdict(call).isFault())
            .boxed()
            .toList();
    for (int times : new int[] {1, 1, 2, 2, 4}) {
      if (!lost.isEmpty()) {
        Comparison again = of(scenario, PATIENCE.multipliedBy(times));
        lost = lost.stream().filter(call -> again.verdict(call).isFault()).toList();
      }
    }
    return !lost.isEmpty();
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(scenario.toString());
    for (int call = 0; call < scenario.calls().size(); call++) {
      text.append("\n  call %d: %s".formatted(call, verdict(call)));
      for (Played play : verdict(call).isFault() ? plays : List.<Played>of()) {
        text.append("\n    %s: %s".formatted(play.name(), play.outcomes().get(call)));
        text.append("\n      the server: ").append(play.ledger().story(call));
      }
    }
    return text.toString();
  }
}
