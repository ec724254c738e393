package dev.tern;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.tern.testing.Loopback;
import dev.tern.testing.ReceivedRequest;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import okhttp3.Dispatcher;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

@SuppressWarnings("FutureReturnValueIgnored")
class QueueControlTest {
  @RegisterExtension final ScriptedServer server = new ScriptedServer();
  private final CountDownLatch gate = new CountDownLatch(1);
  private final OkHttpClient client =
      new OkHttpClient.Builder().dns(host -> List.of(Loopback.ADDRESS)).build();
  private final Dispatcher dispatcher = client.dispatcher();

  @BeforeEach
  void holdResponses() {
    dispatcher.setMaxRequests(1);
    server.onRequest(
        request -> {
          gate.await();
          return Reply.ok("");
        });
  }

  private Request.Builder to(String name) {
    return new Request.Builder().url(server.url(name.charAt(0) + ".test", "/" + name));
  }

  private CompletableFuture<Void> enqueue(Request.Builder request) {
    return Futures.enqueue(client.newCall(request.build())).thenAccept(Response::close);
  }

  @Test
  void urgentCallsOvertakeAcrossHostsAndEqualsKeepTheirOrder() {
    enqueue(to("a0").tag(Priority.class, Priority.LOW));
    CompletableFuture<Void> last = enqueue(to("a5").tag(Priority.class, Priority.LOW));
    enqueue(to("b3"));
    enqueue(to("a4").tag(Priority.class, Priority.NORMAL));
    enqueue(to("a1").tag(Priority.class, Priority.HIGH));
    enqueue(to("b2").tag(Priority.class, Priority.HIGH));
    assertThat(dispatcher.queuedCalls().get(0).request().url().encodedPath()).isEqualTo("/a1");

    gate.countDown();
    last.join();

    assertThat(server.requests())
        .extracting(ReceivedRequest::target)
        .containsExactly("/a0", "/a1", "/b2", "/b3", "/a4", "/a5");
  }

  @Test
  void aTagCancelsItsRunningAndWaitingCallsAndNoOthers() {
    List<CompletableFuture<Void>> tagged =
        List.of(enqueue(to("a0").tag("screen")), enqueue(to("a1").tag(String.class, "screen")));
    List<CompletableFuture<Void>> others =
        List.of(enqueue(to("a2").tag("other")), enqueue(to("a3")));
    server.awaitRequest(0);

    dispatcher.cancelAll("screen");

    tagged.forEach(call -> assertThatThrownBy(call::join).hasCauseInstanceOf(IOException.class));
    gate.countDown();
    others.forEach(CompletableFuture::join);
    assertThat(server.requests()).extracting(ReceivedRequest::target).doesNotContain("/a1");
  }

  @Test
  void aFullQueueFailsFastHoweverManyArriveAtOnceAndThenRecovers() {
    dispatcher.setMaxQueuedCalls(10);
    List<CompletableFuture<Void>> calls =
        IntStream.range(0, 200).parallel().mapToObj(i -> enqueue(to("a"))).toList();

    assertThat(dispatcher.queuedCallsCount()).isEqualTo(10);
    assertThat(calls)
        .filteredOn(CompletableFuture::isDone)
        .hasSize(189)
        .allSatisfy(
            call ->
                assertThatThrownBy(call::join)
                    .cause()
                    .isInstanceOf(QueueFullException.class)
                    .hasMessageContaining("maxQueuedCalls is 10"));

    gate.countDown();
    await().until(() -> calls.stream().allMatch(CompletableFuture::isDone));
    enqueue(to("a")).join();
    assertThat(server.requests()).hasSize(12);
  }
}
