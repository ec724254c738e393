package org.example.apps;

import io.opentelemetry.api.GlobalOpenTelemetry;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.context.Scope;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import okhttp3.Call;
import okhttp3.Callback;
import okhttp3.Dispatcher;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;

/**
 * Enqueues twelve calls to one host, so that seven wait. For each it prints the trace that it was
 * enqueued in, the one that its callback ran in, and the {@code traceparent} that the server saw.
 */
public final class TracedApp {
  private TracedApp() {}

  public static void main(String[] arguments) {
    ExecutorService executor = Executors.newCachedThreadPool();
    enqueueTwelve("default", new Dispatcher(), arguments[0], 12);
    enqueueTwelve("executor", new Dispatcher(executor), arguments[0], 12);
    enqueueTwelve("mixed", new Dispatcher(), arguments[0], 5);
    executor.shutdown();
  }

  private static void enqueueTwelve(String label, Dispatcher dispatcher, String url, int spans) {
    CompletableFuture<Void> allEnqueued = new CompletableFuture<>();
    OkHttpClient client =
        new OkHttpClient.Builder()
            .dispatcher(dispatcher)
            .addInterceptor(
                chain -> {
                  allEnqueued.join();
                  return chain.proceed(chain.request());
                })
            .build();
    List<CompletableFuture<String>> lines = new ArrayList<>();
    for (int i = 0; i < 12; i++) {
      Span span =
          i < spans
              ? GlobalOpenTelemetry.getTracer("app").spanBuilder("order").startSpan()
              : Span.getInvalid();
      try (Scope unused = i < spans ? span.makeCurrent() : Scope.noop()) {
        lines.add(enqueue(client.newCall(new Request.Builder().url(url + "/trace").build())));
      }
      span.end();
    }
    allEnqueued.complete(null);
    lines.forEach(line -> System.out.println(label + " " + line.join()));
    dispatcher.executorService().shutdown();
  }

  private static CompletableFuture<String> enqueue(Call call) {
    String enqueuedIn = currentTrace();
    CompletableFuture<String> line = new CompletableFuture<>();
    call.enqueue(
        new Callback() {
          @Override
          public void onResponse(Call call, Response response) throws IOException {
            line.complete(enqueuedIn + " " + currentTrace() + " " + response.body().string());
          }

          @Override
          public void onFailure(Call call, IOException e) {
            line.completeExceptionally(e);
          }
        });
    return line;
  }

  private static String currentTrace() {
    return Span.current().getSpanContext().getTraceId();
  }
}
