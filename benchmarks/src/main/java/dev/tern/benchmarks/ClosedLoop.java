package dev.tern.benchmarks;

import dev.tern.benchmarks.clients.Client;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.HdrHistogram.Histogram;
import org.HdrHistogram.Recorder;

/** Threads that each make one call after another. Any failed call fails the trial. */
final class ClosedLoop {
  private static final long RESTING_NANOS = 80_000_000;

  private final Workload workload;
  private final Client client;
  private final Recorder micros = new Recorder(TimeUnit.MINUTES.toMicros(10), 2);
  private final CompletableFuture<Boolean> failure = new CompletableFuture<>();

  ClosedLoop(Workload workload, Client client) {
    this.workload = workload;
    this.client = client;
  }

  Result run(double warmUpSeconds, double seconds) throws Exception {
    Trial.call(client, workload);
    Executor threads =
        workload == Workload.VIRTUAL
            ? (Executor) Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null)
            : Executors.newCachedThreadPool();
    Usage.now(); // Loads its classes ahead of the measurement.
    // Many busy threads starve the compiler, so one thread warms most of the code.
    threads.execute(this::callForever);
    warmUp(warmUpSeconds);
    if (workload.width > 1) {
      for (int i = 1; i < workload.width; i++) {
        threads.execute(this::callForever);
      }
      warmUp(warmUpSeconds);
    }
    Usage before = Usage.now();
    micros.reset();
    letRun(seconds);
    Histogram calls = micros.getIntervalHistogram();
    Usage used = Usage.now().minus(before);

    double rate = calls.getTotalCount() * 1e9 / used.nanos();
    double headline = workload.unit().equals("MB/s") ? rate * Workload.LARGE / 1e6 : rate;
    return used.perCall(
        headline, (double) calls.getTotalCount(), (double) calls.getValueAtPercentile(99));
  }

  private void callForever() {
    try {
      while (!failure.isDone()) {
        long start = System.nanoTime();
        Trial.call(client, workload);
        micros.recordValue((System.nanoTime() - start) / 1000);
      }
    } catch (Exception | Error e) {
      failure.completeExceptionally(e);
    }
  }

  /** Runs until the JVM's own threads have rested for a second, or for {@code limit} seconds. */
  private void warmUp(double limit) throws Exception {
    for (int second = 0; second < limit; second++) {
      long before = Usage.runtimeCpuNanos();
      letRun(1);
      if (second > 0 && Usage.runtimeCpuNanos() - before < RESTING_NANOS) {
        return;
      }
    }
  }

  private void letRun(double seconds) throws Exception {
    try {
      failure.get((long) (seconds * 1000), TimeUnit.MILLISECONDS);
    } catch (TimeoutException expected) {
      // No call failed in that time.
    }
  }
}
