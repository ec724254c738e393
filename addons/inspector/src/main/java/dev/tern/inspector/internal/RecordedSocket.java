package dev.tern.inspector.internal;

import dev.tern.internal.wsframe.Frames;
import okhttp3.Response;
import okhttp3.WebSocket;
import okhttp3.WebSocketListener;
import okio.ByteString;
import okio.Utf8;
import org.jspecify.annotations.Nullable;

/** Records what a WebSocket hears, and passes it on. */
final class RecordedSocket extends WebSocketListener {
  private final Recording recording;
  private final WebSocketListener listener;

  RecordedSocket(Recording recording, WebSocketListener listener) {
    this.recording = recording;
    this.listener = listener;
  }

  /** Records a frame that the application has queued. */
  static void sent(Recording recording, int opcode, ByteString payload) {
    String kind = opcode == Frames.CLOSE ? "close" : opcode == Frames.TEXT ? "text" : "binary";
    ByteString data = opcode == Frames.CLOSE ? describeClose(payload) : payload;
    recording.message(true, kind, data, data.size());
  }

  /** Returns a close frame's code and reason as text. */
  private static ByteString describeClose(ByteString payload) {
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
    recording.logOnce();
    listener.onOpen(socket, response);
  }

  @Override
  public void onMessage(WebSocket socket, String text) {
    String start = text.substring(0, Math.min(text.length(), recording.longestMessage()));
    recording.message(false, "text", ByteString.encodeUtf8(start), Utf8.size(text));
    listener.onMessage(socket, text);
  }

  @Override
  public void onMessage(WebSocket socket, ByteString bytes) {
    recording.message(false, "binary", bytes, bytes.size());
    listener.onMessage(socket, bytes);
  }

  @Override
  public void onClosing(WebSocket socket, int code, String reason) {
    ByteString description = describeClose(code, reason);
    recording.message(false, "close", description, description.size());
    listener.onClosing(socket, code, reason);
  }

  @Override
  public void onClosed(WebSocket socket, int code, String reason) {
    recording.ended(null);
    listener.onClosed(socket, code, reason);
  }

  @Override
  public void onFailure(WebSocket socket, Throwable cause, @Nullable Response response) {
    recording.ended(cause);
    listener.onFailure(socket, cause, response);
  }
}
