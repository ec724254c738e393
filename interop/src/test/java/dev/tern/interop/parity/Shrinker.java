package dev.tern.interop.parity;

import dev.tern.interop.parity.model.Scenario;
import dev.tern.interop.parity.model.Traits;
import java.util.ArrayList;
import java.util.List;

/** Takes calls and traits out of a scenario for as long as it keeps a fault. */
final class Shrinker {
  private Shrinker() {}

  static Comparison shrink(Comparison faulty) {
    Comparison least = faulty;
    List<Scenario> smaller = smaller(least.scenario());
    for (int i = 0; i < smaller.size(); ) {
      Comparison tried = Comparison.of(smaller.get(i), Comparison.PATIENCE);
      if (tried.hasFault() && Comparison.of(smaller.get(i), Comparison.PATIENCE).hasFault()) {
        least = tried;
        smaller = smaller(least.scenario());
        i = Math.max(i - 1, 0);
      } else {
        i++;
      }
    }
    return least;
  }

  private static List<Scenario> smaller(Scenario scenario) {
    List<Scenario> found = new ArrayList<>();
    List<Traits> calls = scenario.calls();
    for (int i = 0; calls.size() > 1 && i < calls.size(); i++) {
      List<Traits> fewer = new ArrayList<>(calls);
      fewer.remove(i);
      found.add(new Scenario(scenario.setting(), fewer));
    }
    for (Enum<?> trait : scenario.setting().all()) {
      found.add(new Scenario(scenario.setting().without(trait), calls));
    }
    for (int i = 0; i < calls.size(); i++) {
      for (Enum<?> trait : calls.get(i).all()) {
        List<Traits> plainer = new ArrayList<>(calls);
        plainer.set(i, calls.get(i).without(trait));
        found.add(new Scenario(scenario.setting(), plainer));
      }
    }
    return found;
  }
}
