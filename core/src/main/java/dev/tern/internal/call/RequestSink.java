package dev.tern.internal.call;

import dev.tern.internal.io.Detail;
import dev.tern.internal.io.Segments;
import dev.tern.internal.transport.Exceptions;
import dev.tern.internal.transport.Stream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.ProtocolException;
import java.util.concurrent.TimeUnit;
import okio.Buffer;
import okio.Sink;
import okio.Timeout;
import org.jspecify.annotations.Nullable;

/** Where a request body is written. It holds the body to its declared length. */
final class RequestSink extends OutputStream implements Sink {
  private final Exchange exchange;
  private final Stream stream;
  private final long length;
  private final boolean duplex;
  private final @Nullable KeptBody kept;
  private @Nullable Timeout timeout;
  private long sent;
  private boolean closed;
  private boolean complete;

  /** The stream's failure, as opposed to one of the body's own. */
  @Nullable IOException failure;

  RequestSink(Exchange exchange, long length, boolean duplex) {
    this.exchange = exchange;
    this.stream = exchange.stream;
    this.length = length;
    this.duplex = duplex;
    this.kept = duplex ? null : exchange.kept;
  }

  @Override
  public void write(int b) throws IOException {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int count) throws IOException {
    admit(count);
    if (exchange.call.tap != null) {
      exchange.call.tap.sending(bytes, offset, count);
    }
    try {
      stream.write(bytes, offset, count);
    } catch (IOException e) {
      throw failed(e);
    }
  }

  @Override
  public void write(Buffer source, long count) throws IOException {
    Buffer copy = kept == null ? null : kept.roomFor(count);
    if (copy != null) {
      Segments.copy(source, 0, count, copy);
    }
    long after = source.size() - count;
    try {
      admit(count);
      if (exchange.call.tap != null) {
        exchange.call.tap.sending(source, count);
      }
      stream.write(source, count);
    } catch (IOException e) {
      IOException cause = failed(e);
      // A small one-shot body is taken in to its end, so that it can go on another connection.
      if (copy == null
          || e instanceof InterruptedIOException
          || exchange.call.isCanceled()
          || e instanceof ProtocolException) {
        throw cause;
      }
    } finally {
      source.skip(source.size() - after);
    }
  }

  private void admit(long count) throws IOException {
    if (closed) {
      throw new IOException("closed");
    }
    sent += count;
    if (length >= 0 && sent > length) {
      throw wrongLength();
    }
    if (failure != null) {
      throw Exceptions.copyOf(failure);
    }
    if (timeout != null) {
      stream.writeTimeoutNanos(Exchange.nanosLeft(timeout));
    }
  }

  private ProtocolException wrongLength() {
    String counts = "expected " + length + " bytes but received " + sent;
    return sent > length
        ? new ProtocolException(counts)
        : Detail.add(new ProtocolException("unexpected end of stream"), counts);
  }

  @Override
  public void flush() throws IOException {
    try {
      admit(0);
      stream.flush();
    } catch (IOException e) {
      if (kept != null && !closed) {
        kept.cutShort();
      }
      throw closed ? e : failed(e);
    }
  }

  /**
   * Ends a duplex body. Any other ends only at {@link #finish}, because {@code writeTo} may close
   * its sink on the way out of a failure, and half a body must never look whole to the server.
   */
  @Override
  public void close() throws IOException {
    if (!closed) {
      closed = true;
      if (duplex) {
        finish();
      }
    }
  }

  void finish() throws IOException {
    closed = true;
    if (length >= 0 && sent != length) {
      IOException wrong = failure != null ? Exceptions.copyOf(failure) : wrongLength();
      if (duplex) {
        stream.abort();
        throw failed(wrong);
      }
      throw wrong;
    }
    if (kept != null) {
      kept.finish();
    }
    try {
      if (failure != null) {
        throw Exceptions.copyOf(failure);
      }
      stream.endRequest();
    } catch (IOException e) {
      throw failed(e);
    }
    complete = true;
    exchange.call.events().requestBodyEnd(exchange.call, sent);
    if (duplex) {
      exchange.closeDuplex();
    }
  }

  private IOException failed(IOException e) {
    if (failure == null && !complete && !(length >= 0 && sent > length && !duplex)) {
      failure = e;
      if (duplex) {
        exchange.call.events().requestFailed(exchange.call, e);
        exchange.closeDuplex();
      }
    }
    return duplex ? exchange.call.explain(e) : e;
  }

  @Override
  public Timeout timeout() {
    if (timeout == null) {
      timeout = new Timeout().timeout(exchange.settings.writeTimeoutMillis, TimeUnit.MILLISECONDS);
    }
    return timeout;
  }
}
