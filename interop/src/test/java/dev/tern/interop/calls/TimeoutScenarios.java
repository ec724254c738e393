package dev.tern.interop.calls;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.tern.interop.Bodies;
import dev.tern.testing.Peer;
import dev.tern.testing.Reply;
import dev.tern.testing.SilentPort;
import java.io.IOException;
import java.time.Duration;
import java.util.function.Consumer;
import okhttp3.Call;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okio.BufferedSource;

/** Each timeout in each phase. */
final class TimeoutScenarios extends Scenarios {
  private static final Duration SHORT = Duration.ofMillis(100);

  TimeoutScenarios() {
    same(
        "read timeout before the head",
        s -> {
          s.server.onConnection(Peer::awaitHangUp);
          s.client.readTimeout(SHORT);
          s.get("/");
          s.recordPool();
        });
    same(
        "read timeout on a reused connection, set by an interceptor",
        s -> {
          s.server.onConnection(peer -> peer.readRequest().reply(Reply.ok("a")).awaitHangUp());
          s.get("/");
          s.client.addInterceptor(
              chain -> chain.withReadTimeout(100, MILLISECONDS).proceed(chain.request()));
          s.get("/");
        });
    same(
        "read timeout in the TLS handshake",
        s -> {
          s.server.onEveryConnection(Peer::awaitHangUp);
          s.client.readTimeout(SHORT);
          s.getUrl(s.url("/").replace("http:", "https:"));
        });
    inBody("a timeout on the body's source", source -> source.timeout().timeout(100, MILLISECONDS));
    inBody(
        "a deadline on the body's source", source -> source.timeout().deadline(100, MILLISECONDS));
    same(
        "the body's source has the read timeout",
        s -> {
          s.server.enqueue(Reply.ok("a"));
          s.client.readTimeout(7, SECONDS).writeTimeout(8, SECONDS);
          RequestBody body =
              Bodies.streamed(0, sink -> s.log.add("sink", sink.timeout().timeoutNanos()));
          try (Response response = s.newCall(s.request("/").post(body)).execute()) {
            s.log.add("source", response.body().source().timeout().timeoutNanos());
          }
        });
    same(
        "write timeout",
        s -> {
          s.recordResultsOnly();
          s.server.onConnection(Peer::stall);
          s.client.writeTimeout(SHORT).readTimeout(SHORT);
          s.call(s.request("/").post(Bodies.endless()));
        });
    for (boolean fast : new boolean[] {true, false}) {
      same(
          "connect timeout, fast fallback: " + fast,
          s -> {
            SilentPort port = s.closing(new SilentPort());
            s.log.name(port.port());
            s.client.connectTimeout(SHORT).fastFallback(fast);
            s.getUrl("http://a.test:" + port.port());
          });
    }
    callTimeout(
        "while connecting",
        s -> new Request.Builder().url("http://a.test:" + s.closing(new SilentPort()).port()));
    callTimeout(
        "in the TLS handshake",
        s -> new Request.Builder().url(s.url("/").replace("http:", "https:")));
    callTimeout("while uploading", s -> s.request("/").post(Bodies.endless()));
    callTimeout("before the head", s -> s.request("/"));
    callTimeout(
        "in the body",
        s -> {
          s.server.onConnection(
              peer -> peer.readRequest().reply("HTTP/1.1 200 OK\nContent-Length: 5"));
          return s.request("/");
        });
    callTimeout(
        "after a redirect",
        s -> {
          s.server.onConnection(peer -> peer.readRequest().reply(Reply.redirect(302, "/next")));
          return s.request("/");
        });
    same(
        "a timeout on one call",
        s -> {
          s.recordResultsOnly();
          s.server.onConnection(Peer::stall);
          Call call = s.newCall(s.request("/"));
          call.timeout().timeout(100, MILLISECONDS);
          s.run(call);
        });
    same(
        "a deadline on one call",
        s -> {
          s.recordResultsOnly();
          s.server.onConnection(Peer::stall);
          Call call = s.newCall(s.request("/"));
          call.timeout().deadline(100, MILLISECONDS);
          s.run(call);
        });
  }

  private interface Target {
    Request.Builder in(Stage stage) throws IOException;
  }

  private void callTimeout(String phase, Target target) {
    same(
        "call timeout " + phase,
        s -> {
          s.recordResultsOnly();
          s.server.onEveryConnection(Peer::stall);
          s.client.callTimeout(SHORT);
          Call call = s.newCall(target.in(s));
          s.attempt("call", () -> call.execute().body().string());
          s.log.add("cancelled", call.isCanceled());
        });
  }

  private void inBody(String name, Consumer<BufferedSource> limit) {
    same(
        name,
        s -> {
          s.server.onConnection(
              peer -> peer.readRequest().reply("HTTP/1.1 200 OK\nContent-Length: 5"));
          try (Response response = s.newCall(s.request("/")).execute()) {
            limit.accept(response.body().source());
            s.attempt("body", response.body()::string);
          }
          s.recordPool();
        });
  }
}
