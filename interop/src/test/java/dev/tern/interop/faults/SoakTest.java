package dev.tern.interop.faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.testing.ChildJvm;
import dev.tern.testing.Prerequisites;
import dev.tern.testing.SuppliedSockets;
import dev.tern.testing.TestCertificates;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import okhttp3.OkHttpClient;
import okhttp3.tls.HandshakeCertificates;
import okio.Okio;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Calls through a {@link FaultProxy}. CONTRIBUTING.md has the command for a million of them. */
class SoakTest {
  private static final long SEED = Long.getLong("tern.soak.seed", 1);
  private static final int CALLS = Integer.getInteger("tern.soak.calls", 8_000);
  private static final int CAP_SECONDS = Integer.getInteger("tern.soak.seconds", 90);

  @Test
  @Timeout(value = 1, unit = TimeUnit.DAYS) // The client's JVM is ended long before.
  void noFaultBreaksAPromise(@TempDir Path folder) throws Exception {
    Tally served = new Tally();
    TestCertificates.authority().writeChain(folder.resolve("ca.pem"));
    List<String> report;
    try (SoakServer server = new SoakServer(served, Math.min(CALLS / 3, 20_000));
        FaultProxy clear = new FaultProxy(SEED, () -> server.connect(false), served);
        FaultProxy secure = new FaultProxy(~SEED, () -> server.connect(true), served);
        ChildJvm client =
            new ChildJvm(
                Prerequisites.java(),
                List.of(
                    "-Xmx64m",
                    "-XX:+ExitOnOutOfMemoryError",
                    "-XX:+UseSerialGC",
                    "-XX:MarkSweepDeadRatio=0",
                    "-XX:TieredStopAtLevel=" + (CALLS < 100_000 ? 1 : 4)),
                ChildJvm.classPathOf(
                    SoakClient.class,
                    OkHttpClient.class,
                    Okio.class,
                    HandshakeCertificates.class,
                    SuppliedSockets.class),
                SoakClient.class,
                Stream.of(SEED, CALLS, CAP_SECONDS, clear.port(), secure.port(), folder)
                    .map(Object::toString)
                    .toList(),
                Duration.ofSeconds(CAP_SECONDS + 3 * Referee.PATIENCE_SECONDS))) {
      report = client.awaitExit();
    } finally {
      Stream.concat(served.lines().stream(), served.violations().stream())
          .forEach(System.out::println);
    }
    report.forEach(System.out::println);

    assertThat(served.violations()).isEmpty();
    assertThat(report).as("every call ran within the cap").contains("calls: " + CALLS);
    // A run in which nothing succeeded, or nothing went wrong, would prove nothing.
    for (String way :
        List.of("HTTP/1.1", "HTTP/1.1 over TLS", "HTTP/2", "HTTP/2 over TLS", "WebSocket")) {
      assertThat(report).anyMatch(line -> line.startsWith(way + " verified"));
    }
    assertThat(report).anyMatch(line -> line.startsWith("cache hits"));
    assertThat(served.get("fault RESTART")).isPositive();
    for (FaultProxy.Fault fault : FaultProxy.Fault.values()) {
      assertThat(served.get("fault " + fault)).as("%s", fault).isPositive();
    }
  }
}
