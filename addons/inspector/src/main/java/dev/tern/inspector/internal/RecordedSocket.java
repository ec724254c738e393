package dev.tern.inspector.internal;

import okhttp3.Response;
import okhttp3.WebSocket;
import okhttp3.WebSocketListener;
import okio.ByteString;
import okio.Utf8;
import org.jspecify.annotations.Nullable;

/** Records what a WebSocket hears, and passes it on. */
final class RecordedSocket extends WebSocketListener {
  private final Recorder recorder;
  private final WebSocketListener listener;

  RecordedSocket(Recorder recorder, WebSocketListener listener) {
    this.recorder = recorder;
    this.listener = listener;
  }

  /** Returns a close frame's code and reason as text. */
  static ByteString describeClose(ByteString payload) {
    if (payload.size() < 2) {
      return ByteString.EMPTY;
    }
    int code = (payload.getByte(0) & 0xFF) << 8 | (payload.getByte(1) & 0xFF);
    return describeClose(code, payload.substring(2).utf8());
  }

  private static ByteString describeClose(int code, String reason) {
    return ByteString.encodeUtf8((code + " " + reason).trim());
  }

  @Override
  public void onOpen(WebSocket socket, Response response) {
    recorder.logOnce();
    listener.onOpen(socket, response);
  }

  @Override
  public void onMessage(WebSocket socket, String text) {
    String start = text.substring(0, Math.min(text.length(), recorder.longestMessage()));
    recorder.message(false, "text", ByteString.encodeUtf8(start), Utf8.size(text));
    listener.onMessage(socket, text);
  }

  @Override
  public void onMessage(WebSocket socket, ByteString bytes) {
    recorder.message(false, "binary", bytes);
    listener.onMessage(socket, bytes);
  }

  @Override
  public void onClosing(WebSocket socket, int code, String reason) {
    recorder.message(false, "close", describeClose(code, reason));
    listener.onClosing(socket, code, reason);
  }

  @Override
  public void onClosed(WebSocket socket, int code, String reason) {
    recorder.ended(null);
    listener.onClosed(socket, code, reason);
  }

  @Override
  public void onFailure(WebSocket socket, Throwable cause, @Nullable Response response) {
    recorder.ended(cause);
    listener.onFailure(socket, cause, response);
  }
}
