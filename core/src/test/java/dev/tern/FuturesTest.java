package dev.tern;

import static okhttp3.Calls.get;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import okhttp3.Call;
import okhttp3.OkHttpClient;
import okhttp3.Response;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FuturesTest {
  @RegisterExtension final ScriptedServer server = new ScriptedServer();
  private final Call call = new OkHttpClient().newCall(get(server.url("/")));

  @Test
  void aFutureYieldsTheResponseAndALateCancelLeavesItReadable() throws IOException {
    server.enqueue(Reply.ok("hello"));
    CompletableFuture<Response> future = Futures.enqueue(call).thenApply(response -> response);
    Response response = future.join();

    assertThat(future.cancel(true)).isFalse();
    assertThat(call.isCanceled()).isFalse();
    assertThat(response.body().string()).isEqualTo("hello");
  }

  @Test
  void aFailureIsTheCallsOwnException() {
    server.onEveryConnection(peer -> peer.readRequest().close());
    assertThatThrownBy(Futures.enqueue(call)::join).hasCauseInstanceOf(IOException.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cancel", "cancel derived", "time out", "complete"})
  void givingUpOnTheFutureEndsTheCall(String how) {
    server.onConnection(peer -> peer.readRequest().awaitHangUp());
    CompletableFuture<Response> future = Futures.enqueue(call);
    server.awaitRequest(0);

    switch (how) {
      case "cancel" -> future.cancel(false);
      case "cancel derived" -> future.thenApply(Response::code).thenApply(c -> c).cancel(true);
      case "time out" -> assertThat(future.orTimeout(1, TimeUnit.MILLISECONDS)).isSameAs(future);
      default -> future.complete(null);
    }

    server.awaitClosed(0);
    assertThat(call.isCanceled()).isTrue();
    assertThat(future).isDone();
  }
}
