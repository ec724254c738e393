package okhttp3;

import static java.util.concurrent.TimeUnit.SECONDS;
import static okhttp3.Calls.enqueue;
import static okhttp3.Calls.get;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Enqueued calls: their order, their limits and their one callback. */
class DispatcherTest {
  private final List<String> started = new CopyOnWriteArrayList<>();
  private final Map<String, CompletableFuture<Void>> gates = new ConcurrentHashMap<>();

  /** Holds each call until the test opens the gate named by its path. */
  @AutoClose
  final OkHttpClient client =
      new OkHttpClient.Builder()
          .addInterceptor(
              chain -> {
                String name = chain.request().url().pathSegments().get(0);
                if (chain.call().isCanceled()) {
                  throw new IOException("Canceled");
                }
                started.add(name);
                gate(name).join();
                return new Response.Builder()
                    .request(chain.request())
                    .protocol(Protocol.HTTP_1_1)
                    .code(200)
                    .message("OK")
                    .body(ResponseBody.create(name, null))
                    .build();
              })
          .build();

  private final Dispatcher dispatcher = client.dispatcher();

  private CompletableFuture<Void> gate(String name) {
    return gates.computeIfAbsent(name, unused -> new CompletableFuture<>());
  }

  /** The name's first letter is its host. */
  private Call call(String name) {
    return client.newCall(get("http://" + name.charAt(0) + ".test/" + name));
  }

  private void awaitStarted(String... names) {
    await()
        .pollInterval(Duration.ofMillis(2))
        .untilAsserted(() -> assertThat(started).containsExactlyInAnyOrder(names));
  }

  @org.junit.jupiter.api.AfterEach
  void openTheGates() {
    dispatcher.cancelAll();
    await()
        .pollInterval(Duration.ofMillis(2))
        .until(
            () -> {
              gates.values().forEach(gate -> gate.complete(null));
              return dispatcher.runningCallsCount() == 0;
            });
  }

  @Test
  void oldestCallWhoseHostHasRoomGoesNext() {
    dispatcher.setMaxRequests(2);
    dispatcher.setMaxRequestsPerHost(1);
    Stream.of("a1", "a2", "b1", "c1", "b2")
        .forEach(
            name -> {
              var unused = enqueue(call(name));
            });
    awaitStarted("a1", "b1");
    assertThat(dispatcher.queuedCalls())
        .map(call -> call.request().url().encodedPath())
        .containsExactly("/a2", "/c1", "/b2");

    gate("b1").complete(null);
    awaitStarted("a1", "b1", "c1");
    gate("a1").complete(null);
    awaitStarted("a1", "b1", "c1", "a2");
    dispatcher.setMaxRequests(3);
    awaitStarted("a1", "b1", "c1", "a2", "b2");
  }

  @Test
  void raisingTheHostLimitStartsWaitingCalls() {
    dispatcher.setMaxRequestsPerHost(1);
    Stream.of("a1", "a2", "a3")
        .forEach(
            name -> {
              var unused = enqueue(call(name));
            });
    dispatcher.setMaxRequestsPerHost(2);

    awaitStarted("a1", "a2");
    assertThat(dispatcher.queuedCallsCount()).isEqualTo(1);
  }

  @Test
  void canceledCallFailsWithoutWaitingForItsTurn() {
    dispatcher.setMaxRequests(1);
    CompletableFuture<String> first = enqueue(call("a1"));
    Call waiting = call("a2");
    CompletableFuture<String> second = enqueue(waiting);
    waiting.cancel();

    assertThatThrownBy(second::join).hasRootCauseMessage("Canceled");
    assertThat(first).isNotDone();
  }

  @Test
  void idleCallbackRunsOnceAfterTheLastCall() {
    AtomicInteger idle = new AtomicInteger();
    dispatcher.setIdleCallback(idle::incrementAndGet);
    dispatcher.setMaxRequests(1);
    CompletableFuture<String> first = enqueue(call("a1"));
    CompletableFuture<String> second = enqueue(call("a2"));
    gate("a1").complete(null);
    awaitStarted("a1", "a2");
    assertThat(idle).hasValue(0);

    gate("a2").complete(null);
    assertThat(first.join() + second.join()).isEqualTo("a1a2");
    await().until(() -> idle.get() == 1);
  }

  @Test
  void executorThatRefusesFailsTheCall() {
    ExecutorService executor = Executors.newSingleThreadExecutor();
    executor.shutdown();
    Dispatcher refusing = new Dispatcher(executor);
    Call call = client.newBuilder().dispatcher(refusing).build().newCall(get("http://a.test/a"));

    assertThatThrownBy(enqueue(call)::join).cause().hasMessage("executor rejected");
    assertThat(refusing.runningCallsCount()).isZero();
  }

  @Test
  void limitHoldsWhenTheApplicationTunesTheDefaultExecutor() throws Exception {
    ((ThreadPoolExecutor) dispatcher.executorService()).setCorePoolSize(4);
    dispatcher.setMaxRequests(1);
    CompletableFuture<String> first = enqueue(call("a1"));
    CompletableFuture<String> second = enqueue(call("a2"));
    gate("a2").complete(null);
    await().until(() -> started.contains("a1"));
    assertThat(dispatcher.queuedCallsCount()).isOne();

    gate("a1").complete(null);

    assertThat(first.get() + second.get()).isEqualTo("a1a2");
    assertThat(started).containsExactly("a1", "a2");
  }

  @Test
  void closingLetsWaitingCallsFinishAndRefusesNewOnes() throws Exception {
    dispatcher.setMaxRequests(1);
    CompletableFuture<String> first = enqueue(call("a1"));
    CompletableFuture<String> second = enqueue(call("a2"));
    client.close();
    gate("a1").complete(null);
    gate("a2").complete(null);

    assertThat(first.get() + second.get()).isEqualTo("a1a2");
    assertThat(dispatcher.executorService().awaitTermination(20, SECONDS)).isTrue();
    assertThatIOException().isThrownBy(call("a3")::execute).withMessage("The client is closed");
    assertThatThrownBy(enqueue(call("a3"))::join).cause().hasMessage("The client is closed");
  }

  @Test
  void everyCallOfABusyQueueGetsOneOutcome() {
    gate("a").complete(null);
    gate("b").complete(null);
    Random random = new Random(3);
    List<CompletableFuture<String>> results = new ArrayList<>();
    List<Call> calls = new ArrayList<>();
    for (int i = 0; i < 3000; i++) {
      calls.add(call(random.nextBoolean() ? "a" : "b"));
      results.add(enqueue(calls.get(i)).exceptionally(Throwable::getMessage));
      calls.get(random.nextInt(i + 1)).cancel();
    }

    assertThat(results).map(CompletableFuture::join).isSubsetOf("a", "b", "Canceled");
    await().until(() -> dispatcher.runningCallsCount() + dispatcher.queuedCallsCount() == 0);
  }
}
