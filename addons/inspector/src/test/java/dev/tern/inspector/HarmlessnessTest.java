package dev.tern.inspector;

import static dev.tern.inspector.Rig.each;
import static dev.tern.inspector.Rig.text;
import static dev.tern.inspector.Rig.to;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import dev.tern.testing.ReceivedRequest;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import okhttp3.MediaType;
import okhttp3.OkHttpClient;
import okhttp3.RequestBody;
import okhttp3.Response;
import okhttp3.ResponseBody;
import okhttp3.WebSocketListener;
import okio.BufferedSink;
import okio.BufferedSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import tools.jackson.databind.JsonNode;

/** Recording never changes a call, and its memory is bounded. */
class HarmlessnessTest {
  @RegisterExtension final ScriptedServer server = new ScriptedServer();
  @RegisterExtension final Rig rig = new Rig();

  @Test
  void oneShotBodyIsWrittenOnceAndStillFollowsARedirect() throws IOException {
    AtomicInteger writes = new AtomicInteger();
    server.enqueue(Reply.redirect(307, "/b"), Reply.ok("ok"));
    RequestBody body =
        new RequestBody() {
          @Override
          public MediaType contentType() {
            return null;
          }

          @Override
          public boolean isOneShot() {
            return true;
          }

          @Override
          public void writeTo(BufferedSink sink) throws IOException {
            sink.writeUtf8("write " + writes.incrementAndGet());
          }
        };

    assertThat(rig.send(to(server.url("/a")).post(body))).isEqualTo("ok");

    assertThat(server.requests())
        .extracting(ReceivedRequest::bodyText)
        .containsExactly("write 1", "write 1");
    assertThat(text(rig.call(1).at("/hops/1/requestBody"))).isEqualTo("write 1");
    assertThat(writes).hasValue(1);
  }

  @Test
  void responseStreamsWithItsTimeoutAndTrailers() throws IOException {
    server.onConnection(
        peer ->
            peer.readRequest()
                .write("HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n2\r\nab\r\n")
                .stall()
                .write("1\r\nc\r\n0\r\nSum: 3\r\n\r\n"));

    try (Response response = rig.client.newCall(to(server.url("/")).build()).execute()) {
      BufferedSource source = response.body().source();
      assertThat(source.readUtf8(2)).isEqualTo("ab");
      assertThat(source.timeout().timeoutNanos()).isEqualTo(10_000_000_000L);
      assertThat(text(rig.call(1).get("responseBody"))).isEqualTo("ab");
      assertThat(rig.log).isEmpty();
      server.awaitStalls(1);
      server.release();
      assertThat(source.readUtf8()).isEqualTo("c");
      assertThat(response.trailers().get("Sum")).isEqualTo("3");
    }
    assertThat(rig.log).hasSize(1);
  }

  @Test
  void bodyClosedUnreadRefusesReadsAsItDoesUnrecorded() throws IOException {
    server.onRequest(request -> Reply.ok("body"));
    List<String> failures = new ArrayList<>();
    for (OkHttpClient client : List.of(rig.plain, rig.client)) {
      Response response = client.newCall(to(server.url("/")).build()).execute();
      response.close();
      ResponseBody body = response.body();
      failures.add(catchThrowable(body::string) + " " + body.source().isOpen());
    }

    assertThat(failures.get(1)).isEqualTo(failures.get(0)).contains("closed");
  }

  @Test
  void everyWayToReadABodyEndsAsItDoesUnrecorded() {
    Reply whole = Reply.ok("x".repeat(20_000)).chunked(7000, "Sum: 3");
    server.onRequest(
        request ->
            request.line().contains("/cut")
                ? Reply.transcript("HTTP/1.1 200 OK\nContent-Length: 9\n\nhalf").thenClose()
                : whole);
    List<Step> steps =
        List.of(
            response -> response.body().source().readUtf8(3),
            response -> response.body().byteStream().read(),
            response -> response.body().string().length(),
            response -> response.peekBody(3).string(),
            Response::trailers,
            response -> {
              response.close();
              return "closed";
            });

    for (String path : List.of("/whole", "/cut")) {
      for (Step first : steps) {
        for (Step second : steps) {
          assertThat(outcomes(rig.client, path, first, second))
              .as("%s, steps %d and %d", path, steps.indexOf(first), steps.indexOf(second))
              .isEqualTo(outcomes(rig.plain, path, first, second));
        }
      }
    }
  }

  private interface Step {
    Object take(Response response) throws IOException;
  }

  private List<Object> outcomes(OkHttpClient client, String path, Step... steps) {
    List<Object> outcomes = new ArrayList<>();
    try (Response response = client.newCall(to(server.url(path)).build()).execute()) {
      for (Step step : steps) {
        try {
          outcomes.add(step.take(response));
        } catch (IOException | IllegalStateException e) {
          outcomes.add(e.getClass());
        }
      }
    } catch (IOException e) {
      throw new AssertionError(e);
    }
    return outcomes;
  }

  @Test
  void bodyOfTheApplicationsOwnClassReachesItUnwrapped() throws IOException {
    class Own extends ResponseBody {
      final ResponseBody inner;

      Own(ResponseBody inner) {
        this.inner = inner;
      }

      @Override
      public MediaType contentType() {
        return null;
      }

      @Override
      public long contentLength() {
        return -1;
      }

      @Override
      public BufferedSource source() {
        return inner.source();
      }
    }
    rig.client(
        builder ->
            builder.addInterceptor(
                chain -> {
                  Response response = chain.proceed(chain.request());
                  return response.newBuilder().body(new Own(response.body())).build();
                }));
    server.enqueue(Reply.ok("body"));

    try (Response response = rig.client.newCall(to(server.url("/")).build()).execute()) {
      assertThat(response.body()).isInstanceOf(Own.class);
      assertThat(response.body().string()).isEqualTo("body");
    }
    assertThat(text(rig.call(1).get("responseBody"))).isEqualTo("body");
    assertThat(rig.log).hasSize(1);
  }

  @Test
  void callsOnManyThreadsStayWholeWhileThePageReadsAndClears() throws Exception {
    rig.configure(builder -> builder.memoryBudget(65_536));
    server.onRequest(request -> Reply.ok(request.bodyText()));
    ExecutorService threads = Executors.newFixedThreadPool(8);
    List<Future<String>> echoes = new ArrayList<>();
    for (int i = 0; i < 200; i++) {
      RequestBody body = RequestBody.create((i + " ").repeat(3000), null);
      echoes.add(threads.submit(() -> rig.send(to(server.url("/")).post(body))));
    }
    threads.shutdown();

    for (int i = 0; i < 200; i++) {
      assertThat(echoes.get(i).get()).isEqualTo((i + " ").repeat(3000));
      if (i % 20 == 0) {
        assertThat(rig.json("calls").get("used").asLong()).isBetween(0L, 65_536L);
        clear();
      }
    }
    assertThat(rig.log).hasSize(200);
    clear();
    assertThat(rig.json("calls").get("used").asLong()).isZero();
  }

  private void clear() throws IOException {
    rig.plain
        .newCall(to(rig.inspector.url() + "clear").post(RequestBody.EMPTY).build())
        .execute()
        .close();
  }

  @Test
  void webSocketRefusedBeforeItStartsTakesNoMemory() throws IOException {
    rig.client.newWebSocket(
        to(server.url("/")).header("Sec-WebSocket-Extensions", "x").build(),
        new WebSocketListener() {});

    assertThat(rig.json("calls").get("used").asLong()).isZero();
  }

  @Test
  void failingLoggerFilterOrPortFailsNothing() throws IOException {
    server.onRequest(request -> Reply.ok("ok"));
    List<Consumer<Inspector.Builder>> faults =
        List.of(
            builder ->
                builder.logger(
                    line -> {
                      throw new AssertionError("expected by the test");
                    }),
            builder ->
                builder.filter(
                    request -> {
                      throw new IllegalStateException("expected by the test");
                    }),
            builder -> builder.port(server.port()));

    for (Consumer<Inspector.Builder> fault : faults) {
      rig.configure(fault);
      assertThat(rig.send(to(server.url("/")))).isEqualTo("ok");
      rig.inspector.close();
      assertThat(rig.send(to(server.url("/")))).isEqualTo("ok");
    }
    assertThat(rig.log).singleElement().asString().endsWith("2 B)");
  }

  @Test
  void longBodiesArriveWholeAndAreMarkedAsTruncated() throws IOException {
    rig.configure(builder -> builder.maxBodySize(20_000));
    String big = "0123456789".repeat(10_000);
    server.enqueue(Reply.ok(big));

    assertThat(rig.send(to(server.url("/")).post(RequestBody.create(big, null)))).isEqualTo(big);

    assertThat(server.awaitRequest(0).bodyText()).isEqualTo(big);
    JsonNode entry = rig.harEntries().get(0);
    for (JsonNode body : List.of(entry.at("/request/postData"), entry.at("/response/content"))) {
      assertThat(body.get("text").asString()).isEqualTo(big.substring(0, 20_000));
      assertThat(body.get("comment").asString())
          .isEqualTo("Truncated: the first 20000 of 100000 bytes were kept.");
    }
  }

  @Test
  void gzipBombIsCutAtTheLimit() throws IOException {
    rig.configure(builder -> builder.maxBodySize(5000));
    server.enqueue(Reply.status(200).gzipBody("a".repeat(1 << 20)));

    rig.send(to(server.url("/")).header("Accept-Encoding", "gzip"));

    assertThat(text(rig.call(1).get("responseBody"))).hasSize(5000);
    assertThat(rig.call(1).at("/responseBody/note").asString()).startsWith("Truncated");
  }

  @Test
  void oldestFinishedCallsMakeRoomAndTagsAreNotHeld() throws IOException {
    rig.configure(builder -> builder.memoryBudget(100_000));
    server.onRequest(request -> Reply.ok("x".repeat(20_000)));
    WeakReference<Object> tag;
    try (Response open = rig.client.newCall(to(server.url("/open")).build()).execute()) {
      for (int i = 0; i < 20; i++) {
        rig.send(to(server.url("/")));
      }
      tag = sendTagged();

      JsonNode list = rig.json("calls");
      assertThat(each(list.get("calls"), "id")).containsExactly("1", "19", "20", "21", "22");
      assertThat(list.get("used").asLong()).isBetween(80_000L, 100_000L);
      assertThat(open.body().string()).hasSize(20_000);
    }
    await()
        .until(
            () -> {
              System.gc();
              return tag.get() == null;
            });
  }

  private WeakReference<Object> sendTagged() throws IOException {
    Object tag = new Object();
    rig.send(to(server.url("/")).tag(tag));
    return new WeakReference<>(tag);
  }

  @Test
  void endlessStreamKeepsItsLatestMessages() throws IOException {
    rig.configure(builder -> builder.maxBodySize(2000));
    String events = "data: old\n\n".repeat(500) + "data: " + "y".repeat(5000) + "\n\ndata: new\n\n";
    server.enqueue(Reply.ok(events).header("Content-Type", "text/event-stream"));

    assertThat(rig.send(to(server.url("/")))).isEqualTo(events);

    JsonNode call = rig.call(1);
    assertThat(call.get("messageCount").asInt()).isEqualTo(502);
    assertThat(each(call.get("messages"), "truncated"))
        .hasSizeLessThan(20)
        .endsWith("true", "false");
  }
}
