package dev.tern.interop.differential.values;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.LongFunction;
import okhttp3.RequestBody;
import okio.Buffer;

/** Uses one value type with input drawn from a seed, and returns a line for each thing it saw. */
abstract class Probe implements LongFunction<List<String>> {
  Random random;
  private List<String> lines;

  abstract void run() throws IOException;

  @Override
  public List<String> apply(long seed) {
    // Consecutive seeds would give nearly equal first draws.
    random = new Random(new Random(seed).nextLong());
    lines = new ArrayList<>();
    try {
      run();
    } catch (IOException e) {
      throw new IllegalStateException(e);
    }
    return lines;
  }

  /** Notes what {@code action} returns or throws. Returns its result, or null if it threw. */
  <T> T see(String label, Callable<T> action) {
    try {
      T result = action.call();
      note(label + " -> " + show(result));
      return result;
    } catch (IndexOutOfBoundsException e) {
      note(label + " is out of bounds");
    } catch (UnsupportedOperationException | IOException e) {
      // The JDK, Kotlin and Okio word these.
      note(label + " threw " + e.getClass().getName());
    } catch (Exception e) {
      note(label + " threw " + e);
    }
    return null;
  }

  /** Like {@link #see}, for a step whose result has no text of its own. */
  void step(String label, Callable<?> action) {
    see(label, () -> action.call() != null);
  }

  void note(String line) {
    StringBuilder visible = new StringBuilder();
    line.replace(" (Kotlin reflection is not available)", "")
        .chars()
        .forEach(c -> visible.append(c < ' ' || c > '~' ? "<%x>".formatted(c) : (char) c));
    lines.add(visible.toString());
  }

  @SafeVarargs
  final <T> T pick(T... options) {
    return options[random.nextInt(options.length)];
  }

  boolean oneIn(int chances) {
    return random.nextInt(chances) == 0;
  }

  /** Joins up to {@code most} of the pieces. */
  String text(int most, String... pieces) {
    StringBuilder text = new StringBuilder();
    for (int i = random.nextInt(most + 1); i > 0; i--) {
      text.append(pick(pieces));
    }
    return text.toString();
  }

  byte[] bytes(int most) {
    byte[] bytes = new byte[random.nextInt(most + 1)];
    random.nextBytes(bytes);
    return bytes;
  }

  static String describe(RequestBody body) throws IOException {
    if (body == null) {
      return "no body";
    }
    Buffer content = new Buffer();
    body.writeTo(content);
    return Arrays.asList(
            body.contentType(),
            body.contentLength(),
            body.isOneShot(),
            body.isDuplex(),
            content.readByteString().hex())
        .toString();
  }

  private static String show(Object value) {
    if (value instanceof byte[] bytes) {
      return Arrays.toString(bytes);
    }
    return value instanceof RequestBody ? "a body" : String.valueOf(value);
  }
}
