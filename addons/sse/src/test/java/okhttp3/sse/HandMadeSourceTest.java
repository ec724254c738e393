package okhttp3.sse;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.testing.ScriptedServer;
import java.util.concurrent.CompletableFuture;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import okhttp3.internal.sse.RealEventSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Many tutorials construct OkHttp's internal event source themselves. */
class HandMadeSourceTest {
  @RegisterExtension final ScriptedServer server = new ScriptedServer();
  private final Request request = new Request.Builder().url(server.url("/")).build();

  @Test
  void itDeliversEventsUntilItIsCanceled() throws Exception {
    server.onConnection(
        peer -> peer.readRequest().write(EventLog.HEAD + "id: 1\ndata: a\n\n").awaitHangUp());
    EventLog log = new EventLog();
    RealEventSource source = new RealEventSource(request, log);

    source.connect(new OkHttpClient());
    log.expect("open", "1 null a");
    source.cancel();

    log.expect("failure canceled");
  }

  @Test
  void theListenerIsGivenTheSourceThatTheApplicationMade() throws Exception {
    server.onConnection(peer -> peer.readRequest().write(EventLog.HEAD).close());
    CompletableFuture<EventSource> opened = new CompletableFuture<>();
    RealEventSource source =
        new RealEventSource(
            request,
            new EventSourceListener() {
              @Override
              public void onOpen(EventSource source, Response response) {
                opened.complete(source);
              }
            });

    source.processResponse(new OkHttpClient().newCall(source.request()).execute());

    assertThat(opened).isCompletedWithValue(source);
  }
}
