package dev.tern.interop.calls;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Named scenarios on one topic. Applying it to a name runs that one and returns its transcript. */
abstract class Scenarios implements Function<String, List<String>> {
  /** Calls against scripted servers. It asserts nothing: its two transcripts are compared. */
  interface Scenario {
    void play(Stage stage) throws Exception;
  }

  /**
   * A difference from OkHttp that Tern means to have.
   *
   * @param listedAs words of its entry in docs/compatibility.md
   * @param label how the transcript's lines that show it begin
   * @param lines the rest of those lines in Tern's transcript
   */
  record Departure(String listedAs, String label, List<String> lines) {
    List<String> linesIn(List<String> transcript) {
      return transcript.stream()
          .filter(line -> line.startsWith(label))
          .map(line -> line.substring(label.length()).trim())
          .toList();
    }
  }

  /** How the lines begin that hold what a caller got. */
  static final String RESULTS = "=>";

  private final Map<String, Scenario> scenarios = new LinkedHashMap<>();
  private final Map<String, Departure> departures = new LinkedHashMap<>();

  /** Adds a scenario whose transcripts must be equal. */
  final void same(String name, Scenario scenario) {
    if (scenarios.put(name, scenario) != null) {
      throw new IllegalArgumentException("two scenarios are called " + name);
    }
  }

  /** Adds a scenario whose results must differ, and be {@code results} on Tern. */
  final void departs(String name, String listedAs, List<String> results, Scenario scenario) {
    same(name, scenario);
    departures.put(name, new Departure(listedAs, RESULTS, results));
  }

  /** Declares that a scenario added earlier shows a {@link Departure}. */
  final void except(String name, String listedAs, String label, String... lines) {
    if (!scenarios.containsKey(name)) {
      throw new IllegalArgumentException("no scenario is called " + name);
    }
    departures.put(name, new Departure(listedAs, label, List.of(lines)));
  }

  final Set<String> names() {
    return scenarios.keySet();
  }

  final Departure departure(String name) {
    return departures.get(name);
  }

  @Override
  public final List<String> apply(String name) {
    Stage stage = new Stage();
    try (stage) {
      scenarios.get(name).play(stage);
    } catch (RuntimeException e) {
      throw e; // It may be the one that skips a test.
    } catch (Exception e) {
      throw new AssertionError("the scenario broke off after " + stage.log.lines(), e);
    }
    return stage.log.lines();
  }
}
