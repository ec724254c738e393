package okhttp3;

import static okhttp3.Calls.enqueue;
import static okhttp3.Calls.get;
import static okhttp3.Calls.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What closing a client releases, and what becomes of a response that nobody closes. */
class ClientLifecycleTest {
  @RegisterExtension
  final ScriptedServer server = new ScriptedServer().onRequest(request -> Reply.ok("a"));

  @Test
  void closingReleasesIdleConnectionsNowAndBusyOnesWhenTheyFinish() throws IOException {
    OkHttpClient client = new OkHttpClient();
    Response busy = client.newCall(get(server.url("/"))).execute();
    text(client, get(server.url("/")));

    client.close();
    server.awaitClosed(1);
    assertThat(busy.body().string()).isEqualTo("a");
    server.awaitClosed(0);
    assertThat(client.dispatcher().executorService().isShutdown()).isTrue();
  }

  @Test
  void closingLeavesAloneWhatOthersStillUse() throws Exception {
    OkHttpClient.Builder builder = new OkHttpClient.Builder();
    try (OkHttpClient owner = builder.build()) {
      text(owner, get(server.url("/")));

      builder.build().close();
      owner.newBuilder().build().close();
      new OkHttpClient.Builder()
          .dispatcher(owner.dispatcher())
          .connectionPool(owner.connectionPool())
          .build()
          .close();

      assertThat(enqueue(owner.newCall(get(server.url("/")))).get()).isEqualTo("a");
      assertThat(server.connectionCount()).isEqualTo(1);
    }
  }

  @Test
  void leakedResponseIsLoggedWithoutSecretsAndItsConnectionClosed() throws IOException {
    List<String> logged = new CopyOnWriteArrayList<>();
    Logger logger = Logger.getLogger(OkHttpClient.class.getName());
    logger.setFilter(record -> !logged.add(record.getMessage() + " " + record.getThrown()));
    try (OkHttpClient client = new OkHttpClient()) {
      assertThat(client.newCall(get(server.url("/orders?key=secret"))).execute().code())
          .isEqualTo(200);

      await()
          .until(
              () -> {
                System.gc();
                return logged.toString().contains(server.url("/orders"));
              });
      server.awaitClosed(0);
      assertThat(logged.toString())
          .contains(
              "A connection to "
                  + server.url("/")
                  + " was leaked. Did you forget to close a response body?")
          .doesNotContain("secret");
    } finally {
      logger.setFilter(null);
    }
  }
}
