package dev.tern.internal.multiplex;

import dev.tern.internal.hpack.OutputBuffer;
import dev.tern.internal.http2.ErrorCode;
import dev.tern.internal.io.Alarm;
import dev.tern.internal.io.Link;
import dev.tern.internal.io.LinkOutput;
import dev.tern.internal.io.Workers;
import dev.tern.internal.platform.MainThread;
import dev.tern.internal.transport.Delivery;
import java.io.IOException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * Sends the frames that others queue. A borrowed thread takes all that has gathered and writes it
 * with the lock released, so the busier the connection, the more requests share one write.
 *
 * <p>A position counts the bytes queued since the connection began.
 */
final class Outbox implements Runnable {
  /** Bodies wait while this much is queued, and add at most this much at a time. */
  static final int DATA_LIMIT = 64 * 1024;

  /** Higher than the limit for data, so that uploads cannot keep new requests out. */
  private static final int HEADERS_LIMIT = 256 * 1024;

  private static final long GATHER_NANOS = 500_000L;
  private static final long LINGER_NANOS = 250_000_000L;
  private static final long FAREWELL_NANOS = 100_000_000L;
  private static final long LAST_READS_NANOS = 1_000_000_000L;

  /** Held while the socket is written to, and never together with the multiplexer's lock. */
  final Lock writing = new ReentrantLock();

  private final Multiplexer multiplexer;
  private final Link link;
  private final SharedLock.Signal changed;

  private boolean wanted;
  private boolean running;
  private boolean broken;
  private int queuedRequests;

  /** Whether calls overlap. One call after another is never held, whatever else stays open. */
  private boolean crowded;

  private long taken;
  private long sent;
  private long lastSentAt;

  Outbox(Multiplexer multiplexer, Link link, SharedLock.Signal changed) {
    this.multiplexer = multiplexer;
    this.link = link;
    this.changed = changed;
  }

  /** Returns the position of the next frame to be queued. */
  long position() {
    return taken + multiplexer.frames.size();
  }

  /** Whether the byte at {@code position} may have reached the socket. */
  boolean hasTaken(long position) {
    return position < taken;
  }

  /** Whether the socket has accepted everything before {@code position}. */
  boolean hasSent(long position) {
    return position <= sent;
  }

  long lastSentAt() {
    return lastSentAt;
  }

  boolean hasRoomForData() {
    return multiplexer.frames.size() < DATA_LIMIT;
  }

  boolean hasRoomForHeaders() {
    return multiplexer.frames.size() < HEADERS_LIMIT;
  }

  /** Has the queued frames sent soon. */
  void flush() {
    if (broken || multiplexer.frames.size() == 0) {
      return;
    }
    if (!running) {
      Workers.execute(this);
      running = true;
    } else if (!wanted || !isGathering()) {
      changed.raise();
    }
    wanted = true;
  }

  /** Notes a new request, and whether the one before it is still under way. */
  void onRequestQueued(boolean overlaps) {
    queuedRequests++;
    crowded |= overlaps;
  }

  /**
   * Whether the next write should wait for more requests. A write costs both ends more than a small
   * request does, and the server has work in hand while most streams are not in this batch.
   */
  private boolean isGathering() {
    return crowded
        && queuedRequests < multiplexer.openCount() / 2
        && multiplexer.frames.size() < LinkOutput.BUFFER_SIZE;
  }

  /** Drops the queued frames. The connection cannot go on without them. */
  void discard() {
    multiplexer.frames.take(new OutputBuffer());
    wanted = false;
  }

  /** Sends a last GOAWAY, unless the code is null. Returns whether it left in good time. */
  boolean finish(@Nullable ErrorCode code) {
    changed.raise();
    if (code == null || position() == 0 || MainThread.isCurrent()) {
      return false;
    }
    multiplexer.frames.goAway(0, code, "");
    long end = position();
    flush();
    long deadline = Alarm.now() + FAREWELL_NANOS;
    while (!hasSent(end) && !broken) {
      if (!awaitChange(deadline)) {
        return false;
      }
    }
    return !broken;
  }

  @Override
  public void run() {
    try {
      for (OutputBuffer batch = next(new OutputBuffer()); batch != null; batch = next(batch)) {
        write(batch);
      }
    } catch (IOException e) {
      giveUp(Failure.lost(multiplexer.peer, e));
    } catch (RuntimeException | Error e) {
      giveUp(new Failure(new IOException("writing to " + multiplexer.peer, e), Delivery.FAILED));
      throw e;
    }
  }

  private void write(OutputBuffer batch) throws IOException {
    writing.lock();
    try {
      link.output().write(batch.array(), 0, batch.size());
      link.output().flush();
    } finally {
      writing.unlock();
    }
  }

  /** Trades a batch that was written for the next, or for null once the connection is quiet. */
  private @Nullable OutputBuffer next(OutputBuffer written) {
    multiplexer.lock();
    try {
      sent = taken;
      lastSentAt = Alarm.now();
      multiplexer.wakeWatchers();
      if (multiplexer.hasEnded()) {
        changed.raise();
      }
      while (!wanted) {
        if (multiplexer.hasEnded() || (!awaitChange(lastSentAt + LINGER_NANOS) && !wanted)) {
          running = false;
          if (multiplexer.frames.size() == 0) {
            discard(); // An idle connection keeps no large buffer.
          }
          return null;
        }
      }
      long deadline = Alarm.now() + GATHER_NANOS;
      boolean inTime = true;
      while (inTime && isGathering()) {
        inTime = awaitChange(deadline);
      }
      crowded = false;
      wanted = false;
      queuedRequests = 0;
      taken = position();
      OutputBuffer batch = multiplexer.frames.take(written);
      multiplexer.floodGuard.onRepliesTaken();
      multiplexer.sendLine.wakeFirst();
      multiplexer.wakeWatchers();
      return batch;
    } finally {
      multiplexer.unlock();
    }
  }

  /** Answers may have come before the write failed, so the reader gets time to find the end. */
  private void giveUp(Failure failure) {
    multiplexer.lock();
    try {
      broken = true;
      changed.raise();
      multiplexer.retire(failure);
    } finally {
      multiplexer.unlock();
    }
    multiplexer.lock();
    try {
      long deadline = Alarm.now() + LAST_READS_NANOS;
      boolean patient = true;
      while (patient && !multiplexer.hasEnded()) {
        patient = awaitChange(deadline);
      }
    } finally {
      multiplexer.unlock();
    }
    multiplexer.end(failure, null);
  }

  /** Returns false once the deadline has passed, or the thread is interrupted. */
  private boolean awaitChange(long deadline) {
    changed.await(deadline - Alarm.now());
    return Alarm.now() < deadline && !Thread.currentThread().isInterrupted();
  }
}
