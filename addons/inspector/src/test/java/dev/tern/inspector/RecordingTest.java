package dev.tern.inspector;

import static dev.tern.inspector.Rig.each;
import static dev.tern.inspector.Rig.lines;
import static dev.tern.inspector.Rig.text;
import static dev.tern.inspector.Rig.to;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.tern.Futures;
import dev.tern.Retries;
import dev.tern.testing.ClosedPort;
import dev.tern.testing.Loopback;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import dev.tern.testing.TestCertificates;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import mockwebserver3.MockWebServer;
import okhttp3.Cache;
import okhttp3.Call;
import okhttp3.CertificatePinner;
import okhttp3.EventListener;
import okhttp3.Interceptor;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okhttp3.ResponseBody;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import tools.jackson.databind.JsonNode;

class RecordingTest {
  @RegisterExtension final ScriptedServer server = new ScriptedServer();
  @RegisterExtension final Rig rig = new Rig();

  @Test
  void callLogsOneLineWithALink() throws IOException {
    server.enqueue(Reply.ok("x".repeat(1234)));

    rig.send(to(server.url("/a?b=c")));

    assertThat(rig.log)
        .singleElement()
        .asString()
        .matches(
            "GET \\Q"
                + server.url("/a?b=c")
                + "\\E 200 \\(\\d+ ms, 1\\.2 kB\\) http://127\\.0\\.0\\.1:\\d+/[0-9a-f]{32}/#1");
  }

  @Test
  void interceptorsAndListenersOnEitherSideAreAllServed() throws IOException {
    List<String> heard = new ArrayList<>();
    rig.client(
        builder -> {
          builder.interceptors().add(0, adding("Before"));
          builder.addInterceptor(adding("After")).addNetworkInterceptor(adding("Network"));
          builder.addInterceptor(rig.inspector.interceptor());
          builder.eventListener(
              new EventListener() {
                @Override
                public void callEnd(Call call) {
                  heard.add("end");
                }
              });
        });
    server.enqueue(Reply.ok("ok"));

    rig.send(to(server.url("/")).header("Own", "1"));

    assertThat(lines(rig.call(1).get("appHeaders"))).containsExactly("Own: 1");
    assertThat(lines(rig.call(1).at("/hops/0/requestHeaders")))
        .contains("Before: 1", "After: 1", "Network: 1")
        .isEqualTo(server.awaitRequest(0).headerLines());
    assertThat(heard).containsExactly("end");
    assertThat(rig.log).hasSize(1);
  }

  private static Interceptor adding(String header) {
    return chain -> chain.proceed(chain.request().newBuilder().header(header, "1").build());
  }

  @Test
  void redirectsChallengesAndRetriesAreOneChain() throws IOException {
    rig.client(
        builder ->
            builder
                .addInterceptor(new Retries().backoff(Duration.ofMillis(1), Duration.ofMillis(1)))
                .authenticator(
                    (route, r) -> r.request().newBuilder().header("Authorization", "a").build()));
    server.enqueue(
        Reply.status(503), Reply.redirect(302, "/b"), Reply.status(401), Reply.ok("done"));

    rig.send(to(server.url("/a")));

    JsonNode hops = rig.call(1).get("hops");
    assertThat(each(hops, "status")).containsExactly("503", "302", "401", "200");
    assertThat(each(hops, "cause")).containsExactly("", "retry", "redirect", "challenge");
    assertThat(each(hops, "connection")).containsOnly("1");
    assertThat(each(hops, "reused")).containsExactly("false", "true", "true", "true");
    assertThat(rig.harEntries()).hasSize(4);
    assertThat(rig.log).hasSize(1);
  }

  @Test
  void resendShowsTheFailureThatCausedIt() throws IOException {
    server.onConnection(peer -> peer.readRequest().reply(Reply.ok("1")).readRequest().close());
    server.onConnection(peer -> peer.readRequest().reply(Reply.ok("2")));
    rig.send(to(server.url("/")));

    assertThat(rig.send(to(server.url("/")))).isEqualTo("2");

    JsonNode call = rig.call(2);
    assertThat(each(call.get("hops"), "cause")).containsExactly("", "resend");
    assertThat(call.at("/hops/0/failure").asString()).contains("Exception");
    assertThat(call.has("failure")).isFalse();
  }

  @Test
  void cacheStatusIsToldForEachCall() throws IOException {
    rig.client(builder -> builder.cache(Cache.inMemory(1 << 20)));
    server.enqueue(
        Reply.ok("kept").header("Cache-Control", "max-age=600").header("ETag", "\"1\""),
        Reply.status(304));

    rig.send(to(server.url("/")));
    rig.send(to(server.url("/")));
    rig.send(to(server.url("/")).header("Cache-Control", "max-age=0"));

    assertThat(rig.harEntries().valueStream().map(e -> e.at("/cache/comment").asString()))
        .containsExactly("miss", "hit", "revalidated");
    assertThat(text(rig.call(2).get("responseBody"))).isEqualTo("kept");
    assertThat(rig.log).hasSize(3).allMatch(line -> line.contains(" 4 B) "));
  }

  @Test
  void secureCallShowsEveryPhaseAndItsPinnedChain() throws IOException {
    String pin = TestCertificates.authority().pin();
    rig.client(
        builder ->
            builder
                .sslSocketFactory(TestCertificates.socketFactory(), TestCertificates.trustManager())
                .dns(host -> List.of(Loopback.ADDRESS))
                .certificatePinner(new CertificatePinner.Builder().add("localhost", pin).build()));
    try (ScriptedServer secure = ScriptedServer.tls().enqueue(Reply.ok("ok"))) {
      rig.send(to(secure.url("localhost", "/")));
    }

    JsonNode hop = rig.call(1).at("/hops/0");
    assertThat(each(hop.get("phases"), "name"))
        .containsExactly("queue", "dns", "connect", "tls", "send", "wait", "receive");
    assertThat(each(hop.at("/tls/chain"), "pin"))
        .containsExactly(TestCertificates.localhost().pin(), pin);
    assertThat(each(hop.at("/tls/chain"), "pinned")).containsExactly("false", "true");
    JsonNode entry = rig.harEntries().get(0);
    double sum = entry.get("timings").valueStream().mapToDouble(JsonNode::asDouble).sum();
    assertThat(entry.get("time").asDouble())
        .isCloseTo(sum - entry.at("/timings/ssl").asDouble(), within(1e-6));
  }

  @Test
  void callThatWaitsInTheQueueIsListedBeforeItRuns() throws Exception {
    rig.client.dispatcher().setMaxRequests(1);
    server.onConnection(
        peer -> peer.readRequest().stall().reply(Reply.ok("")).readRequest().reply(Reply.ok("")));
    var first = Futures.enqueue(rig.client.newCall(to(server.url("/1")).build()));
    var second = Futures.enqueue(rig.client.newCall(to(server.url("/2")).build()));
    server.awaitStalls(1);

    assertThat(each(rig.call(2).at("/hops/0/phases"), "name")).containsExactly("queue");

    server.release();
    first.get().close();
    second.get().close();
    assertThat(rig.log).hasSize(2);
  }

  @Test
  void gzipIsShownDecodedWhoeverAskedForIt() throws IOException {
    server.onRequest(request -> Reply.status(200).gzipBody("plain"));

    rig.send(to(server.url("/")));
    rig.send(to(server.url("/")).header("Accept-Encoding", "gzip"));

    assertThat(text(rig.call(1).get("responseBody"))).isEqualTo("plain");
    assertThat(text(rig.call(2).get("responseBody"))).isEqualTo("plain");
  }

  @Test
  void bodyThatAnInterceptorMadeIsTheOneShown() throws IOException {
    rig.client(
        builder ->
            builder.addInterceptor(
                chain -> {
                  Response response = chain.proceed(chain.request());
                  return response
                      .newBuilder()
                      .body(ResponseBody.create("decrypted " + response.body().string(), null))
                      .build();
                }));
    server.enqueue(Reply.ok("cipher"));

    rig.send(to(server.url("/")));

    assertThat(text(rig.call(1).get("responseBody"))).isEqualTo("decrypted cipher");
    assertThat(text(rig.call(1).at("/hops/0/responseBody"))).isEqualTo("cipher");
  }

  @Test
  void bodyThatAnInterceptorReadBeforeItThrewIsKept() throws IOException {
    rig.client(
        builder ->
            builder.addInterceptor(
                chain -> {
                  chain.proceed(chain.request()).body().string();
                  throw new IllegalStateException(
                      "mapped\nforged line", new IOException("the root"));
                }));
    server.enqueue(Reply.status(500).body("why"));

    assertThatThrownBy(() -> rig.send(to(server.url("/"))))
        .isInstanceOf(IllegalStateException.class);

    assertThat(rig.call(1).get("failure").asString())
        .contains("Caused by java.io.IOException: the root");
    assertThat(text(rig.call(1).at("/hops/0/responseBody"))).isEqualTo("why");
    assertThat(rig.log)
        .singleElement()
        .asString()
        .contains("failed: java.lang.IllegalStateException: mapped (");
  }

  @Test
  void refusedConnectionKeepsItsCauseAndTheUnsentBody() throws IOException {
    try (ClosedPort closed = new ClosedPort()) {
      Request.Builder request =
          to("http://127.0.0.1:" + closed.port() + "/").post(RequestBody.create("{}", Rig.JSON));
      assertThatIOException().isThrownBy(() -> rig.send(request));
    }

    assertThat(rig.call(1).get("curl").asString())
        .contains("--data-raw '{}'", "Content-Type: application/json");
    assertThat(rig.harEntries().at("/0/response/_error").asString()).contains("ConnectException");
  }

  @Test
  void cutBodyIsAFailureAndUnreadBodyIsMarked() throws IOException {
    server.enqueue(
        Reply.transcript("HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\nabc").thenClose(),
        Reply.ok("unread"));

    assertThatIOException().isThrownBy(() -> rig.send(to(server.url("/"))));
    rig.client.newCall(to(server.url("/")).build()).execute().close();

    assertThat(rig.call(1).get("failure").asString()).contains("3 of 9");
    assertThat(text(rig.call(1).get("responseBody"))).isEqualTo("abc");
    assertThat(rig.call(2).at("/responseBody/note").asString()).startsWith("Incomplete");
    assertThat(rig.log).hasSize(2);
  }

  @Test
  void webSocketMessagesAreRecordedBothWays() throws Exception {
    try (MockWebServer echo = Echo.start()) {
      Echo.converse(rig.client, echo, "hello");
    }

    JsonNode messages = rig.call(1).get("messages");
    assertThat(
            messages
                .valueStream()
                .map(m -> m.get("sent") + " " + m.get("kind").asString() + " " + text(m)))
        .containsExactly(
            "true text hello", "false binary hello", "true close 1000 bye", "false close 1000 bye");
    assertThat(rig.log).singleElement().asString().contains(" 101 (", "streaming");
    assertThat(rig.harEntries().at("/0/_webSocketMessages")).hasSize(4);
    assertThat(rig.call(1).get("done").asBoolean()).isTrue();
  }

  @Test
  void eventsAreRecordedWhileTheirStreamIsOpen() throws IOException {
    server.onConnection(
        peer ->
            peer.readRequest()
                .write(
                    "HTTP/1.1 200 OK\r\nContent-Type: text/event-stream\r\n\r\ndata: 1\r\n\r\nid: 2\rdata: 2\r\r\n!")
                .stall());

    try (Response response = rig.client.newCall(to(server.url("/")).build()).execute()) {
      response.body().source().indexOf((byte) '!');

      assertThat(rig.call(1).get("messages").valueStream().map(Rig::text))
          .containsExactly("data: 1\n", "id: 2\ndata: 2\n");
      assertThat(rig.log).singleElement().asString().contains("streaming");
    }
    assertThat(rig.log).hasSize(1);
  }

  @Test
  void harNamesTheVersionThatMadeIt() throws IOException {
    server.enqueue(Reply.ok(""));
    rig.send(to(server.url("/")));

    String version = server.awaitRequest(0).header("User-Agent").replace("tern/", "");

    assertThat(rig.json("har").at("/log/creator/version").asString()).isEqualTo(version);
  }

  @Test
  void filterChoosesWhatIsRecorded() throws IOException {
    rig.configure(builder -> builder.filter(request -> request.url().encodedPath().equals("/yes")));
    server.onRequest(request -> Reply.ok(""));

    rig.send(to(server.url("/no")));
    rig.send(to(server.url("/yes")));

    assertThat(rig.log).singleElement().asString().contains("/yes");
    assertThat(rig.harEntries()).hasSize(1);
  }

  @Test
  void harHoldsOddUrlsAndBytesAndTheSchemaCanRefuse() throws IOException {
    server.enqueue(Reply.status(200).body(new byte[] {0, -1}).header("X", "\u00e4"));

    rig.send(to(server.url("/a|b[c]?d={e}&f#g")).post(RequestBody.create(new byte[] {-2})));

    JsonNode entry = rig.harEntries().get(0);
    assertThat(entry.at("/response/content/text").asString()).isEqualTo("AP8=");
    assertThat(entry.at("/request/postData/text").asString()).isEqualTo("/g==");
    assertThat(lines(entry.at("/request/queryString"))).containsExactly("d: {e}", "f: ");
    assertThat(Rig.schemaErrors(rig.harText().replace("\"wait\"", "\"_wait\""))).isNotEmpty();
  }
}
