package dev.tern.internal.call;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.tern.internal.io.Link;
import dev.tern.internal.transport.Http1Stream;
import java.io.IOException;
import java.net.SocketException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import okio.Buffer;
import okio.Sink;
import okio.Socket;
import okio.Source;
import okio.Timeout;
import org.jspecify.annotations.Nullable;

/**
 * The connection after a 101, in the application's hands. The call lasts until both directions have
 * ended, and listeners hear of them as the request's and the response's body.
 */
final class UpgradedSocket implements Socket {
  /** {@link RawUpgrades} finds this by name. */
  static final class Maker implements RawUpgrades.Maker {
    @Override
    public Object socket(Exchange exchange, Http1Stream stream) {
      return new UpgradedSocket(exchange, stream.takeLink());
    }
  }

  private final Exchange exchange;
  private final EngineCall call;
  private final Link link;
  private final Incoming source;
  private final Outgoing sink;
  private final AtomicInteger openDirections = new AtomicInteger(2);

  private UpgradedSocket(Exchange exchange, Link link) {
    this.exchange = exchange;
    this.call = exchange.call;
    this.link = link;
    source = new Incoming(exchange.settings.readTimeoutMillis);
    sink = new Outgoing(exchange.settings.writeTimeoutMillis);
    call.stopTimeout();
    call.cancellation.aimAt(link);
  }

  @Override
  public Source getSource() {
    return source;
  }

  @Override
  public Sink getSink() {
    return sink;
  }

  @Override
  public void cancel() {
    link.abort();
  }

  private abstract class Direction {
    final Timeout timeout;
    private final AtomicBoolean started = new AtomicBoolean();
    private final AtomicBoolean ended = new AtomicBoolean();
    volatile boolean closed;
    long byteCount;

    Direction(int timeoutMillis) {
      timeout = new Timeout().timeout(timeoutMillis, MILLISECONDS);
    }

    void checkOpen() {
      if (closed) {
        throw new IllegalStateException("closed");
      }
    }

    boolean starts() {
      return started.compareAndSet(false, true);
    }

    abstract void announceEnd(@Nullable IOException failure);

    void end(@Nullable IOException failure) {
      if (!ended.compareAndSet(false, true)) {
        return;
      }
      try {
        announceEnd(failure);
      } finally {
        if (openDirections.decrementAndGet() == 0) {
          exchange.end(failure);
        }
      }
    }

    IOException failed(IOException failure) {
      end(failure);
      return failure;
    }
  }

  private final class Incoming extends Direction implements Source {
    Incoming(int timeoutMillis) {
      super(timeoutMillis);
    }

    @Override
    public long read(Buffer target, long limit) throws IOException {
      checkOpen();
      long count;
      try {
        link.input().timeoutNanos(Exchange.nanosLeft(timeout));
        count = limit == 0 ? 0 : link.input().read(target, limit);
      } catch (IOException e) {
        throw failed(e);
      }
      announceStart();
      byteCount += Math.max(count, 0);
      if (count < 0) {
        end(null);
      }
      return count;
    }

    private void announceStart() {
      if (starts()) {
        call.events().responseBodyStart(call);
      }
    }

    @Override
    void announceEnd(@Nullable IOException failure) {
      if (failure != null) {
        call.events().responseFailed(call, failure);
      } else {
        announceStart();
        call.events().responseBodyEnd(call, byteCount);
      }
    }

    @Override
    public Timeout timeout() {
      return timeout;
    }

    @Override
    public void close() {
      closed = true;
      end(null);
    }
  }

  private final class Outgoing extends Direction implements Sink {
    private volatile @Nullable IOException unsent;

    Outgoing(int timeoutMillis) {
      super(timeoutMillis);
    }

    @Override
    public void write(Buffer bytes, long count) throws IOException {
      checkOpen();
      if (starts()) {
        call.events().requestBodyStart(call);
      }
      try {
        link.output().timeoutNanos(Exchange.nanosLeft(timeout));
        link.output().write(bytes, count);
        // Code that is written for a socket may emit its buffer, and never flush.
        link.output().flush();
      } catch (IOException e) {
        unsent = e;
        throw failed(e);
      }
      byteCount += count;
    }

    @Override
    public void flush() throws IOException {
      if (unsent != null) {
        // A new one, since try-with-resources cannot add an exception to itself.
        throw (IOException) new SocketException("an earlier write failed").initCause(unsent);
      }
    }

    @Override
    void announceEnd(@Nullable IOException failure) {
      if (failure != null) {
        call.events().requestFailed(call, failure);
      } else {
        call.events().requestBodyEnd(call, byteCount);
      }
    }

    @Override
    public Timeout timeout() {
      return timeout;
    }

    /** The peer reads the end of the stream, and may go on sending. */
    @Override
    public void close() throws IOException {
      if (closed) {
        return;
      }
      closed = true;
      flush();
      try {
        if (!link.isClosed()) {
          link.socket().shutdownOutput();
        }
      } catch (UnsupportedOperationException noHalfClose) {
        // The peer learns of the end when the source is closed too.
      } catch (IOException e) {
        throw failed(e);
      }
      end(null);
    }
  }
}
