package dev.tern.interop.calls;

import dev.tern.interop.Bodies;
import dev.tern.testing.Loopback;
import dev.tern.testing.Reply;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import okhttp3.Call;
import okhttp3.Callback;
import okhttp3.Connection;
import okhttp3.Dispatcher;
import okhttp3.EventListener;
import okhttp3.Request;
import okhttp3.Response;

/** A call's states: executed, enqueued, cloned, cancelled and interrupted. */
final class LifecycleScenarios extends Scenarios {
  LifecycleScenarios() {
    same(
        "a call runs once, and its clone runs again",
        s -> {
          s.server.enqueue(Reply.ok("a"), Reply.ok("b"));
          Call call = s.newCall(s.request("/"));
          s.log.add("state", call.isExecuted(), call.isCanceled(), call.timeout().timeoutNanos());
          s.run(call);
          s.run(call);
          s.act("enqueue", () -> enqueue(s, call, new Dispatcher()));
          call.cancel();
          Call clone = call.clone();
          s.log.add(
              "state",
              call.isExecuted(),
              call.isCanceled(),
              clone.isExecuted(),
              clone.isCanceled(),
              clone.request() == call.request());
          s.run(clone);
        });
    same(
        "a listener factory runs once a call",
        s -> {
          s.client.eventListenerFactory(
              call -> {
                s.log.add("create", call.request());
                return EventListener.NONE;
              });
          s.log.add("clone", s.newCall(s.request("/")).clone().request());
        });
    same(
        "a listener is added to one call",
        s -> {
          s.server.enqueue(Reply.ok("a"), Reply.ok("b"));
          Call call = s.newCall(s.request("/"));
          call.addEventListener(new EventRecorder(s.log::add).plus(EventListener.NONE));
          s.run(call);
          s.run(call.clone());
        });
    same(
        "texts",
        s -> {
          s.server.enqueue(Reply.ok("a"));
          s.client.addNetworkInterceptor(
              chain -> {
                Connection connection = chain.connection();
                s.log.add("connection", connection.toString(), connection.route().toString());
                return chain.proceed(chain.request());
              });
          try (Response response = s.newCall(s.request("/")).execute()) {
            s.log.add("response", response.toString());
          }
        });
    same(
        "a call has its request's tags",
        s -> {
          Call call = s.newCall(s.request("/").tag(String.class, "tag"));
          s.log.add(
              "tags",
              call.tag(String.class),
              call.tag(Integer.class),
              call.clone().tag(String.class));
        });
    enqueued("succeeds", s -> s.server.enqueue(Reply.redirect(302, "/next"), Reply.ok("a")));
    enqueued("fails", s -> s.server.onConnection(peer -> peer.readRequest().close()));
    enqueued(
        "meets an interceptor's IOException",
        s ->
            s.client.addInterceptor(
                chain -> {
                  throw new FileNotFoundException();
                }));
    enqueued(
        "meets an interceptor's unchecked exception",
        s ->
            s.client.addInterceptor(
                chain -> {
                  throw new IllegalStateException();
                }));
    same(
        "a call is enqueued on an executor that has shut down",
        s -> {
          Dispatcher dispatcher = new Dispatcher();
          dispatcher.executorService().shutdown();
          s.client.dispatcher(dispatcher);
          s.newCall(s.request("/")).enqueue(recording(s, dispatcher));
          s.log.add("running", dispatcher.runningCallsCount(), dispatcher.queuedCallsCount());
        });
    except(
        "a call is enqueued on an executor that has shut down",
        "messages and causes",
        "onFailure",
        "GET http://a.test:PORT0/ [] InterruptedIOException RejectedExecutionException false");
    cancellation();
    same(
        "an interrupted thread makes a call",
        s -> {
          s.recordResultsOnly();
          s.server.enqueue(Reply.ok("a"));
          Thread.currentThread().interrupt();
          s.get("/");
          Thread.interrupted();
        });
    except(
        "an interrupted thread makes a call",
        "An interrupt",
        RESULTS,
        "call InterruptedIOException");
  }

  private void cancellation() {
    same(
        "cancel before execute",
        s -> {
          Call call = s.newCall(s.request("/"));
          call.cancel();
          call.cancel();
          s.run(call);
        });
    same(
        "cancel before enqueue",
        s -> {
          Dispatcher dispatcher = new Dispatcher();
          s.client.dispatcher(dispatcher);
          Call call = s.newCall(s.request("/"));
          call.cancel();
          enqueue(s, call, dispatcher);
        });
    same(
        "cancel while waiting for the head",
        s -> {
          s.client.eventListener(EventListener.NONE);
          Call call = s.newCall(s.request("/"));
          s.server.onConnection(
              peer -> {
                peer.readRequest();
                call.cancel();
              });
          s.run(call);
          s.recordPool();
        });
    same(
        "cancel between head and body",
        s -> {
          s.server.onConnection(
              peer -> peer.readRequest().reply("HTTP/1.1 200 OK\nContent-Length: 5"));
          Call call = s.newCall(s.request("/"));
          try (Response response = call.execute()) {
            call.cancel();
            s.attempt("body", response.body()::string);
          }
          s.recordPool();
        });
    same(
        "cancel after the end keeps the connection",
        s -> {
          s.server.enqueue(Reply.ok("a"), Reply.ok("b"));
          Call call = s.newCall(s.request("/"));
          s.run(call);
          call.cancel();
          s.get("/next");
        });
    same(
        "cancel during an upload",
        s -> {
          s.recordResultsOnly();
          Call call = s.newCall(s.request("/").post(Bodies.endless()));
          s.server.onConnection(
              peer -> {
                peer.readHead();
                call.cancel();
              });
          s.run(call);
        });
    same(
        "cancel during the TLS handshake",
        s -> {
          s.recordResultsOnly();
          Call call = s.newCall(new Request.Builder().url(s.url("/").replace("http:", "https:")));
          s.server.onConnection(
              peer -> {
                peer.input().read();
                call.cancel();
              });
          s.run(call);
        });
    except(
        "cancel during the TLS handshake",
        "`IOException(\"Canceled\")`",
        RESULTS,
        "call IOException Canceled");
    same(
        "cancel in the authenticator",
        s -> {
          s.server.enqueue(Reply.status(401));
          AtomicReference<Call> call = new AtomicReference<>();
          s.client.authenticator(
              (route, response) -> {
                call.get().cancel();
                return response.request();
              });
          call.set(s.newCall(s.request("/")));
          s.run(call.get());
        });
    same(
        "cancel in Dns",
        s -> {
          s.recordResultsOnly();
          AtomicReference<Call> call = new AtomicReference<>();
          s.client.dns(
              host -> {
                call.get().cancel();
                return List.of(Loopback.ADDRESS);
              });
          call.set(s.newCall(s.request("/")));
          s.run(call.get());
        });
  }

  private void enqueued(String outcome, Consumer<Stage> setUp) {
    same(
        "an enqueued call " + outcome,
        s -> {
          setUp.accept(s);
          ExecutorService executor =
              Executors.newSingleThreadExecutor(
                  task -> {
                    Thread thread = new Thread(task);
                    thread.setUncaughtExceptionHandler((t, e) -> {});
                    return thread;
                  });
          s.closing(executor::shutdown);
          Dispatcher dispatcher = new Dispatcher(executor);
          s.client.dispatcher(dispatcher);
          enqueue(s, s.newCall(s.request("/")), dispatcher);
        });
  }

  /** Enqueues a call, and waits until its dispatcher is idle again. */
  private static void enqueue(Stage s, Call call, Dispatcher dispatcher) {
    CountDownLatch idle = new CountDownLatch(1);
    dispatcher.setIdleCallback(idle::countDown);
    call.enqueue(recording(s, dispatcher));
    Stage.await(idle);
  }

  private static Callback recording(Stage s, Dispatcher dispatcher) {
    return new Callback() {
      @Override
      public void onResponse(Call call, Response response) {
        s.log.add("onResponse", call.request(), dispatcher.runningCallsCount());
        s.attempt("call", () -> s.consume(response));
      }

      @Override
      public void onFailure(Call call, IOException e) {
        s.log.add("onFailure", call.request(), e, e.getCause(), call.isCanceled());
      }
    };
  }
}
