package dev.tern.internal.multiplex;

import dev.tern.internal.http2.ErrorCode;
import dev.tern.internal.http2.Frames;
import dev.tern.internal.http2.ReceiveWindow;
import dev.tern.internal.http2.SendWindow;
import dev.tern.internal.http2.StreamState;
import dev.tern.internal.http2.Violation;
import dev.tern.internal.io.Alarm;
import dev.tern.internal.transport.Delivery;
import dev.tern.internal.transport.Head;
import dev.tern.internal.transport.UploadPolicy;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.SocketTimeoutException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The state of one stream (RFC 9113 §5.1), as frames from the peer and the caller's actions change
 * it. Every method expects the multiplexer's lock to be held.
 */
final class Http2Stream {
  private static final byte[] NO_BYTES = {};

  final IncomingResponse response;
  final SendWindow sendWindow = new SendWindow(0);

  private final Multiplexer multiplexer;
  private final SharedLock.Signal changed;
  private final ReceiveWindow receiveWindow = new ReceiveWindow(ReceiveBudget.INITIAL_WINDOW);

  private int id;
  private long headAt;
  private StreamState state = StreamState.IDLE;
  private boolean duplex;
  private boolean requestDeclined;
  private int waiters;

  /** Why the stream ended early. What had come by then can still be read. */
  private @Nullable Failure failure;

  /** Why the caller gave up. It fails everything. */
  private @Nullable Failure abandonment;

  Http2Stream(Multiplexer multiplexer) {
    this.multiplexer = multiplexer;
    this.changed = multiplexer.newSignal();
    this.response = new IncomingResponse(multiplexer.protocol);
  }

  int id() {
    return id;
  }

  /** Returns the position of the request's first byte in the outbox. */
  long headAt() {
    return headAt;
  }

  void open(List<String> fields, boolean endStream, boolean duplex) {
    this.duplex = duplex;
    sendWindow.adjustWithinLimit(multiplexer.initialSendWindow());
    headAt = multiplexer.outbox.position();
    id = multiplexer.add(this);
    state = endStream ? StreamState.HALF_CLOSED_LOCAL : StreamState.OPEN;
    multiplexer.frames.headers(id, fields, endStream);
    multiplexer.floodGuard.onProgress();
  }

  /** Whether the request is unfinished, and the peer wants the rest. */
  boolean isSending() {
    return state.canSend() && !requestDeclined;
  }

  /**
   * Sends no more of the request. It stays unended until the stream is reset, because END_STREAM
   * would pass a part of the body off as the whole.
   */
  void declineRequest() {
    requestDeclined = true;
  }

  /** Returns {@link UploadPolicy}'s patience. A duplex request is the application's to end. */
  long uploadPatienceNanos() {
    Head head = response.head();
    return head == null || duplex
        ? Alarm.NEVER
        : UploadPolicy.patienceNanos(head.code(), response.isWhole(), true);
  }

  void endRequest() {
    multiplexer.frames.data(id, NO_BYTES, 0, 0, true);
    moveTo(state.afterSendingEnd());
  }

  /** Gives the peer credit for {@code count} bytes that the caller has read. */
  void onConsumed(int count) {
    int increment = state.canReceive() ? receiveWindow.release(count) : 0;
    if (increment > 0) {
      // A wider window helps only a caller that keeps up with what arrives.
      boolean keepsUp = response.body.size() < receiveWindow.size() / 4;
      grant(increment + (keepsUp ? multiplexer.budget.widen(receiveWindow) : 0));
    }
  }

  /** Whether the peer may be waiting for credit, as it is when less than a frame fits. */
  boolean isWindowFull() {
    return state.canReceive() && receiveWindow.available() < Frames.MAX_PAYLOAD;
  }

  boolean isAwaited() {
    return waiters > 0;
  }

  /** Lets the peer send more, if the budget allows. */
  void widen() {
    grant(multiplexer.budget.widen(receiveWindow));
  }

  private void grant(int increment) {
    if (increment > 0) {
      multiplexer.frames.windowUpdate(id, increment);
      multiplexer.outbox.flush();
    }
  }

  void onHeaders(List<String> fields, boolean endStream) throws Violation {
    response.onHeaders(id, fields, endStream);
    afterFrame(endStream);
  }

  void onData(byte[] bytes, int offset, int count, int padding, boolean endStream)
      throws Violation {
    if (count + padding > receiveWindow.available()) {
      // Some servers ignore flow control, which a client with a wide window never notices.
      widen();
    }
    receiveWindow.receive(count + padding, id);
    response.onData(id, bytes, offset, count, endStream);
    afterFrame(endStream);
    if (state.canReceive()) {
      grant(receiveWindow.release(padding));
      if (isSending() && receiveWindow.available() < receiveWindow.size() / 2) {
        // A server that answers as it reads stops reading when it cannot write, and the caller
        // cannot read until it has written.
        widen();
      }
      if (isWindowFull()) {
        multiplexer.relief.onWindowFull();
      }
    }
  }

  /** Whether the response has yet to end. Frames behind its end mean nothing. */
  boolean canReceive() {
    return state.canReceive();
  }

  private void afterFrame(boolean endStream) {
    if (endStream) {
      moveTo(state.afterReceivingEnd());
    }
    if (isSending() && uploadPatienceNanos() == 0) {
      declineRequest();
    }
    wake();
  }

  void onCredit(int change) {
    sendWindow.adjustWithinLimit(change);
    if (isSending()) {
      wake();
    }
  }

  void onReset(ErrorCode code) {
    if (code == ErrorCode.NO_ERROR) {
      response.onResetWithoutError();
    }
    if (!response.isWhole()) {
      multiplexer.onStreamLost(code);
    }
    onEnded(Failure.reset(code));
  }

  void onViolation(Violation violation) {
    reset(violation.code());
    onEnded(Failure.of(multiplexer.peer, violation));
  }

  /** Ends the stream without a word to the peer, which knows or is gone. */
  void onEnded(Failure cause) {
    if (failure == null) {
      failure = cause;
    }
    moveTo(StreamState.CLOSED);
  }

  /** Ends the stream because the caller no longer wants it. */
  void abandon(Failure cause) {
    if (abandonment == null) {
      if (waiters > 0 && state.canReceive()) {
        multiplexer.liveness.onWaitAbandoned();
      }
      abandonment = cause;
      reset(ErrorCode.CANCEL);
      response.discard();
      multiplexer.budget.reclaim(receiveWindow);
    }
  }

  private void reset(ErrorCode code) {
    boolean known = state.canSend() || state.canReceive();
    moveTo(StreamState.CLOSED);
    if (known) {
      multiplexer.floodGuard.expect(receiveWindow.size());
      multiplexer.frames.reset(id, code);
      multiplexer.outbox.flush();
    }
  }

  private void moveTo(StreamState next) {
    if (next == StreamState.CLOSED && state != StreamState.CLOSED) {
      multiplexer.remove(id);
    }
    state = next;
    wake();
  }

  Delivery delivery() {
    Failure cause = failure != null ? failure : abandonment;
    // Whatever else it says, a server that began to answer has seen the request.
    return cause == null || response.head() != null ? Delivery.FAILED : cause.delivery;
  }

  private void abandonIfInterrupted() {
    if (abandonment == null && Thread.currentThread().isInterrupted()) {
      abandon(new Failure(new InterruptedIOException("interrupted"), Delivery.FAILED));
    }
  }

  void checkNotAbandoned() throws IOException {
    abandonIfInterrupted();
    if (abandonment != null) {
      throw abandonment.toException();
    }
  }

  /** Throws if nothing more can come. */
  void checkAlive() throws IOException {
    checkNotAbandoned();
    if (failure != null) {
      throw failure.toException();
    }
  }

  void checkSending() throws IOException {
    checkAlive();
    if (!isSending()) {
      throw new IOException(multiplexer.peer + " answered before the end of the request");
    }
  }

  void wake() {
    changed.raise();
  }

  /**
   * Waits for a change, but not past {@code deadline}. An interrupt abandons the stream, which the
   * next check reports.
   */
  void await(long now, long deadline) {
    multiplexer.liveness.onWaitBegan(now);
    multiplexer.relief.onWaitBegan();
    waiters++;
    try {
      changed.await(deadline == Alarm.NEVER ? Alarm.NEVER : deadline - now);
      abandonIfInterrupted();
    } finally {
      waiters--;
    }
  }

  /** Waits as {@link #await} does, or abandons the stream if the deadline has already passed. */
  void awaitOrTimeOut(long now, long deadline) {
    if (now < deadline) {
      await(now, deadline);
    } else {
      abandon(new Failure(new SocketTimeoutException("timeout"), Delivery.FAILED));
      multiplexer.liveness.onTimeout();
    }
  }
}
