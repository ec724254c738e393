package dev.tern.interop.parity.programs;

import dev.tern.interop.parity.model.Content;
import dev.tern.interop.parity.model.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import okhttp3.Response;
import okhttp3.WebSocket;
import okhttp3.WebSocketListener;
import okio.ByteString;

/** A WebSocket that says one thing. Its "body" is all that it hears up to the server's close. */
final class Conversation extends WebSocketListener {
  private final CompletableFuture<Outcome> outcome;
  private final long startedAt;
  private final List<String> heard = new ArrayList<>();

  Conversation(CompletableFuture<Outcome> outcome, long startedAt) {
    this.outcome = outcome;
    this.startedAt = startedAt;
  }

  @Override
  public void onOpen(WebSocket socket, Response response) {
    socket.send("hello");
  }

  @Override
  public void onMessage(WebSocket socket, String text) {
    heard.add("text of " + Content.digest(ByteString.encodeUtf8(text).toByteArray()));
  }

  @Override
  public void onMessage(WebSocket socket, ByteString bytes) {
    heard.add(Content.digest(bytes.toByteArray()));
  }

  @Override
  public void onClosing(WebSocket socket, int code, String reason) {
    heard.add("close " + code + " " + reason);
    outcome.complete(new Outcome(101, heard.toString(), startedAt, System.nanoTime()));
    socket.close(1000, null);
  }

  @Override
  public void onFailure(WebSocket socket, Throwable failure, Response response) {
    outcome.complete(Outcome.failed(failure, startedAt));
  }
}
