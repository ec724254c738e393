package dev.tern.internal.multiplex;

import dev.tern.internal.http2.ErrorCode;
import dev.tern.internal.http2.FrameListener;
import dev.tern.internal.http2.FrameReader;
import dev.tern.internal.http2.ReceiveWindow;
import dev.tern.internal.http2.Settings;
import dev.tern.internal.http2.Violation;
import dev.tern.internal.io.Link;
import dev.tern.internal.io.LinkInput;
import dev.tern.internal.transport.Delivery;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/**
 * The thread that reads a connection and hands each frame to its stream. It handles all that one
 * read brought before it unlocks, so a small response wakes its caller once. It never writes to the
 * socket, nor waits for a caller.
 */
final class Inbox implements Runnable, FrameListener {
  static final int MAX_HEADER_LIST_SIZE = 256 * 1024;

  /** Given back as bytes arrive: it is the streams' windows that bound memory. */
  static final int CONNECTION_WINDOW = 64 * 1024 * 1024;

  private final Multiplexer multiplexer;
  private final FloodGuard floodGuard;
  private final LinkInput input;
  private final ReceiveWindow window = new ReceiveWindow(CONNECTION_WINDOW);

  /** What the peer said in its latest GOAWAY. */
  private @Nullable String farewell;

  Inbox(Multiplexer multiplexer, Link link) {
    this.multiplexer = multiplexer;
    this.floodGuard = multiplexer.floodGuard;
    this.input = link.input();
  }

  @Override
  public void run() {
    String peer = multiplexer.peer;
    try {
      FrameReader reader = FrameReader.forClient(this, MAX_HEADER_LIST_SIZE);
      while (input.fill()) {
        try {
          topUp();
        } finally {
          dispatch(reader); // What came ahead of a failure still counts.
        }
      }
      multiplexer.end(closedByPeer(), null);
    } catch (Violation violation) {
      multiplexer.end(Failure.of(peer, violation), violation.code());
    } catch (IOException e) {
      multiplexer.end(farewell != null ? closedByPeer() : Failure.lost(peer, e), null);
    } catch (RuntimeException | Error e) {
      multiplexer.end(new Failure(new IOException("reading " + peer, e), Delivery.FAILED), null);
      throw e;
    }
  }

  /**
   * TLS answers a new key or a close from within a read, and waits for any write under way. That
   * write may be stuck, and what has been read so far must not wait with it.
   */
  private void topUp() throws IOException {
    Lock writing = multiplexer.outbox.writing;
    if (input.canTopUp() && writing.tryLock()) {
      try {
        input.topUp();
      } finally {
        writing.unlock();
      }
    }
  }

  private Failure closedByPeer() {
    String message =
        (farewell != null ? farewell + ", and" : multiplexer.peer)
            + " closed the connection before the end of the response";
    return Failure.reset(ErrorCode.CANCEL, message, Delivery.UNANSWERED);
  }

  private void dispatch(FrameReader reader) throws IOException {
    boolean idle;
    multiplexer.lock();
    try {
      if (!multiplexer.hasEnded()) {
        multiplexer.liveness.onBytesReceived();
        reader.read(input.array(), input.start(), input.available());
      }
      idle = multiplexer.openCount() == 0;
    } finally {
      multiplexer.unlock();
    }
    input.consumeTo(input.end());
    if (idle) {
      input.rest();
    }
  }

  @Override
  public void onHeaders(int streamId, List<String> fields, boolean endStream) throws Violation {
    Http2Stream stream = multiplexer.find(streamId);
    if (stream == null || !stream.canReceive()) {
      floodGuard.onAftermath(Math.max(fields.size(), 1));
    } else {
      floodGuard.onProgress();
      multiplexer.onAnswer();
      stream.onHeaders(fields, endStream);
    }
  }

  /** Our settings turn push off, but some servers never look. */
  @Override
  public void onPushPromise(int promisedId) throws Violation {
    floodGuard.onIdleFrame();
    floodGuard.expect(ReceiveBudget.INITIAL_WINDOW);
    multiplexer.frames.reset(promisedId, ErrorCode.CANCEL);
    sendReply();
  }

  @Override
  public void onData(
      int streamId, byte[] bytes, int offset, int count, int padding, boolean endStream)
      throws Violation {
    Http2Stream stream = multiplexer.find(streamId);
    window.receive(count + padding, 0);
    int increment = window.release(count + padding);
    if (increment > 0) {
      multiplexer.frames.windowUpdate(0, increment);
      sendReply();
    }
    if (stream == null || !stream.canReceive()) {
      floodGuard.onAftermath(count);
      return;
    }
    if (count > 0 || endStream) {
      floodGuard.onProgress();
      multiplexer.onAnswer();
    } else {
      floodGuard.onIdleFrame();
    }
    stream.onData(bytes, offset, count, padding, endStream);
  }

  @Override
  public void onReset(int streamId, ErrorCode code) throws Violation {
    Http2Stream stream = multiplexer.find(streamId);
    if (stream == null) {
      floodGuard.onIdleFrame();
    } else {
      stream.onReset(code);
    }
  }

  @Override
  public void onSettings(Settings settings) throws Violation {
    floodGuard.onIdleFrame();
    multiplexer.apply(settings);
    sendReply();
  }

  @Override
  public void onSettingsAck() throws Violation {
    if (!multiplexer.liveness.onSettingsAcknowledged()) {
      floodGuard.onIdleFrame();
    }
  }

  @Override
  public void onPing(long payload, boolean ack) throws Violation {
    if (!ack) {
      floodGuard.onIdleFrame();
      multiplexer.frames.ping(payload, true);
      sendReply();
    } else if (!multiplexer.liveness.onPingAnswered(payload)) {
      floodGuard.onIdleFrame();
    }
  }

  @Override
  public void onGoAway(int lastStreamId, ErrorCode code, String debugText) throws Violation {
    floodGuard.onIdleFrame();
    String detail = debugText.isEmpty() ? "" : " \"" + debugText + "\"";
    farewell = multiplexer.peer + " sent GOAWAY with " + code + detail;
    multiplexer.goAway(lastStreamId, code, farewell);
  }

  @Override
  public void onWindowUpdate(int streamId, int increment) throws Violation {
    floodGuard.onAftermath(increment);
    if (streamId == 0) {
      multiplexer.sendLine.onCredit(increment);
      return;
    }
    Http2Stream stream = multiplexer.find(streamId);
    if (stream != null) {
      stream.onCredit(increment);
    }
  }

  @Override
  public void onStreamViolation(Violation violation) throws Violation {
    Http2Stream stream = multiplexer.find(violation.streamId());
    if (stream == null) {
      floodGuard.onIdleFrame();
    } else {
      stream.onViolation(violation);
    }
  }

  @Override
  public void onIgnoredFrame() throws Violation {
    floodGuard.onIdleFrame();
  }

  private void sendReply() throws Violation {
    floodGuard.onReplyQueued();
    multiplexer.outbox.flush();
  }
}
