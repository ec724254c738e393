package dev.tern.internal.call;

import static java.util.Objects.requireNonNull;

import dev.tern.internal.io.Alarm;
import dev.tern.internal.io.ByteSource;
import dev.tern.internal.pool.Lease;
import dev.tern.internal.transport.Delivery;
import dev.tern.internal.transport.Head;
import dev.tern.internal.transport.Stream;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.util.concurrent.TimeUnit;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import okhttp3.TrailersSource;
import okio.Buffer;
import okio.Timeout;
import org.jspecify.annotations.Nullable;

/**
 * One request and response on a connection, and the source of that response's body. It closes its
 * stream exactly once: when both messages are over, or at the first failure.
 */
final class Exchange extends ByteSource {
  final EngineCall call;
  final Lease lease;
  final Stream stream;
  final Settings settings;
  private final HttpUrl url;

  /** When the connection was last known to be good, if network interceptors have run since. */
  long checkedAt = Alarm.NEVER;

  /** Set once the request has reached the wire step. */
  boolean started;

  /** Set if the failure that ended the attempt was the stream's, not the application's. */
  @Nullable IOException streamFailure;

  /** Set by a 101 that the call will take the link of. */
  boolean upgraded;

  /** The copy of a one-shot body that this exchange sent. */
  @Nullable KeptBody kept;

  /** Whether the request's body may outlast the response's head. */
  boolean duplex;

  private int status;
  private boolean requestHadBody;
  private long bodyLength = -1;
  private long received;
  private boolean headStarted;
  private boolean bodyStarted;
  private @Nullable Timeout timeout;
  private volatile @Nullable Headers trailers;

  // Guarded by this.
  private boolean duplexOpen;
  private boolean reading;
  private boolean closed;
  private boolean discarded;
  private boolean responseOver;
  private boolean ended;
  private @Nullable IOException failure;

  Exchange(EngineCall call, Lease lease, HttpUrl url, Settings settings) {
    this.call = call;
    this.lease = lease;
    this.settings = settings;
    this.url = url;
    this.stream = lease.newStream(url, settings.readTimeoutMillis, settings.writeTimeoutMillis);
  }

  /** Notes that the request's body goes on being written after the response has come. */
  synchronized void openDuplex() {
    duplex = true;
    duplexOpen = true;
  }

  /** Notes the end of a duplex body. The response may still be good, even if this failed. */
  void closeDuplex() {
    synchronized (this) {
      duplexOpen = false;
      if (!responseOver) {
        return;
      }
    }
    end(null);
  }

  /** Reports the start of the response, once: at 100 Continue, or else at the final head. */
  void announceHead() {
    if (!headStarted) {
      headStarted = true;
      call.events().responseHeadersStart(call);
    }
  }

  /** Notes that the stream, and not the application, has failed the request. */
  void failBeforeResponse(IOException e) {
    streamFailure = e;
    Delivery delivery = stream.delivery();
    if (delivery != Delivery.NEEDS_HTTP_1 && !delivery.isLostTurn()) {
      reportFailure(e);
    }
  }

  /** Tells the pool of a failure, so that later calls can avoid its cause. */
  private void reportFailure(IOException e) {
    if (isClosed()
        || Thread.currentThread().isInterrupted()
        || (call.isCanceled() && !call.hasTimedOut())) {
      lease.onAbandoned();
    } else {
      lease.onFailure(e);
    }
  }

  void startResponse(Head head, boolean requestHadBody) {
    this.requestHadBody = requestHadBody;
    status = head.code();
    bodyLength = head.bodyLength();
    if (bodyLength == 0 && !upgraded) {
      trailers = stream.trailers();
      if (trailers != null) {
        announceBody();
        endResponse();
      }
    }
  }

  @Override
  public int read(byte[] target, int offset, int limit) throws IOException {
    return (int) readInto(target, offset, null, limit);
  }

  @Override
  public long read(Buffer sink, long limit) throws IOException {
    if (isClosed()) {
      // Okio's bulk reads do not check this themselves, and would return an empty body.
      throw new IllegalStateException("closed");
    }
    return readInto(null, 0, sink, limit);
  }

  /** Reads into {@code sink}, or into {@code array} if there is none. */
  private long readInto(byte @Nullable [] array, int offset, @Nullable Buffer sink, long limit)
      throws IOException {
    if (limit == 0 || !enterRead()) {
      return limit == 0 ? 0 : -1;
    }
    long count;
    try {
      prepareRead();
      count =
          sink != null
              ? stream.read(sink, limit)
              : stream.read(requireNonNull(array), offset, (int) limit);
    } catch (IOException e) {
      throw readFailed(e);
    } catch (RuntimeException | Error e) {
      readFailed(new IOException(e));
      throw e;
    }
    exitRead(count);
    return count;
  }

  private synchronized boolean isClosed() {
    return closed;
  }

  private synchronized boolean enterRead() throws IOException {
    if (failure != null) {
      throw failure;
    }
    if (trailers != null) {
      if (discarded) {
        // An end of stream here would pass a part off as the whole, to the cache for one.
        throw new IOException("trailers() has discarded the rest of the body");
      }
      return false;
    }
    if (closed || ended) {
      throw new IOException("closed");
    }
    if (reading) {
      throw new IllegalStateException("two threads are reading one response body");
    }
    reading = true;
    return true;
  }

  private void prepareRead() throws IOException {
    if (timeout != null) {
      long usual = TimeUnit.MILLISECONDS.toNanos(settings.readTimeoutMillis);
      stream.readTimeoutNanos(
          nanosLeft(timeout), timeout.hasDeadline() || timeout.timeoutNanos() != usual);
    }
  }

  static long nanosLeft(Timeout timeout) throws SocketTimeoutException {
    long nanos = EngineCall.nanosLeft(timeout);
    if (nanos <= 0) {
      throw new SocketTimeoutException("timeout");
    }
    return nanos;
  }

  private void exitRead(long count) {
    received += Math.max(count, 0);
    if (count < 0 || received == bodyLength) {
      Headers fields = stream.trailers();
      trailers = fields == null && count < 0 ? Headers.EMPTY : fields;
    }
    boolean over;
    synchronized (this) {
      reading = false;
      over = trailers != null || closed;
    }
    announceBody();
    if (over) {
      try {
        saveTrailerCookies();
      } finally {
        endResponse();
      }
    }
  }

  private void saveTrailerCookies() {
    Headers fields = trailers;
    JarCookies jar = settings.cookies;
    if (jar != null && fields != null && fields.size() > 0 && !lease.connection.isMultiplexed()) {
      jar.save(url, fields);
    }
  }

  private IOException readFailed(IOException e) {
    IOException cause = call.explain(e);
    synchronized (this) {
      reading = false;
      failure = cause;
    }
    stream.abort();
    try {
      reportFailure(e);
      call.events().responseFailed(call, e);
    } finally {
      end(cause);
    }
    return cause;
  }

  @Override
  public void close() {
    synchronized (this) {
      boolean wasClosed = closed;
      closed = true;
      if (wasClosed || responseOver || ended || failure != null) {
        return;
      }
      if (reading) {
        stream.abort(); // The reader fails, and ends the exchange.
        return;
      }
      if (duplexOpen) {
        duplexOpen = false;
        stream.abort();
      }
    }
    announceBody();
    endResponse();
  }

  private void announceBody() {
    if (!bodyStarted) {
      bodyStarted = true;
      call.events().responseBodyStart(call);
    }
  }

  private void endResponse() {
    boolean last;
    synchronized (this) {
      if (responseOver) {
        return;
      }
      responseOver = true;
      last = !duplexOpen;
    }
    lease.onResponse(status, requestHadBody);
    try {
      call.events().responseBodyEnd(call, received);
    } finally {
      if (last) {
        end(null);
      }
    }
  }

  /** Ends the exchange wherever it stands. */
  void abandon() {
    synchronized (this) {
      if (ended) {
        return;
      }
      stream.abort();
    }
    end(null);
  }

  void end(@Nullable IOException cause) {
    synchronized (this) {
      if (ended) {
        return;
      }
      ended = true;
    }
    try {
      lease.closeStream();
    } finally {
      call.cancellation.spare(stream);
      call.connection.exchangeEnded(cause);
    }
  }

  @Override
  public Timeout timeout() {
    if (timeout == null) {
      timeout = new Timeout().timeout(settings.readTimeoutMillis, TimeUnit.MILLISECONDS);
    }
    return timeout;
  }

  TrailersSource trailersSource() {
    return new TrailersSource() {
      @Override
      public @Nullable Headers peek() throws IOException {
        synchronized (Exchange.this) {
          if (failure != null) {
            throw failure;
          }
        }
        return trailers;
      }

      @Override
      public Headers get() throws IOException {
        if (trailers == null && isClosed()) {
          // Closing reads off the rest of a short body, to keep the connection.
          Headers found = stream.trailers();
          if (found == null) {
            throw new IOException(
                "Trailers cannot be read because the response body was truncated");
          }
          return found;
        }
        Buffer unread = new Buffer();
        while (trailers == null && read(unread, 64 * 1024) >= 0) {
          synchronized (Exchange.this) {
            discarded = true;
          }
          unread.clear();
        }
        return requireNonNull(trailers);
      }
    };
  }
}
