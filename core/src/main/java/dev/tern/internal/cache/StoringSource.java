package dev.tern.internal.cache;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.tern.internal.platform.MainThread;
import dev.tern.internal.store.StoreLog;
import java.io.IOException;
import java.util.concurrent.locks.ReentrantLock;
import okhttp3.Headers;
import okhttp3.Response;
import okhttp3.ResponseBody;
import okhttp3.TrailersSource;
import okio.Buffer;
import okio.Okio;
import okio.Source;
import okio.Timeout;
import org.jspecify.annotations.Nullable;

/** Hands a body from the network to the caller, and stores it if it arrives whole. */
final class StoringSource implements Source, TrailersSource {
  /** Parsers often stop just short of the end, so closing waits this long for the rest. */
  private static final long LINGER_MILLIS = 100;

  private static final long SKIP_SIZE = 64 * 1024;

  private final HttpCache cache;
  private final Response network;
  private final Source source;
  private final long declaredLength;

  /** Keeps a {@code close()} on another thread from storing bytes out of order. */
  private final ReentrantLock lock = new ReentrantLock();

  private volatile boolean closed;

  // Guarded by lock. The writer is null once the entry is committed or given up.
  private Shelf.@Nullable Writer writer;
  private long length;

  private StoringSource(HttpCache cache, Response network, Shelf.Writer writer) {
    this.cache = cache;
    this.network = network;
    this.source = network.body().source();
    this.declaredLength = network.body().contentLength();
    this.writer = writer;
  }

  /** Returns {@code network} with a body that is copied to {@code writer} as it is read. */
  static Response attach(Response network, HttpCache cache, Shelf.Writer writer) {
    StoringSource storing = new StoringSource(cache, network, writer);
    ResponseBody body =
        ResponseBody.create(
            Okio.buffer(storing), network.body().contentType(), storing.declaredLength);
    return network.newBuilder().body(body).trailers(storing).build();
  }

  @Override
  public long read(Buffer sink, long byteCount) throws IOException {
    lock.lock();
    boolean healthy = false;
    try {
      long count = source.read(sink, byteCount);
      store(sink, count);
      healthy = !closed;
      return count;
    } finally {
      if (!healthy) {
        giveUp();
      }
      lock.unlock();
    }
  }

  private void store(Buffer sink, long count) {
    if (writer == null) {
      return;
    }
    try {
      if (count >= 0) {
        length += count;
        if (!writer.append(sink, sink.size() - count, count)) {
          giveUp();
        }
      } else if (isWhole() && !cache.isClosed() && writer.commit()) {
        writer = null;
        cache.writeSuccessCount.incrementAndGet();
      } else {
        giveUp();
      }
    } catch (IOException e) {
      StoreLog.warn("Cannot store a response", e);
      giveUp();
    }
  }

  private boolean isWhole() {
    return !closed && (declaredLength < 0 || length == declaredLength);
  }

  private void giveUp() {
    if (writer != null) {
      writer.abort();
      writer = null;
      cache.writeAbortCount.incrementAndGet();
    }
  }

  /** Reads on for as long as the entry can still be stored. */
  private void storeRest(boolean hurry) throws IOException {
    long start = System.nanoTime();
    Buffer rest = new Buffer();
    while (writer != null
        && !(hurry && System.nanoTime() - start > MILLISECONDS.toNanos(LINGER_MILLIS))) {
      read(rest, SKIP_SIZE);
      rest.clear();
    }
  }

  @Override
  public @Nullable Headers peek() throws IOException {
    return network.peekTrailers();
  }

  /** The network would discard the unread body behind this source's back. */
  @Override
  public Headers get() throws IOException {
    lock.lock();
    try {
      storeRest(false);
    } finally {
      lock.unlock();
    }
    return network.trailers();
  }

  @Override
  public Timeout timeout() {
    return source.timeout();
  }

  @Override
  public void close() throws IOException {
    if (lock.tryLock()) {
      try {
        linger();
      } finally {
        giveUp();
        lock.unlock();
      }
    }
    closed = true;
    source.close();
  }

  private void linger() {
    if (writer == null || MainThread.isCurrent()) {
      return;
    }
    Timeout timeout = source.timeout();
    boolean hadDeadline = timeout.hasDeadline();
    long deadline = hadDeadline ? timeout.deadlineNanoTime() : 0;
    timeout.deadline(LINGER_MILLIS, MILLISECONDS);
    try {
      storeRest(true);
    } catch (IOException ignored) {
      // The caller has all that it wanted, and only the entry is lost.
    } finally {
      if (hadDeadline) {
        timeout.deadlineNanoTime(deadline);
      } else {
        timeout.clearDeadline();
      }
    }
  }
}
