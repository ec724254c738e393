package dev.tern.sse;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.awaitility.Awaitility.await;

import dev.tern.SessionGuard;
import dev.tern.testing.ChildJvm;
import dev.tern.testing.Prerequisites;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import okhttp3.Cache;
import okhttp3.Call;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.sse.EventLog;
import okhttp3.sse.EventSource;
import okhttp3.sse.WrappedCalls;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReconnectionTest {
  @RegisterExtension final ScriptedServer server = new ScriptedServer();
  private final OkHttpClient client = new OkHttpClient();
  private final Request.Builder request = new Request.Builder().url(server.url("/"));
  private final EventLog log = new EventLog();

  @Test
  void resumesFromTheLastWholeEventUntilTheServerSays204() throws Exception {
    request.header("Last-Event-ID", "0");
    server.enqueue(
        stream("data: a\n\nid: 1\ndata: b\n\nid: 2\ndata: cut"),
        Reply.status(503).body(""),
        Reply.transcript(
                "HTTP/1.1 200 OK\nContent-Type: text/event-stream\nContent-Length: 99\n\ndata: c\n\n")
            .thenClose(),
        stream("id: é\n\n"),
        stream("id\n\n"),
        Reply.status(204));

    connect(Duration.ZERO);

    log.expect("open", "0 null a", "1 null b", "open", "1 null c", "open", "open", "closed");
    assertThat(server.requests())
        .map(received -> received.header("Last-Event-ID"))
        .containsExactly("0", "1", "1", "1", new String("é".getBytes(UTF_8), ISO_8859_1), null);
  }

  @Test
  void serversRetryReplacesTheDelay() throws Exception {
    server.enqueue(stream("retry: 1\nretry: 99999999x\nretry\n"), Reply.status(204));
    connect(Duration.ofHours(1));
    log.expect("open", "closed");
  }

  @Test
  void givesUpAfterFailuresInARow() throws Exception {
    Reply down = Reply.status(502).body("");
    server.enqueue(down, down, stream(""), down, down, down);
    connect(Duration.ZERO);
    log.expect("open", "failure 502");
    assertThat(server.requests()).hasSize(6);
  }

  @Test
  void refusalWrongTypeAndListenersExceptionAreFinal() throws Exception {
    server.enqueue(Reply.status(401).body(""), Reply.ok("html"), stream("data: throw\n\n"));
    connect(Duration.ZERO);
    log.expect("failure 401");
    connect(Duration.ZERO);
    log.expect("failure Invalid content-type: null");
    connect(Duration.ZERO);
    log.expect("open", "failure thrown");
  }

  @Test
  void cancelEndsTheWaitOnce() throws Exception {
    server.enqueue(stream("retry: 99999999999999999999999\n"));
    EventSource source = connect(Duration.ZERO);
    log.expect("open");
    await().until(() -> client.dispatcher().runningCallsCount() == 0);

    source.cancel();
    source.cancel();

    assertThat(log.events).containsExactly("failure canceled");
  }

  @Test
  void cancelEndsAnOpenStreamForGood() throws Exception {
    server.onConnection(peer -> peer.readRequest().write(EventLog.HEAD));
    EventSource source = connect(Duration.ZERO);
    log.expect("open");
    source.cancel();
    log.expect("failure canceled");
  }

  @Test
  void postIsRepeatedOnlyWithAnIdempotencyKey() throws Exception {
    request.post(RequestBody.EMPTY);
    assertThatIllegalArgumentException().isThrownBy(() -> connect(Duration.ZERO));

    request.header("Idempotency-Key", "k");
    server.enqueue(stream(""), Reply.status(204));
    connect(Duration.ZERO);
    log.expect("open", "closed");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aChangeOfUserBetweenStreamsEndsTheSource(boolean wrapped) throws Exception {
    SessionGuard guard = new SessionGuard("ann");
    OkHttpClient guarded = client.newBuilder().addInterceptor(guard).build();
    server.enqueue(stream("data: a\n\n"), stream("data: b\n\n"), Reply.status(204));
    Call.Factory calls =
        next -> {
          guard.setUser(server.requests().isEmpty() ? "ann" : "bob");
          return (wrapped ? WrappedCalls.of(guarded) : guarded).newCall(next);
        };

    new ReconnectingEventSources(calls, Duration.ZERO, 3).newEventSource(request.build(), log);

    log.expect(
        "open", "null null a", "failure the signed-in user has changed since this call was made");
    assertThat(server.requests()).hasSize(2);
  }

  @Test
  void noContentEndsTheSourceWhateverItsType() throws Exception {
    server.enqueue(Reply.status(204).header("Content-Type", "text/event-stream"));
    connect(Duration.ZERO);
    log.expect("closed");
  }

  @Test
  void cancelAllEndsAnOpenStreamForGood() throws Exception {
    server.onConnection(peer -> peer.readRequest().write(EventLog.HEAD));
    server.enqueue(Reply.status(204));
    connect(Duration.ZERO);
    log.expect("open");

    client.dispatcher().cancelAll();

    assertThat(log.events.take()).startsWith("failure");
    assertThat(server.requests()).hasSize(1);
  }

  @Test
  void attemptThatTimesOutIsRepeated() throws Exception {
    server.enqueue(Reply.status(204));
    AtomicInteger attempts = new AtomicInteger();
    Call.Factory calls =
        next -> {
          Call call = client.newCall(next);
          if (attempts.getAndIncrement() == 0) {
            call.timeout().deadlineNanoTime(System.nanoTime());
          }
          return call;
        };

    new ReconnectingEventSources(calls, Duration.ZERO, 3).newEventSource(request.build(), log);

    log.expect("closed");
    assertThat(attempts).hasValue(2);
  }

  @Test
  void errorWhileReconnectingReachesTheListener() throws Exception {
    server.enqueue(stream(""));
    Call.Factory calls =
        next -> {
          if (!server.requests().isEmpty()) {
            throw new NoClassDefFoundError("gone");
          }
          return client.newCall(next);
        };

    new ReconnectingEventSources(calls, Duration.ZERO, 3).newEventSource(request.build(), log);

    log.expect("open", "failure gone");
  }

  @Test
  void cacheDoesNotReplayAStream() throws Exception {
    server.enqueue(
        stream("data: paid\n\n").header("Cache-Control", "max-age=60"), Reply.status(204));
    OkHttpClient cached = client.newBuilder().cache(Cache.inMemory(100_000)).build();

    new ReconnectingEventSources(cached, Duration.ZERO, 3).newEventSource(request.build(), log);

    log.expect("open", "null null paid", "closed");
  }

  @Test
  void closedClientIsNotTriedAgain() throws Exception {
    client.close();
    connect(Duration.ofHours(1));
    assertThat(log.events.poll(30, TimeUnit.SECONDS)).startsWith("failure").contains("closed");
  }

  @Test
  void waitKeepsTheJvmRunningAndTheEndLetsItExit() throws Exception {
    server.enqueue(stream("retry: 1000\n"), Reply.status(204));
    try (ChildJvm child =
        new ChildJvm(
            Prerequisites.java(),
            List.of(),
            ChildJvm.ownClassPath(),
            Subscriber.class,
            List.of(server.url("/")))) {
      child.awaitExit();
    }
    assertThat(server.requests()).hasSize(2);
  }

  public static final class Subscriber {
    public static void main(String[] args) {
      new ReconnectingEventSources(new OkHttpClient())
          .newEventSource(new Request.Builder().url(args[0]).build(), new EventLog());
    }
  }

  private EventSource connect(Duration delay) {
    return new ReconnectingEventSources(client, delay, 3).newEventSource(request.build(), log);
  }

  private static Reply stream(String text) {
    return Reply.ok(text).header("Content-Type", "text/event-stream");
  }
}
