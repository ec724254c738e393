package okhttp3.sse;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tern.testing.Peer;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.io.IOException;
import okhttp3.Call;
import okhttp3.MediaType;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import okhttp3.ResponseBody;
import okio.BufferedSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EventSourceTest {
  @RegisterExtension final ScriptedServer server = new ScriptedServer();
  private final OkHttpClient.Builder client = new OkHttpClient.Builder();
  private final Request request = new Request.Builder().url(server.url("/")).build();
  private final EventLog log = new EventLog();

  @ParameterizedTest
  @ValueSource(ints = {1, 1000})
  void streamFollowsTheStandardHoweverItIsCut(int chunk) throws Exception {
    String stream =
        String.join(
            "",
            "\ufeffdata: é\r\ndata\r\ndata:  b\r\n\r\n",
            ": note\nid: 1\nevent: x\n\n",
            "id: 2\rid: no\0\rdata:c\r\r",
            "id\nevent:y\ndatum: no\ndata\n\n",
            "data: unfinished\n");
    server.enqueue(
        Reply.ok(stream).header("Content-Type", "Text/Event-Stream; charset=utf-8").chunked(chunk));

    connect();

    log.expect("open", "null null é\n\n b", "2 null c", "null y ", "closed");
    assertThat(server.awaitRequest(0).header("Accept")).isEqualTo("text/event-stream");
  }

  @Test
  void eventEndedByCarriageReturnsIsNotHeldBackAndCancelEndsTheWait() throws Exception {
    server.onConnection(
        peer -> peer.readRequest().write(EventLog.HEAD + "data: a\r\r").awaitHangUp());

    EventSource source = connect();
    log.expect("open", "null null a");
    source.cancel();

    log.expect("failure canceled");
    server.awaitClosed(0);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void callTimeoutCoversOnlyTheOpening(boolean wrapped) throws Exception {
    client.callTimeout(1000, MILLISECONDS);
    server.onConnection(peer -> peer.readRequest().write(EventLog.HEAD));
    Call.Factory calls = wrapped ? WrappedCalls.of(client.build()) : client.build();
    EventSources.createFactory(calls).newEventSource(request, log);
    log.expect("open");

    assertThat(log.events.poll(1200, MILLISECONDS)).isNull();
    server.awaitConnection(0).write("data: late\n\n").close();
    log.expect("null null late", "closed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\ndata:"})
  void endlessLineOrEventFails(String separator) throws Exception {
    byte[] more = (separator + "x".repeat(65_536)).getBytes(UTF_8);
    server.onConnection(
        peer -> {
          for (Peer open = peer.readRequest().write(EventLog.HEAD); ; ) {
            open.write(more);
          }
        });
    connect();
    log.expect("open", "failure server-sent event is over the limit of 64 MiB");
  }

  @Test
  void responseCanBeProcessedOnTheCallersThread() throws IOException {
    server.enqueue(Reply.ok("data: a\n\n").header("Content-Type", "text/event-stream"));
    EventSources.processResponse(client.build().newCall(request).execute(), log);
    assertThat(log.events).containsExactly("open", "null null a", "closed");
  }

  @Test
  void errorReachesTheListenerAndThenTheThread() throws IOException {
    server.enqueue(Reply.ok("data: error\n\n").header("Content-Type", "text/event-stream"));
    Response response = client.build().newCall(request).execute();

    assertThatThrownBy(() -> EventSources.processResponse(response, log)).hasMessage("erred");

    assertThat(log.events).containsExactly("open", "failure erred");
  }

  @ParameterizedTest
  @ValueSource(strings = {"contentType", "source"})
  void interceptorsBodyThatThrowsIsAFailure(String broken) throws Exception {
    ResponseBody body =
        new ResponseBody() {
          @Override
          public MediaType contentType() {
            if (broken.equals("contentType")) {
              throw new IllegalStateException(broken);
            }
            return MediaType.get("text/event-stream");
          }

          @Override
          public long contentLength() {
            return -1;
          }

          @Override
          public BufferedSource source() {
            throw new IllegalStateException("source");
          }

          @Override
          public void close() {}
        };
    server.enqueue(Reply.ok(""));
    client.addInterceptor(chain -> chain.proceed(request).newBuilder().body(body).build());

    connect();

    log.expect("failure " + broken);
  }

  private EventSource connect() {
    return EventSources.createFactory(client.build()).newEventSource(request, log);
  }
}
