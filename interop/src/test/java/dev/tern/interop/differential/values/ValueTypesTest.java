package dev.tern.interop.differential.values;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.interop.differential.RealOkHttp;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs each value type on Tern and on OkHttp with the same random input. The probes leave out the
 * inputs of {@link ListedDifferencesTest}. {@code -Dtern.seeds=N} makes the run longer.
 */
class ValueTypesTest {
  private static final int SEEDS = Integer.getInteger("tern.seeds", 500);

  @ParameterizedTest
  @ValueSource(
      classes = {
        HeaderProbes.Fields.class,
        HeaderProbes.Dates.class,
        HeaderProbes.MediaTypes.class,
        HeaderProbes.Directives.class,
        HeaderProbes.Challenges.class,
        HeaderProbes.Protocols.class,
        BodyProbes.RequestBodies.class,
        BodyProbes.ResponseBodies.class,
        BodyProbes.Forms.class,
        BodyProbes.Multiparts.class,
        BodyProbes.MultipartReading.class,
        MessageProbes.Requests.class,
        MessageProbes.Responses.class
      })
  void behavesAsOkHttpDoes(Class<? extends Probe> probe) throws Exception {
    LongFunction<List<String>> tern = probe.getDeclaredConstructor().newInstance();
    LongFunction<List<String>> okHttp = RealOkHttp.<LongFunction<List<String>>>load(probe);
    List<String> differences = new ArrayList<>();
    Set<List<String>> outcomes = new HashSet<>();

    for (int seed = 0; seed < SEEDS && differences.size() < 8; seed++) {
      List<String> ours = tern.apply(seed);
      List<String> theirs = okHttp.apply(seed);
      if (!ours.equals(theirs)) {
        differences.add("\nseed " + seed + firstDifference(ours, theirs));
      }
      if (outcomes.size() < 100) {
        outcomes.add(ours);
      }
    }

    assertThat(differences).as(probe.getSimpleName()).isEmpty();
    assertThat(outcomes.size()).as("distinct outcomes").isGreaterThan(20);
  }

  private static String firstDifference(List<String> ours, List<String> theirs) {
    int at = 0;
    while (line(ours, at).equals(line(theirs, at))) {
      at++;
    }
    return " after %s\n  Tern:   %s\n  OkHttp: %s"
        .formatted(ours.subList(Math.max(0, at - 2), at), line(ours, at), line(theirs, at));
  }

  private static String line(List<String> lines, int index) {
    return index < lines.size() ? lines.get(index) : "(nothing more)";
  }
}
