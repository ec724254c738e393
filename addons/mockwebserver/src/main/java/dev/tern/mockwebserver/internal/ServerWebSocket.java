package dev.tern.mockwebserver.internal;

import dev.tern.internal.io.Link;
import dev.tern.internal.websocket.Session;
import dev.tern.internal.websocket.SessionSettings;
import dev.tern.internal.wsframe.DeflateTerms;
import java.io.InterruptedIOException;
import java.util.concurrent.CountDownLatch;
import mockwebserver3.MockResponse;
import mockwebserver3.RecordedRequest;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.Response;
import okhttp3.WebSocket;
import okhttp3.WebSocketListener;
import okio.ByteString;
import org.jspecify.annotations.Nullable;

/** Runs the server's end of a WebSocket for the test's listener, and notices when it is over. */
final class ServerWebSocket extends WebSocketListener {
  private final WebSocketListener listener;
  private final CountDownLatch over = new CountDownLatch(1);

  ServerWebSocket(WebSocketListener listener) {
    this.listener = listener;
  }

  /** Takes over {@code link} once {@code sent} has answered the handshake, until the last event. */
  void run(Link link, RecordedRequest received, MockResponse sent) throws InterruptedIOException {
    Request request =
        new Request.Builder().url(received.getUrl()).headers(received.getHeaders()).build();
    Response response =
        new Response.Builder()
            .request(request)
            .protocol(Protocol.HTTP_1_1)
            .code(sent.getCode())
            .message(sent.getMessage())
            .headers(sent.getHeaders())
            .build();
    String extensions = response.header("Sec-WebSocket-Extensions");
    new Session(request, this, SessionSettings.server(), () -> {})
        .run(link, response, extensions == null ? null : DeflateTerms.parse(extensions));
    try {
      over.await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the mock server closed");
    }
  }

  @Override
  public void onOpen(WebSocket webSocket, Response response) {
    listener.onOpen(webSocket, response);
  }

  @Override
  public void onMessage(WebSocket webSocket, String text) {
    listener.onMessage(webSocket, text);
  }

  @Override
  public void onMessage(WebSocket webSocket, ByteString bytes) {
    listener.onMessage(webSocket, bytes);
  }

  @Override
  public void onClosing(WebSocket webSocket, int code, String reason) {
    listener.onClosing(webSocket, code, reason);
  }

  @Override
  public void onClosed(WebSocket webSocket, int code, String reason) {
    over.countDown();
    listener.onClosed(webSocket, code, reason);
  }

  @Override
  public void onFailure(WebSocket webSocket, Throwable t, @Nullable Response response) {
    over.countDown();
    listener.onFailure(webSocket, t, response);
  }
}
