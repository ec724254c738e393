package dev.tern;

import static okhttp3.Calls.client;
import static okhttp3.Calls.code;
import static okhttp3.Calls.get;
import static okhttp3.Calls.post;
import static okhttp3.Calls.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.tern.testing.ReceivedRequest;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class BearerAuthTest {
  @RegisterExtension final ScriptedServer server = new ScriptedServer().onRequest(this::check);
  private final String url = server.url("/");
  private final List<String> refreshed = new CopyOnWriteArrayList<>();
  private volatile CountDownLatch together = new CountDownLatch(0);
  private volatile BearerAuth.Refresher source = rejected -> "new";
  private final BearerAuth auth =
      new BearerAuth(
          HttpUrl.get(url),
          rejected -> {
            refreshed.add(rejected);
            return source.refresh(rejected);
          });
  private final OkHttpClient client = client(auth);

  private Reply check(ReceivedRequest request) throws InterruptedException {
    if ("Bearer new".equals(request.header("Authorization"))) {
      return Reply.ok("welcome " + request.bodyText());
    }
    together.countDown();
    together.await();
    return Reply.status(401);
  }

  private List<CompletableFuture<Response>> rejectedTogether(int count) {
    auth.setToken("old");
    together = new CountDownLatch(count);
    client.dispatcher().setMaxRequests(count);
    client.dispatcher().setMaxRequestsPerHost(count);
    return IntStream.range(0, count)
        .mapToObj(i -> Futures.enqueue(client.newCall(post(url, "" + i))))
        .toList();
  }

  @Test
  void aHundredConcurrent401sCauseOneRefresh() throws IOException {
    List<CompletableFuture<Response>> calls = rejectedTogether(100);

    for (int i = 0; i < 100; i++) {
      assertThat(calls.get(i).join().body().string()).isEqualTo("welcome " + i);
    }
    assertThat(refreshed).containsExactly("old");
    assertThat(server.requests()).hasSize(200);
  }

  @Test
  void aFailedRefreshIsSharedAndTheNextCallTriesAgain() throws IOException {
    source =
        rejected -> {
          throw new IllegalStateException("no account");
        };
    for (CompletableFuture<Response> call : rejectedTogether(20)) {
      assertThatThrownBy(call::join)
          .hasCauseInstanceOf(IOException.class)
          .hasRootCauseMessage("no account");
    }
    assertThat(refreshed).hasSize(1);

    source = rejected -> "new";
    assertThat(code(client, get(url))).isEqualTo(200);
  }

  @Test
  void cancellingTheCallThatBeganTheRefreshHarmsNoOther() throws IOException {
    CompletableFuture<String> token = new CompletableFuture<>();
    source = rejected -> token.join();
    CompletableFuture<Response> first = rejectedTogether(1).get(0);
    await().until(() -> refreshed.size() == 1);
    CompletableFuture<Response> second = Futures.enqueue(client.newCall(get(url)));

    first.cancel(true);
    token.complete("new");

    assertThat(second.join().body().string()).isEqualTo("welcome ");
    assertThat(refreshed).hasSize(1);
    assertThat(server.requests()).hasSize(2);
  }

  @Test
  void theFirstTokenMayBeFetchedThroughTheSameClient() throws IOException {
    server.enqueue(Reply.ok("new"));
    source = rejected -> text(client, post(server.url("/token"), "grant"));

    assertThat(code(client, get(url))).isEqualTo(200);
    assertThat(server.awaitRequest(0).header("Authorization")).isNull();
  }

  @Test
  void the401IsDeliveredIfTheNewTokenIsRejectedOrThereIsNone() throws IOException {
    auth.setToken("old");
    source = rejected -> "bad";
    assertThat(code(client, get(url))).isEqualTo(401);
    assertThat(server.requests()).hasSize(2);

    source = rejected -> null;
    assertThat(code(client, get(url))).isEqualTo(401);
    assertThat(server.requests()).hasSize(3);
  }

  @Test
  void aCallIsNeverRepeatedWithTheNextUsersToken() throws IOException {
    source =
        rejected -> {
          auth.setToken("new");
          return "previous user's";
        };
    auth.setToken("old");

    assertThat(code(client, post(url, "pay"))).isEqualTo(401);
    assertThat(code(client, get(url))).isEqualTo(200);
    assertThat(server.requests()).hasSize(2);
  }

  @Test
  void aRequestsOwnHeaderWins() throws IOException {
    Request own = get(url).newBuilder().header("Authorization", "Bearer mine").build();

    assertThat(code(client, own)).isEqualTo(401);
    assertThat(refreshed).isEmpty();
  }

  @Test
  void aMalformedTokenFailsTheCallAndStaysOutOfTheMessage() {
    source = rejected -> "hunter2\r\nX: y";

    assertThatIOException()
        .isThrownBy(() -> code(client, get(url)))
        .havingCause()
        .withMessageNotContaining("hunter2");
  }

  @Test
  void aRefresherThatAlsoSetsItsTokenIsNoSignIn() throws IOException {
    source =
        rejected -> {
          auth.setToken("new");
          return "new";
        };

    assertThat(rejectedTogether(1).get(0).join().body().string()).isEqualTo("welcome 0");
  }

  @Test
  void anEarlierUsersRefresherCannotReplaceTheToken() throws IOException {
    source =
        rejected -> {
          CompletableFuture.runAsync(() -> auth.setToken("new")).join();
          auth.setToken("earlier");
          return "earlier";
        };
    rejectedTogether(1).get(0).join().close();

    client.newCall(post(url, "")).execute().close();
    assertThat(server.awaitRequest(1).header("Authorization")).isEqualTo("Bearer new");
  }
}
