package dev.tern.internal.websocket;

import dev.tern.internal.io.Alarm;
import dev.tern.internal.io.Link;
import dev.tern.internal.wsframe.DeflateTerms;
import dev.tern.internal.wsframe.FrameEncoder;
import dev.tern.internal.wsframe.Frames;
import org.jspecify.annotations.Nullable;

/** Writes a session's frames on a worker, for as long as some wait. */
final class Sender implements Runnable {
  final Link link;
  private final Session session;
  private final FrameEncoder encoder;

  Sender(Session session, Link link, SessionSettings settings, @Nullable DeflateTerms deflate) {
    this.session = session;
    this.link = link;
    this.encoder =
        new FrameEncoder(settings.client(), deflate, settings.minSizeToCompress(), link.output());
    link.output().timeoutNanos(Alarm.delayOf(settings.writeTimeoutMillis()));
  }

  @Override
  public void run() {
    try {
      for (Outbox.Frame frame; (frame = session.nextFrame()) != null; ) {
        encoder.write(frame.opcode(), frame.payload());
        // The wait for a pong has begun, so a ping cannot wait for the messages behind it.
        if (frame.opcode() == Frames.PING || !session.hasNextFrame()) {
          link.output().flush();
        }
        if (frame.opcode() == Frames.CLOSE) {
          session.onCloseSent();
        }
      }
    } catch (Throwable t) {
      session.onWriteFailed(t);
    }
    session.endIfOver();
  }

  void release() {
    encoder.release();
    link.close();
  }
}
