package dev.tern.inspector;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.testing.Loopback;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import mockwebserver3.MockResponse;
import mockwebserver3.MockWebServer;
import okhttp3.OkHttpClient;
import okhttp3.Response;
import okhttp3.WebSocket;
import okhttp3.WebSocketListener;
import okio.ByteString;

/** A WebSocket server that answers text with the same bytes, and a short talk with it. */
final class Echo {
  private Echo() {}

  static MockWebServer start() throws IOException {
    MockWebServer server = new MockWebServer();
    server.enqueue(
        new MockResponse.Builder()
            .webSocketUpgrade(
                new WebSocketListener() {
                  @Override
                  public void onMessage(WebSocket socket, String text) {
                    socket.send(ByteString.encodeUtf8(text));
                  }

                  @Override
                  public void onClosing(WebSocket socket, int code, String reason) {
                    socket.close(code, reason);
                  }
                })
            .build());
    server.start(Loopback.ADDRESS, 0);
    return server;
  }

  static void converse(OkHttpClient client, MockWebServer server, String text) throws Exception {
    CompletableFuture<Integer> closed = new CompletableFuture<>();
    WebSocket socket =
        client.newWebSocket(
            Rig.to("http://127.0.0.1:" + server.getPort() + "/chat").build(),
            new WebSocketListener() {
              @Override
              public void onMessage(WebSocket socket, ByteString bytes) {
                socket.close(1000, "bye");
              }

              @Override
              public void onClosed(WebSocket socket, int code, String reason) {
                closed.complete(code);
              }

              @Override
              public void onFailure(WebSocket socket, Throwable cause, Response response) {
                closed.completeExceptionally(cause);
              }
            });
    socket.send(text);
    assertThat(closed.get()).isEqualTo(1000);
  }
}
