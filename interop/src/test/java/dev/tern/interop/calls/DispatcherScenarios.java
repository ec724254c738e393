package dev.tern.interop.calls;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.AbstractExecutorService;
import java.util.concurrent.TimeUnit;
import okhttp3.Call;
import okhttp3.Callback;
import okhttp3.Dispatcher;
import okhttp3.EventListener;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.Response;
import okhttp3.ResponseBody;

/** Seeded sequences of operations on a Dispatcher whose executor runs one task when told to. */
final class DispatcherScenarios extends Scenarios {
  DispatcherScenarios() {
    for (int i = 0; i < RandomCallScenarios.SEEDS; i++) {
      int seed = i;
      same("random dispatch, seed " + seed, s -> new Run(s, new Random(seed * 7919L)).play());
    }
    departs(
        "a queued call is cancelled",
        "A waiting enqueued call is canceled",
        List.of("queued 0"),
        s -> {
          Run run = new Run(s, new Random(0));
          run.enqueueTwo();
          run.calls.get(1).cancel();
          s.attempt("queued", run.dispatcher::queuedCallsCount);
        });
    departs(
        "one call follows another",
        "idle callback",
        List.of("idle with 0"),
        s -> {
          Run run = new Run(s, new Random(0));
          run.dispatcher.setIdleCallback(
              () -> s.attempt("idle with", run.dispatcher::runningCallsCount));
          run.enqueueTwo();
          run.drain();
        });
    same(
        "a dispatcher's defaults",
        s -> {
          Dispatcher dispatcher = new Dispatcher();
          s.log.add(
              "defaults",
              dispatcher.getMaxRequests(),
              dispatcher.getMaxRequestsPerHost(),
              dispatcher.getIdleCallback(),
              dispatcher.executorService().isShutdown());
          s.act("change queued", () -> dispatcher.queuedCalls().add(null));
          s.act("change running", () -> dispatcher.runningCalls().add(null));
        });
  }

  private static final class Run extends EventListener implements Callback {
    private final Stage stage;
    private final Random random;
    private final SteppedExecutor executor = new SteppedExecutor();
    private final Dispatcher dispatcher = new Dispatcher(executor);
    private final List<Call> calls = new ArrayList<>();

    Run(Stage stage, Random random) {
      this.stage = stage;
      this.random = random;
      stage
          .client
          .dispatcher(dispatcher)
          .eventListener(this)
          .addInterceptor(
              chain -> {
                recordState("inside");
                return new Response.Builder()
                    .request(chain.request())
                    .protocol(Protocol.HTTP_1_1)
                    .code(200)
                    .message("")
                    .body(ResponseBody.create("", null))
                    .build();
              });
    }

    /** Fills the only place with one call, and queues a second. */
    void enqueueTwo() {
      dispatcher.setMaxRequests(1);
      newCall().enqueue(this);
      newCall().enqueue(this);
    }

    void play() {
      dispatcher.setMaxRequests(1 + random.nextInt(6));
      dispatcher.setMaxRequestsPerHost(1 + random.nextInt(3));
      dispatcher.setIdleCallback(
          () -> {
            // OkHttp also calls this between two calls, which has a scenario of its own.
            if (dispatcher.runningCallsCount() == 0) {
              stage.log.add("idle");
            }
          });
      for (int i = 0; i < 60; i++) {
        step();
        recordState("state");
      }
      drain();
      recordState("end");
    }

    void drain() {
      while (!executor.tasks.isEmpty()) {
        executor.tasks.remove(0).run();
      }
    }

    private void step() {
      int limit = random.nextInt(6);
      switch (random.nextInt(16)) {
        case 0 -> stage.act("max " + limit, () -> dispatcher.setMaxRequests(limit));
        case 1 -> stage.act("max per host " + limit, () -> dispatcher.setMaxRequestsPerHost(limit));
        case 2 -> stage.attempt("execute", () -> newCall().execute().code());
        case 3 -> {
          // Cancelling a queued call has a scenario of its own.
          List<Call> running = dispatcher.runningCalls();
          if (limit == 0 && dispatcher.queuedCallsCount() == 0) {
            dispatcher.cancelAll();
          } else if (!running.isEmpty()) {
            running.get(random.nextInt(running.size())).cancel();
          }
        }
        case 4, 5, 6, 7, 8 -> {
          if (!executor.tasks.isEmpty()) {
            executor.tasks.remove(random.nextInt(executor.tasks.size())).run();
          }
        }
        default -> newCall().enqueue(this);
      }
    }

    private Call newCall() {
      String host = RandomCallScenarios.pick(random, "a.test", "a.test", "b.test", "c.test");
      calls.add(stage.newCall(new Request.Builder().url(stage.server.url(host, "/"))));
      return calls.get(calls.size() - 1);
    }

    private String name(Call call) {
      return call.request().url().host().substring(0, 1) + calls.indexOf(call);
    }

    private void recordState(String label) {
      stage.log.add(
          label,
          dispatcher.queuedCallsCount(),
          dispatcher.queuedCalls().stream().map(this::name).toList(),
          dispatcher.runningCallsCount(),
          dispatcher.runningCalls().stream().map(this::name).toList());
    }

    @Override
    public void onResponse(Call call, Response response) {
      stage.log.add("onResponse", name(call));
    }

    @Override
    public void onFailure(Call call, IOException e) {
      stage.log.add("onFailure", name(call), e);
    }

    @Override
    public void callStart(Call call) {
      stage.log.add("callStart", name(call));
    }

    @Override
    public void dispatcherQueueStart(Call call, Dispatcher from) {
      stage.log.add("queueStart", name(call));
    }

    @Override
    public void dispatcherQueueEnd(Call call, Dispatcher from) {
      stage.log.add("queueEnd", name(call));
    }

    @Override
    public void canceled(Call call) {
      stage.log.add("canceled", name(call));
    }
  }

  private static final class SteppedExecutor extends AbstractExecutorService {
    final List<Runnable> tasks = new ArrayList<>();

    @Override
    public void execute(Runnable task) {
      tasks.add(task);
    }

    @Override
    public boolean isShutdown() {
      return false;
    }

    @Override
    public boolean isTerminated() {
      return false;
    }

    @Override
    public void shutdown() {
      throw new UnsupportedOperationException();
    }

    @Override
    public List<Runnable> shutdownNow() {
      throw new UnsupportedOperationException();
    }

    @Override
    public boolean awaitTermination(long timeout, TimeUnit unit) {
      throw new UnsupportedOperationException();
    }
  }
}
