package dev.tern.interop.faults;

import static java.util.concurrent.TimeUnit.SECONDS;

import com.sun.management.UnixOperatingSystemMXBean;
import dev.tern.testing.SuppliedSockets;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.Proxy;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import javax.management.JMException;
import javax.management.ObjectName;
import javax.net.SocketFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import okhttp3.Cache;
import okhttp3.ConnectionPool;
import okhttp3.Dispatcher;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.tls.Certificates;
import okhttp3.tls.HandshakeCertificates;

/**
 * The calling side of a soak, in a JVM of its own so that all its threads and sockets are Tern's.
 */
final class SoakClient {
  private static final int THREADS_PER_LANE = 4;

  /** These load the classes and open the files that a JVM keeps, before the levels are taken. */
  private static final int FIRST_CALLS = 1_000;

  /** The engine's spare buffers come to 2 MiB at most. */
  private static final long HEAP_ALLOWANCE = 3 << 20;

  private static final Logger LOG = Logger.getLogger("okhttp3.OkHttpClient");

  private final Tally tally = new Tally();
  private final List<Lane> lanes = new ArrayList<>();
  private final AtomicInteger started = new AtomicInteger();
  private final int idleThreads = threads().size();
  private final long seed;
  private final long stopAt;
  private long latestMillis;

  private SoakClient(long seed, Duration cap) {
    this.seed = seed;
    this.stopAt = System.nanoTime() + cap.toNanos();
  }

  /**
   * Takes a seed, the calls, the seconds, the cleartext and TLS ports, and a folder with ca.pem.
   */
  public static void main(String[] arguments) throws Exception {
    SoakClient soak =
        new SoakClient(
            Long.parseLong(arguments[0]), Duration.ofSeconds(Long.parseLong(arguments[2])));
    soak.openLanes(
        "http://127.0.0.1:" + arguments[3],
        "https://127.0.0.1:" + arguments[4],
        Path.of(arguments[5]));
    soak.watchForComplaints();
    soak.run(Integer.parseInt(arguments[1]));
    soak.tally.lines().forEach(System.out::println);
    soak.tally.violations().forEach(violation -> System.out.println("VIOLATION " + violation));
    System.exit(soak.tally.violations().isEmpty() ? 0 : 1);
  }

  private void openLanes(String clear, String secure, Path folder) throws IOException {
    HandshakeCertificates trust =
        new HandshakeCertificates.Builder()
            .addTrustedCertificate(
                Certificates.decodeCertificatePem(Files.readString(folder.resolve("ca.pem"))))
            .build();
    SSLContext tls = trust.sslContext();
    // Every restart of the server leaves sessions that it no longer knows.
    tls.getClientSessionContext().setSessionCacheSize(16);
    SSLSocketFactory tlsSockets = tls.getSocketFactory();
    // Too small for all the URLs, so entries come and go.
    Cache disk = new Cache(folder.resolve("cache").toFile(), 128 * 1024);
    Cache memory = Cache.inMemory(128 * 1024);
    Map<String, List<Protocol>> protocols =
        Map.of(
            "HTTP/1.1", List.of(Protocol.HTTP_1_1),
            "HTTP/1.1 over TLS", List.of(Protocol.HTTP_1_1),
            "HTTP/2", List.of(Protocol.H2_PRIOR_KNOWLEDGE),
            "HTTP/2 over TLS", List.of(Protocol.HTTP_2, Protocol.HTTP_1_1));
    protocols.forEach(
        (name, offered) -> {
          for (boolean channels : List.of(true, false)) {
            OkHttpClient.Builder builder =
                new OkHttpClient.Builder()
                    .protocols(offered)
                    .sslSocketFactory(tlsSockets, trust.trustManager())
                    .socketFactory(
                        channels
                            ? SocketFactory.getDefault()
                            : new SuppliedSockets(() -> new Socket(Proxy.NO_PROXY)));
            lanes.add(
                Lane.of(
                    name,
                    name.endsWith("TLS") ? secure : clear,
                    builder,
                    channels ? disk : memory));
          }
        });
  }

  private void watchForComplaints() {
    Thread.setDefaultUncaughtExceptionHandler(tally::crashed);
    LOG.addHandler(
        new Handler() {
          @Override
          public void publish(LogRecord entry) {
            tally.check(false, "the log says:", entry.getMessage());
          }

          @Override
          public void flush() {}

          @Override
          public void close() {}
        });
  }

  private void run(int calls) throws Exception {
    callUpTo(Math.min(FIRST_CALLS, calls));
    long descriptors = descriptors();
    long heap = heap();
    callUpTo(calls);
    long descriptorsAfter = descriptors();
    long heapAfter = heap();
    tally.check(descriptorsAfter <= descriptors, "sockets or files", "were left open");
    if (heapAfter > heap + HEAP_ALLOWANCE) {
      tally.check(false, "the heap", "grew, and holds\n" + largestClasses());
    }
    System.out.println("calls: " + started);
    System.out.println("latest end after a deadline, ms: " + latestMillis);
    System.out.println("threads: " + idleThreads + " to " + threads().size());
    System.out.println("sockets and files: " + descriptors + " to " + descriptorsAfter);
    System.out.println("heap, KiB: " + heap / 1024 + " to " + heapAfter / 1024);
  }

  private void callUpTo(int calls) throws InterruptedException {
    try (Referee referee = new Referee(tally)) {
      List<Thread> callers = new ArrayList<>();
      for (Lane lane : lanes) {
        for (int i = 0; i < THREADS_PER_LANE; i++) {
          callers.add(new Thread(() -> call(lane, referee, calls), "caller on " + lane.name()));
        }
      }
      callers.forEach(Thread::start);
      for (Thread caller : callers) {
        long left = stopAt - System.nanoTime() + SECONDS.toNanos(Referee.PATIENCE_SECONDS);
        TimeUnit.NANOSECONDS.timedJoin(caller, left);
        tally.check(!caller.isAlive(), caller, "hangs at " + List.of(caller.getStackTrace()));
      }
      latestMillis = Math.max(latestMillis, referee.latestMillis());
    }
    settle();
  }

  private void call(Lane lane, Referee referee, int calls) {
    while (System.nanoTime() - stopAt < 0 && tally.violations().isEmpty()) {
      int number = started.getAndUpdate(count -> Math.min(count + 1, calls));
      if (number == calls) {
        return;
      }
      SplittableRandom random = new SplittableRandom((seed << 32) + number);
      try {
        if (random.nextInt(250) == 0) {
          new WebSocketTrial(lane, referee, number, random).run();
        } else {
          new CallTrial(lane, referee, number, random).run();
        }
      } catch (InterruptedException | RuntimeException e) {
        tally.crashed("call " + number, e);
      }
    }
  }

  /** Closes the idle connections, and waits for the threads to end by themselves. */
  private void settle() throws InterruptedException {
    for (Lane lane : lanes) {
      ConnectionPool pool = lane.client().connectionPool();
      pool.evictAll();
      tally.check(pool.connectionCount() == 0, lane.name(), "still lends a connection");
    }
    long deadline = System.nanoTime() + SECONDS.toNanos(Referee.PATIENCE_SECONDS);
    while (threads().size() > idleThreads && System.nanoTime() - deadline < 0) {
      Thread.sleep(50);
    }
    tally.check(threads().size() <= idleThreads, threads(), "are still running");
    for (Lane lane : lanes) {
      Dispatcher dispatcher = lane.client().dispatcher();
      tally.check(
          dispatcher.runningCallsCount() + dispatcher.queuedCallsCount() == 0,
          lane.name(),
          "still counts calls");
    }
  }

  private static Set<Thread> threads() {
    return Thread.getAllStackTraces().keySet();
  }

  private static long descriptors() {
    return ((UnixOperatingSystemMXBean) ManagementFactory.getOperatingSystemMXBean())
        .getOpenFileDescriptorCount();
  }

  @SuppressWarnings("removal") // Before JDK 19, an SSLSocket is freed only once it is finalized.
  private static long heap() {
    // Finalizers and cleaners each free something that only a later collection takes.
    long least = Long.MAX_VALUE;
    for (int steady = 0; steady < 3; ) {
      System.runFinalization();
      System.gc();
      long used = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
      steady = used < least - 1024 ? 0 : steady + 1;
      least = Math.min(least, used);
    }
    return least;
  }

  private static String largestClasses() throws JMException {
    Object histogram =
        ManagementFactory.getPlatformMBeanServer()
            .invoke(
                new ObjectName("com.sun.management:type=DiagnosticCommand"),
                "gcClassHistogram",
                new Object[] {null},
                new String[] {String[].class.getName()});
    return String.join("\n", histogram.toString().lines().limit(40).toList());
  }
}
