package dev.tern.internal.transport;

import dev.tern.internal.io.Alarm;
import dev.tern.internal.io.Workers;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.SocketTimeoutException;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import okio.Buffer;
import org.jspecify.annotations.Nullable;

/**
 * Reads the response on another thread while the caller's is still sending (RFC 9112 §9.5), and
 * stops the upload if {@link UploadPolicy} says so. It starts only when an upload lasts, so a quick
 * one costs no thread. It owns the link's input until its last read after the upload has returned.
 */
final class EarlyAnswer extends Alarm implements Runnable {
  private static final long QUICK_UPLOAD_NANOS = 10_000_000L;

  /** A quick server answers a whole request before its sender has returned from writing it. */
  private static final long LAST_WRITE_NANOS = 250_000_000L;

  private static final long MAX_READ_AHEAD = 1024 * 1024;

  private final Http1Transport transport;
  private final String method;
  private final StallWatch stallWatch;
  private volatile boolean lastWrite;

  private final Lock lock = new ReentrantLock();
  private final Condition changed = lock.newCondition();

  // Guarded by the lock.
  private final Buffer readAhead = new Buffer();
  private @Nullable Http1Response response;
  private @Nullable IOException failure;
  private boolean started;
  private boolean listening = true;
  private boolean sending = true;
  private boolean awaitingContinue;
  private boolean heardContinue;
  private boolean refused;
  private long lastHeardAt;

  EarlyAnswer(Http1Transport transport, String method) {
    this.transport = transport;
    this.method = method;
    this.stallWatch = new StallWatch(transport.link.output(), this::stopUpload);
  }

  void listenSoon() {
    set(QUICK_UPLOAD_NANOS);
  }

  /**
   * Listens from now on. Returns false if a final answer came in place of 100 Continue.
   *
   * @param replayable whether the body could be sent again, after a challenge
   */
  boolean awaitContinue(long nanos, boolean replayable) throws IOException {
    lock.lock();
    try {
      started = true;
      awaitingContinue = true;
      ring();
      long deadline = after(now(), nanos);
      while (!heardContinue && listening && now() < deadline) {
        await(deadline - now());
      }
      awaitingContinue = false;
      // The server counts on the declared body, or on a close, and a login must have no close.
      return heardContinue || listening || (response != null && response.isLogin && replayable);
    } finally {
      lock.unlock();
    }
  }

  boolean heardContinue() {
    lock.lock();
    try {
      return heardContinue;
    } finally {
      lock.unlock();
    }
  }

  /** Whether the rest of the request has been cut off. */
  boolean isRefused() {
    lock.lock();
    try {
      return refused;
    } finally {
      lock.unlock();
    }
  }

  /** Whether an answer other than a success has come, which is worth more than a timeout. */
  boolean hasRefusal() {
    lock.lock();
    try {
      return response != null && response.head.code() >= 300;
    } finally {
      lock.unlock();
    }
  }

  /** Notes that the next write ends the request, so that an answer may no longer be early. */
  void beforeLastWrite() {
    lastWrite = true;
  }

  /** Notes that the caller sends no more. Returns whether the other thread has been started. */
  boolean endSending() {
    lock.lock();
    try {
      sending = false;
      stallWatch.allow(NEVER);
      started |= clear();
      return started;
    } finally {
      lock.unlock();
    }
  }

  /** Waits for the head, until the server has been silent for {@code nanos}. */
  Http1Response awaitResponse(long nanos) throws IOException {
    lock.lock();
    try {
      long start = now();
      while (response == null && listening) {
        awaitOrTimeOut(after(Math.max(start, lastHeardAt), nanos));
      }
      if (response == null) {
        throw failure != null ? failure : new IOException("Cannot read from " + transport.peer);
      }
      return response;
    } finally {
      lock.unlock();
    }
  }

  /** Whether the link's input is the caller's again, and nothing that was read ahead is left. */
  boolean isDrained() {
    lock.lock();
    try {
      return !listening && failure == null && readAhead.size() == 0;
    } finally {
      lock.unlock();
    }
  }

  /** Moves some of the body to {@code sink}. Returns the count, or 0 once {@link #isDrained}. */
  long read(Buffer sink, long limit, long nanos) throws IOException {
    lock.lock();
    try {
      long deadline = after(now(), nanos);
      while (readAhead.size() == 0 && listening) {
        awaitOrTimeOut(deadline);
      }
      if (readAhead.size() == 0 && failure != null) {
        throw failure;
      }
      return Math.max(readAhead.read(sink, limit), 0);
    } finally {
      lock.unlock();
    }
  }

  private void awaitOrTimeOut(long deadline) throws InterruptedIOException {
    if (now() >= deadline) {
      transport.link.abort();
      throw new SocketTimeoutException("timeout");
    }
    await(deadline - now());
  }

  @SuppressWarnings("WaitNotInLoop") // Every caller loops.
  private void await(long nanos) throws InterruptedIOException {
    try {
      long unused = changed.awaitNanos(nanos);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      transport.link.abort();
      throw new InterruptedIOException("interrupted");
    }
  }

  @Override
  protected void ring() {
    Workers.execute(this);
  }

  @Override
  public void run() {
    // Silence is no fault while the upload goes on. Afterwards the caller times its own wait.
    transport.link.input().timeoutNanos(NEVER);
    IOException cause = new IOException("Cannot read from " + transport.peer);
    try {
      Http1Response answer = transport.readResponse(method, this);
      Buffer piece = new Buffer();
      while (publish(answer, piece)) {
        answer.body.read(piece, MAX_READ_AHEAD);
      }
      cause = null;
    } catch (IOException e) {
      cause = e;
    } finally {
      if (cause != null) {
        fail(cause);
      }
    }
  }

  /** Hands the caller what has come, and judges the upload by it. Returns whether to read on. */
  private boolean publish(Http1Response answer, Buffer piece) {
    lock.lock();
    try {
      response = answer;
      // A copy, since a body that comes a byte at a time must not hold a segment for each.
      readAhead.write(piece.readByteArray());
      changed.signalAll();
      boolean uploading = sending && (heardContinue || !awaitingContinue);
      boolean full = readAhead.size() >= MAX_READ_AHEAD;
      listening = uploading && answer.head.code() >= 300 && answer.body.trailers() == null && !full;
      if (uploading) {
        // A server whose answer we no longer read may stop reading in turn.
        long patience =
            Math.min(answer.uploadPatienceNanos(), full ? UploadPolicy.BRIEF_NANOS : NEVER);
        if (patience == 0 && !lastWrite) {
          stopUpload();
        } else {
          stallWatch.allow(Math.max(patience, LAST_WRITE_NANOS));
        }
      }
      return listening;
    } finally {
      lock.unlock();
    }
  }

  private void fail(IOException cause) {
    lock.lock();
    try {
      failure = cause;
      listening = false;
      if (!awaitingContinue) {
        stopUpload();
      }
      changed.signalAll();
    } finally {
      lock.unlock();
    }
  }

  private void stopUpload() {
    lock.lock();
    try {
      if (sending && !refused) {
        refused = true;
        transport.link.stopWriting();
      }
    } finally {
      lock.unlock();
    }
  }

  void heardInterim(int code) {
    lock.lock();
    try {
      lastHeardAt = now();
      heardContinue |= code == 100;
      changed.signalAll();
    } finally {
      lock.unlock();
    }
  }
}
