package dev.tern.interop.limits;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.testing.ChildJvm;
import dev.tern.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/**
 * Each limit holds in a 64 MiB heap: input up to it costs in proportion, and more is refused.
 * {@code -Dtern.limits=REGEX} picks limits by name.
 */
class SmallHeapTest {
  private static final int SMALL_HEAP = 64;

  @TempDir Path folder;

  @Test
  @Timeout(300)
  void limitsHold() throws Exception {
    List<String> heap = List.of("-Xmx" + SMALL_HEAP + "m");
    // The inspector's trials mostly wait, so they run beside the others.
    try (ChildJvm inspector = start(heap, true);
        ChildJvm others = start(heap, false)) {
      List<String> report = new ArrayList<>(others.awaitExit());
      report.addAll(inspector.awaitExit());
      assertAllHeld(report);
    }
  }

  /** A limit that yields to the heap has its full size in a larger one. */
  @Test
  @Timeout(1_500)
  @EnabledIfSystemProperty(named = "tern.limits.full", matches = "true")
  void fullSizesHoldInLargerHeaps() throws Exception {
    List<String> report = new ArrayList<>();
    for (int heap : List.of(256, 512, 1_024, 4_096, 8_192)) {
      // The first touch of a page would count against the larger input alone.
      List<String> touched =
          List.of("-Xms" + heap + "m", "-Xmx" + heap + "m", "-XX:+AlwaysPreTouch");
      try (ChildJvm child = start(touched, false)) {
        report.addAll(child.awaitExit());
      }
    }
    assertAllHeld(report);
  }

  private static void assertAllHeld(List<String> report) {
    report.forEach(System.out::println);
    assertThat(report).isNotEmpty().filteredOn(line -> !line.startsWith("held: ")).isEmpty();
  }

  private ChildJvm start(List<String> heap, boolean inspector) throws IOException {
    List<String> options = new ArrayList<>(heap);
    // Several collector threads compact to several places, which can leave no room for a large
    // array.
    options.addAll(List.of("-XX:+UseG1GC", "-XX:ParallelGCThreads=1", "-XX:TieredStopAtLevel=1"));
    return new ChildJvm(
        Prerequisites.java(),
        options,
        ChildJvm.ownClassPath(),
        Trials.class,
        List.of(folder.toString(), System.getProperty("tern.limits", ".*"), "" + inspector),
        Duration.ofSeconds(290));
  }

  static final class Trials {
    /** A refusal must come within this much processor time. */
    private static final Duration CAP = Duration.ofSeconds(5);

    /** Every attempt must end within this much time by the clock. */
    private static final long PATIENCE_SECONDS = 20;

    private static final ExecutorService CALLER = Executors.newCachedThreadPool();

    private Trials() {}

    public static void main(String[] arguments) {
      java.util.logging.LogManager.getLogManager().reset();
      Path folder = Path.of(arguments[0]);
      long heap = Runtime.getRuntime().maxMemory() / Limit.MIB;
      for (Limit limit : Boolean.parseBoolean(arguments[2]) ? InspectorLimits.all() : others()) {
        boolean suitsHeap = heap <= SMALL_HEAP || heap == limit.fullHeap();
        if (suitsHeap && limit.name().matches(arguments[1])) {
          try {
            System.out.println("held: " + limit.name() + check(limit, folder));
          } catch (IOException | AssertionError e) {
            System.out.println("BROKEN: " + limit.name() + ": " + e);
          }
        }
      }
      System.exit(0);
    }

    private static List<Limit> others() {
      return Stream.of(
              CallLimits.all(),
              GrammarLimits.all(),
              BuilderLimits.all(),
              CachedHeadLimits.all(),
              BodyLimits.all(),
              Http2Limits.all(),
              SharingLimits.all(),
              TlsLimits.all(),
              WaitLimits.all(),
              StreamingLimits.all(),
              StorageLimits.all(),
              CacheLimits.all(),
              AdditionLimits.all())
          .flatMap(List::stream)
          .toList();
    }

    private static String check(Limit limit, Path folder) throws IOException {
      StringBuilder costs = new StringBuilder();
      for (int size :
          new TreeSet<>(List.of(Math.min(limit.usual() * 10, limit.largest()), limit.largest()))) {
        int tenth = (size - 1) / 10 + 1;
        Cost small = attempt(limit, tenth, Limit.ACCEPTED, folder);
        Cost large = attempt(limit, size, Limit.ACCEPTED, folder);
        costs.append("; %d: %s; %d: %s".formatted(tenth, small, size, large));
        require(large.isLinearFrom(small), "not linear" + costs);
      }
      Cost refusal = attempt(limit, limit.past(), limit.refusal(), folder);
      require(refusal.nanos() < CAP.toNanos(), "the refusal took " + refusal);
      return costs + "; past it: " + refusal;
    }

    private static Cost attempt(Limit limit, int size, String expected, Path folder)
        throws IOException {
      try (Rig rig = new Rig(Files.createTempDirectory(folder, "attempt"))) {
        Map<Long, Cost> before = Cost.byThread();
        String outcome;
        try {
          outcome =
              CALLER.submit(() -> limit.attempt().run(rig, size)).get(PATIENCE_SECONDS, SECONDS);
        } catch (ExecutionException | TimeoutException | InterruptedException e) {
          outcome = e.toString();
        }
        Cost cost = Cost.since(before);
        require(
            outcome.contains(expected),
            "at " + size + " expected " + expected + " but got " + outcome);
        return cost;
      }
    }

    private static void require(boolean met, String otherwise) {
      if (!met) {
        throw new AssertionError(otherwise);
      }
    }
  }
}
