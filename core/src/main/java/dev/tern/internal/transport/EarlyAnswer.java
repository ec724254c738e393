package dev.tern.internal.transport;

import dev.tern.internal.http1.StatusLine;
import dev.tern.internal.io.Alarm;
import dev.tern.internal.io.Workers;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.SocketTimeoutException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Reads the response's head on another thread while the caller's is still sending (RFC 9112 §9.5).
 * It starts only when an upload lasts, so a quick one costs no thread.
 */
final class EarlyAnswer extends Alarm implements Runnable {
  private static final long QUICK_UPLOAD_NANOS = 10_000_000L;

  /** How long a request's last write may go on after a refusal. */
  private static final long LAST_WRITE_NANOS = 250_000_000L;

  private final Http1Transport transport;
  private final CountDownLatch mayContinue = new CountDownLatch(1);
  private final CountDownLatch finished = new CountDownLatch(1);
  private final CountDownLatch sent = new CountDownLatch(1);
  private boolean listening;

  private volatile @Nullable StatusLine status;
  private volatile @Nullable IOException failure;
  private volatile long lastHeardAt;
  private volatile boolean lastWrite;
  volatile boolean heardContinue;

  // Guarded by this.
  private boolean sending = true;
  private boolean refused;

  EarlyAnswer(Http1Transport transport) {
    this.transport = transport;
  }

  void listenSoon() {
    set(QUICK_UPLOAD_NANOS);
  }

  /** Listens from now on. Returns false if a final answer came in place of 100 Continue. */
  boolean awaitContinue(long nanos) throws IOException {
    listening = true;
    synchronized (this) {
      sending = false;
    }
    ring();
    await(mayContinue, nanos);
    synchronized (this) {
      StatusLine known = status;
      sending = failure == null && (known == null || (heardContinue && known.code() < 300));
      return sending;
    }
  }

  /** Whether the server has turned down the rest of the request. */
  synchronized boolean isRefused() {
    return refused;
  }

  /** Notes that the next write ends the request, so that an answer may no longer be early. */
  void beforeLastWrite() {
    lastWrite = true;
  }

  /** Notes that the caller sends no more. Returns whether the other thread owns the input. */
  boolean endSending() {
    synchronized (this) {
      sending = false;
    }
    sent.countDown();
    listening |= clear();
    return listening;
  }

  /** Waits for the other thread, until the server has been silent for {@code nanos}. */
  StatusLine awaitStatus(long nanos) throws IOException {
    for (long left = nanos; !await(finished, left); ) {
      left = nanos - (now() - lastHeardAt);
      if (left <= 0) {
        transport.link.abort();
        throw new SocketTimeoutException("timeout");
      }
    }
    StatusLine answer = status;
    if (answer == null) {
      IOException cause = failure;
      throw cause != null ? cause : new IOException("Cannot read from " + transport.peer);
    }
    return answer;
  }

  private boolean await(CountDownLatch latch, long nanos) throws InterruptedIOException {
    try {
      return latch.await(nanos, TimeUnit.NANOSECONDS);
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
    // Silence is no fault while the upload goes on. Afterwards awaitStatus times it.
    transport.link.input().timeoutNanos(NEVER);
    boolean accepted = false;
    try {
      StatusLine answer = transport.readFinalStatus(this);
      status = answer;
      // A server that says 2xx early may be streaming its answer while it reads.
      accepted = answer.code() < 300;
      if (!accepted && lastWrite) {
        // A quick server answers a whole request before its sender has returned from writing it.
        await(sent, LAST_WRITE_NANOS);
      }
    } catch (IOException e) {
      failure = e;
    } finally {
      boolean stop;
      synchronized (this) {
        stop = sending && !accepted;
        refused = stop;
      }
      if (stop) {
        transport.link.stopWriting();
      }
      finished.countDown();
      mayContinue.countDown();
    }
  }

  void heardInterim(int code) {
    lastHeardAt = now();
    if (code == 100) {
      heardContinue = true;
      mayContinue.countDown();
    }
  }
}
