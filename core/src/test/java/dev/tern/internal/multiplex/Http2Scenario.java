package dev.tern.internal.multiplex;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.tern.internal.http2.Settings;
import dev.tern.testing.Peer;
import dev.tern.testing.ScriptedServer;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.UnaryOperator;
import okhttp3.Call;
import okhttp3.Calls;
import okhttp3.MediaType;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okio.BufferedSink;
import org.assertj.core.api.AbstractThrowableAssert;
import org.junit.jupiter.api.AfterEach;

/**
 * Calls run in the background while the test's thread plays the server. The client has no timeouts
 * unless a test sets one, so whatever ends a call is what the test is about.
 */
abstract class Http2Scenario {
  static final int MIB = 1024 * 1024;

  private final BlockingQueue<Peer> accepted = new LinkedBlockingQueue<>();
  private final BlockingQueue<Response> responses = new LinkedBlockingQueue<>();
  private final ExecutorService callers = Executors.newCachedThreadPool();

  final ScriptedServer server = newServer().onEveryConnection(accepted::add);

  OkHttpClient client =
      new OkHttpClient.Builder()
          .protocols(List.of(Protocol.H2_PRIOR_KNOWLEDGE))
          .connectTimeout(Duration.ZERO)
          .readTimeout(Duration.ZERO)
          .writeTimeout(Duration.ZERO)
          .build();

  ScriptedServer newServer() {
    return new ScriptedServer();
  }

  @AfterEach
  void endEverything() throws InterruptedException {
    server.close();
    callers.shutdownNow();
    assertThat(callers.awaitTermination(30, SECONDS)).as("every caller has returned").isTrue();
    responses.forEach(Response::close);
    client.connectionPool().evictAll();
  }

  void configure(UnaryOperator<OkHttpClient.Builder> change) {
    client = change.apply(client.newBuilder()).build();
  }

  /** Waits for the next connection and the client's preface, and sends nothing. */
  Http2Peer acceptSilently() throws Exception {
    Peer peer = accepted.poll(30, SECONDS);
    assertThat(peer).as("a new connection").isNotNull();
    return new Http2Peer(peer);
  }

  Http2Peer accept() throws Exception {
    return accept(Settings.NONE);
  }

  Http2Peer accept(Settings settings) throws Exception {
    return acceptSilently().greet(settings);
  }

  /** Returns a connection that has carried one call, on stream 1, and is idle in the pool. */
  Http2Peer pooled(Settings settings) throws Exception {
    Future<String> first = text(get());
    Http2Peer peer = accept(settings).answer("first");
    assertThat(await(first)).isEqualTo("first");
    return peer.sync();
  }

  Http2Peer pooled() throws Exception {
    return pooled(Settings.NONE);
  }

  /** Returns an idle connection whose windows never hold an upload back. */
  Http2Peer pooledWithHugeWindows() throws Exception {
    return pooled(Settings.NONE.with(Settings.INITIAL_WINDOW_SIZE, Integer.MAX_VALUE))
        .send(frames -> frames.windowUpdate(0, Integer.MAX_VALUE - Settings.DEFAULT_WINDOW))
        .sync();
  }

  /** Proves that the connection is still in use, and in step. */
  void assertStillCarriesCalls(Http2Peer peer) throws Exception {
    Future<String> next = text(get());
    peer.answer("still here");
    assertThat(await(next)).isEqualTo("still here");
  }

  /** Proves that a POST, which could not be sent twice, goes to a new connection. */
  void assertNextCallDials() throws Exception {
    Future<String> next = text(post("order"));
    accept().answer("new");
    assertThat(await(next)).isEqualTo("new");
  }

  Request.Builder get() {
    return new Request.Builder().url(server.url("/"));
  }

  Request.Builder post(String body) {
    return get().post(RequestBody.create(body, null));
  }

  Request.Builder post(byte[] body) {
    return get().post(RequestBody.create(body, null));
  }

  /** Returns a POST whose body goes on until writing it fails. */
  Request.Builder endlessPost() {
    return get()
        .post(
            Calls.streamed(
                -1,
                false,
                sink -> {
                  byte[] piece = new byte[65_536];
                  while (true) {
                    sink.write(piece);
                  }
                }));
  }

  /** Returns a duplex POST, which hands its sink to the test. */
  Request.Builder duplex(CompletableFuture<BufferedSink> handOver) {
    return get()
        .post(
            new RequestBody() {
              @Override
              public MediaType contentType() {
                return null;
              }

              @Override
              public boolean isDuplex() {
                return true;
              }

              @Override
              public void writeTo(BufferedSink sink) {
                handOver.complete(sink);
              }
            });
  }

  Call call(Request.Builder request) {
    return client.newCall(request.build());
  }

  Future<Response> response(Request.Builder request) {
    Call call = call(request);
    return inBackground(
        () -> {
          Response response = call.execute();
          responses.add(response);
          return response;
        });
  }

  /** Starts a call of which only the request matters. */
  void launch(Request.Builder request) {
    var unused = response(request);
  }

  Future<String> text(Request.Builder request) {
    return text(call(request));
  }

  Future<String> text(Call call) {
    return inBackground(() -> call.execute().body().string());
  }

  <T> Future<T> inBackground(Callable<T> task) {
    return callers.submit(task);
  }

  static <T> T await(Future<T> result) throws Exception {
    return result.get(30, SECONDS);
  }

  static AbstractThrowableAssert<?, ?> assertFails(Future<?> result) {
    return assertThat(catchThrowable(() -> await(result)))
        .isInstanceOf(ExecutionException.class)
        .cause()
        .isInstanceOf(IOException.class);
  }

  static byte[] randomBytes(int count) {
    byte[] bytes = new byte[count];
    new Random(count).nextBytes(bytes);
    return bytes;
  }
}
