package mockwebserver3;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import okhttp3.Response;
import okhttp3.WebSocket;
import okhttp3.WebSocketListener;
import okio.ByteString;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WebSocketsTest extends Fixture {
  private static final class End extends WebSocketListener {
    final CompletableFuture<WebSocket> socket = new CompletableFuture<>();
    final BlockingQueue<Object> events = new LinkedBlockingQueue<>();

    @Override
    public void onOpen(WebSocket webSocket, Response response) {
      socket.complete(webSocket);
    }

    @Override
    public void onMessage(WebSocket webSocket, String text) {
      events.add(text);
    }

    @Override
    public void onMessage(WebSocket webSocket, ByteString bytes) {
      events.add(bytes);
    }

    @Override
    public void onClosing(WebSocket webSocket, int code, String reason) {
      events.add("closing " + code);
    }

    @Override
    public void onClosed(WebSocket webSocket, int code, String reason) {
      events.add("closed " + code);
    }

    @Override
    public void onFailure(WebSocket webSocket, Throwable t, Response response) {
      events.add("failed");
    }
  }

  private final End near = new End();
  private final End far = new End();

  @ParameterizedTest
  @CsvSource({"HTTP_1, false", "H2, true"})
  void messagesFlowBothWaysUntilBothEndsClose(Wire wire, boolean deflate) throws Exception {
    start(wire);
    MockResponse.Builder upgrade = new MockResponse.Builder().webSocketUpgrade(far);
    if (deflate) {
      upgrade.addHeader("Sec-WebSocket-Extensions: permessage-deflate");
    }
    server.enqueue(upgrade.build());
    String text = "hello".repeat(1000);

    WebSocket socket = client.newWebSocket(request().url(server.url("/chat")).build(), near);
    socket.send(text);
    socket.close(1000, null);

    assertThat(far.events.take()).isEqualTo(text);
    assertThat(far.events.take()).isEqualTo("closing 1000");
    assertThat(far.socket.get().request().url()).isEqualTo(server.url("/chat"));
    // The client's close frame must not end the connection while the server still has its say.
    far.socket.get().send(ByteString.encodeUtf8(text));
    far.socket.get().close(1001, null);
    assertThat(near.events.take()).isEqualTo(ByteString.encodeUtf8(text));
    assertThat(near.events.take()).isEqualTo("closing 1001");
    assertThat(far.events.take()).isEqualTo("closed 1000");
  }

  @Test
  void closingTheServerFailsBothEnds() throws Exception {
    start(Wire.HTTP_1);
    server.enqueue(new MockResponse.Builder().webSocketUpgrade(far).build());
    client.newWebSocket(request().build(), near);
    far.socket.get();

    server.close();

    assertThat(far.events.take()).isEqualTo("failed");
    assertThat(near.events.take()).isEqualTo("failed");
  }
}
