package dev.tern.interop.parity;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.interop.parity.model.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/**
 * Wherever OkHttp's caller gets a whole response, Tern's gets the same one, unless what the server
 * observed excuses it (see {@link Verdict}). And no unsafe request of Tern's is processed twice.
 */
@Timeout(value = 6, unit = TimeUnit.HOURS)
class ParityTest {
  private static final long FIRST_SEED = Long.getLong("tern.parity.first", 0);
  private static final long SEEDS = Long.getLong("tern.parity.seeds", 600);

  /** Most of a play's time goes in waiting for a timeout. */
  private static final int PLAYS_AT_ONCE = 12;

  private static final int MOST_SHRUNK = 5;

  private static final List<Logger> LOGS =
      List.of(Logger.getLogger("mockwebserver3"), Logger.getLogger("okhttp3"));

  private record Case(String name, Scenario scenario) {}

  private record Trial(String name, Comparison comparison) {}

  @BeforeAll
  static void silenceTheMockServers() {
    LOGS.forEach(log -> log.setLevel(Level.OFF));
  }

  @AfterAll
  static void restoreLogs() {
    LOGS.forEach(log -> log.setLevel(null));
  }

  @Test
  void eachQuirkOnItsOwn() throws Exception {
    assertParity(Sweep.scenarios().stream().map(it -> new Case("Quirk", it)).toList());
  }

  @Test
  void randomScenarios() throws Exception {
    assertParity(
        LongStream.range(FIRST_SEED, FIRST_SEED + SEEDS)
            .mapToObj(seed -> new Case("Seed " + seed, Generator.scenario(seed)))
            .toList());
  }

  @Test
  @EnabledIfSystemProperty(named = "tern.parity.play", matches = ".+")
  void givenScenario() {
    Scenario scenario = ScenarioText.parse(System.getProperty("tern.parity.play"));
    Comparison comparison = Comparison.of(scenario, Comparison.PATIENCE);

    assertThat(comparison.hasLastingFault()).as("%s", comparison).isFalse();
  }

  private static void assertParity(List<Case> cases) throws Exception {
    List<Trial> trials =
        inParallel(
            PLAYS_AT_ONCE,
            cases,
            it -> new Trial(it.name, Comparison.of(it.scenario, Comparison.PATIENCE)));
    Tally tally = new Tally();
    trials.forEach(trial -> tally.add(trial.comparison));
    List<Trial> suspects = trials.stream().filter(trial -> trial.comparison.hasFault()).toList();
    List<Boolean> lasting = inParallel(3, suspects, trial -> trial.comparison.hasLastingFault());

    List<String> faults = new ArrayList<>();
    for (int i = 0; i < suspects.size(); i++) {
      Trial trial = suspects.get(i);
      String report = trial.name + ": " + trial.comparison;
      if (!lasting.get(i)) {
        System.out.println("Did not happen every time. " + report);
      } else if (faults.size() < MOST_SHRUNK) {
        faults.add(report + "\nAt its smallest: " + Shrinker.shrink(trial.comparison));
      } else {
        faults.add(report);
      }
    }
    System.out.printf("%s%n%d of %d faults lasted%n", tally, faults.size(), suspects.size());

    assertThat(faults).withFailMessage("%s", String.join("\n\n", faults)).isEmpty();
    // Servers that failed both libraries alike would pass the check above.
    assertThat(tally.shareOfSame()).isGreaterThan(0.5);
  }

  private static <T, R> List<R> inParallel(int width, List<T> inputs, Function<T, R> job)
      throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(width);
    try {
      List<Callable<R>> jobs = new ArrayList<>();
      inputs.forEach(input -> jobs.add(() -> job.apply(input)));
      List<R> results = new ArrayList<>();
      for (Future<R> result : threads.invokeAll(jobs)) {
        results.add(result.get());
      }
      return results;
    } finally {
      threads.shutdownNow();
    }
  }
}
