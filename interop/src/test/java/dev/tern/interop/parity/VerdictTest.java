package dev.tern.interop.parity;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.interop.parity.Pairing.Played;
import dev.tern.interop.parity.model.Scenario;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** The comparison finds the faults that it is there for, and excuses only what it should. */
class VerdictTest {
  private static final Duration PATIENCE = Duration.ofSeconds(30);

  @Test
  void clientThatResendsAPostIsFoundOut() {
    String text = "plain; plain; method=post phase=after-request blow=close";

    assertThat(judge(text, okHttp(text))).isEqualTo(Verdict.PROCESSED_TWICE);
  }

  @Test
  void postThatTheServerReadAndLeftUnansweredIsExcused() {
    String text = "plain; plain; method=post phase=after-request blow=close";

    assertThat(judge(text, tern(text))).isEqualTo(Verdict.SERVER_MAY_HAVE_ACTED);
  }

  @Test
  void clientThatGivesUpOnAGetHasNoExcuse() {
    String calls = "; plain; phase=after-request blow=close";

    assertThat(judge("plain" + calls, tern("option=no-retry" + calls))).isEqualTo(Verdict.LOST);
  }

  @Test
  void clientThatGivesUpOnARefusedPostHasNoExcuse() {
    String rest = "wire=http2-clear; plain; method=post phase=after-request blow=refuse-stream";

    assertThat(judge(rest, tern("option=no-retry " + rest))).isEqualTo(Verdict.LOST);
  }

  @Test
  void anotherBodyIsNotTheSameResponse() {
    assertThat(judge("plain; plain; plain", tern("plain; plain; size=medium")))
        .isEqualTo(Verdict.LOST);
  }

  @Test
  void printedScenarioCanBePlayedAgain() {
    for (long seed = 0; seed < 100; seed++) {
      Scenario scenario = Generator.scenario(seed);

      assertThat(ScenarioText.parse(scenario.toString())).isEqualTo(scenario);
    }
  }

  /** Judges the second call. */
  private static Verdict judge(String text, Played candidate) {
    return Verdict.of(ScenarioText.parse(text), 1, okHttp(text), candidate);
  }

  private static Played okHttp(String text) {
    return play(text, 0);
  }

  private static Played tern(String text) {
    return play(text, 1);
  }

  private static Played play(String text, int pairing) {
    Scenario scenario = ScenarioText.parse(text);
    return Pairing.of(scenario).get(pairing).play(scenario, PATIENCE);
  }
}
