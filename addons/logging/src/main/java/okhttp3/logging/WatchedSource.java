package okhttp3.logging;

import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.ReentrantLock;
import okio.Buffer;
import okio.ForwardingSource;
import okio.Source;
import okio.Timeout;

/** Copies a response body as its reader takes it, so that the log never waits on the server. */
final class WatchedSource extends ForwardingSource {
  private static final long LINGER_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  /** Hears once how the body ended. */
  interface Observer {
    void onWhole(BodyCopy copy);

    void onCut(BodyCopy copy, String why);
  }

  private final BodyCopy copy = new BodyCopy();
  private final Observer observer;
  private final AtomicBoolean reported = new AtomicBoolean();

  /** Held while reading, since another thread may close a stream to stop its reader. */
  private final ReentrantLock reading = new ReentrantLock();

  WatchedSource(Source source, Observer observer) {
    super(source);
    this.observer = observer;
  }

  @Override
  public long read(Buffer sink, long byteCount) throws IOException {
    reading.lock();
    try {
      return readAndCopy(sink, byteCount);
    } catch (IOException e) {
      reportCut("failed with " + e);
      throw e;
    } finally {
      reading.unlock();
    }
  }

  @Override
  public void close() throws IOException {
    try {
      if (!reported.get() && reading.tryLock()) {
        try {
          readWhatIsAtHand();
          reportCut("closed");
        } finally {
          reading.unlock();
        }
      }
    } finally {
      super.close();
    }
  }

  private long readAndCopy(Buffer sink, long byteCount) throws IOException {
    long count = super.read(sink, byteCount);
    if (count > 0) {
      copy.add(sink, sink.size() - count, count);
    } else if (count == -1 && !reported.getAndSet(true)) {
      observer.onWhole(copy);
    }
    return count;
  }

  /** Many callers close a body unread, or a byte short of its end, and still expect it logged. */
  private void readWhatIsAtHand() {
    Timeout timeout = timeout();
    long end = System.nanoTime() + LINGER_NANOS;
    boolean hadDeadline = timeout.hasDeadline();
    long deadline = hadDeadline ? timeout.deadlineNanoTime() : end;
    timeout.deadlineNanoTime(deadline - end < 0 ? deadline : end);
    try {
      Buffer unwanted = new Buffer();
      // A source that ignores deadlines could block for ever, unless it is all in memory.
      boolean safe = timeout.hasDeadline() || delegate() instanceof Buffer;
      while (safe && copy.isWhole() && System.nanoTime() - end < 0 && !reported.get()) {
        readAndCopy(unwanted, 8192);
        unwanted.clear();
      }
    } catch (IOException stillStreaming) {
      // The caller has done with the body, so the rest of it matters to nobody.
    } finally {
      if (hadDeadline) {
        timeout.deadlineNanoTime(deadline);
      } else {
        timeout.clearDeadline();
      }
    }
  }

  private void reportCut(String why) {
    if (!reported.getAndSet(true)) {
      observer.onCut(copy, why);
    }
  }
}
