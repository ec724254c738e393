package dev.tern.interop.url;

import java.util.Random;
import java.util.concurrent.Callable;

/** Makes random input, and records what came of it as text that two libraries can compare. */
final class Samples {
  private Samples() {}

  /** Returns how many samples to try. {@code -Dtern.samples.factor=100} makes a long run. */
  static int count(int usual) {
    return usual * Integer.getInteger("tern.samples.factor", 1);
  }

  static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  /** Returns from none to {@code most} of the pieces, joined. */
  static String join(Random random, int most, String... pieces) {
    StringBuilder text = new StringBuilder();
    for (int i = random.nextInt(most + 1); i > 0; i--) {
      text.append(pick(random, pieces));
    }
    return text.toString();
  }

  /** Returns the result, or the exception's type with the message of a refusal. */
  static String outcome(Callable<?> action) {
    try {
      return String.valueOf(action.call());
    } catch (IllegalArgumentException | IllegalStateException refused) {
      return refused.toString();
    } catch (Exception e) {
      return e.getClass().getName();
    }
  }
}
