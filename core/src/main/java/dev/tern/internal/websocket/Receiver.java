package dev.tern.internal.websocket;

import dev.tern.internal.io.Alarm;
import dev.tern.internal.io.LinkInput;
import dev.tern.internal.wsframe.DeflateTerms;
import dev.tern.internal.wsframe.FrameDecoder;
import dev.tern.internal.wsframe.Violation;
import java.io.EOFException;
import java.io.IOException;
import okhttp3.WebSocketListener;
import okio.ByteString;
import org.jspecify.annotations.Nullable;

/** Reads a session's frames: messages go to the listener, and control frames to the session. */
final class Receiver implements FrameDecoder.Listener {
  private final Session session;
  private final WebSocketListener listener;
  private final SessionSettings settings;

  Receiver(Session session, WebSocketListener listener, SessionSettings settings) {
    this.session = session;
    this.listener = listener;
    this.settings = settings;
  }

  /** Reads until the peer's close frame, or until the session fails. */
  void read(LinkInput input, @Nullable DeflateTerms deflate) throws IOException {
    try {
      decode(input, new FrameDecoder(settings.client(), deflate, settings.maxMessageSize(), this));
    } catch (Violation violation) {
      session.onViolation(violation);
      while (input.fill()) {
        input.consumeTo(input.end());
      }
    }
  }

  private void decode(LinkInput input, FrameDecoder decoder) throws IOException {
    try {
      while (!decoder.isClosed() && !session.hasFailed()) {
        input.timeoutNanos(Alarm.delayOf(decoder.isInFrame() ? settings.readTimeoutMillis() : 0));
        if (!input.fill()) {
          throw session.explain(new EOFException(), "ended the connection without a close frame");
        }
        session.heartbeat.onBytes();
        int start = input.start();
        int end = input.end();
        input.consumeTo(end);
        decoder.feed(input.array(), start, end - start);
      }
    } finally {
      decoder.release();
    }
  }

  @Override
  public void onText(String text) {
    if (!session.hasFailed()) {
      listener.onMessage(session, text);
    }
  }

  @Override
  public void onBinary(ByteString bytes) {
    if (!session.hasFailed()) {
      listener.onMessage(session, bytes);
    }
  }

  @Override
  public void onPing(ByteString payload) {
    session.onPing(payload);
  }

  @Override
  public void onPong() {
    session.heartbeat.onPong();
  }

  @Override
  public void onClose(int code, String reason) {
    if (session.onPeerClosed(code, reason)) {
      listener.onClosing(session, code, reason);
    }
  }
}
