package dev.tern.mockwebserver.internal;

import dev.tern.internal.http2.ErrorCode;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import okhttp3.Headers;
import okhttp3.internal.http2.Http2Stream;
import okio.Buffer;
import okio.Sink;
import okio.Source;
import okio.Timeout;
import org.jspecify.annotations.Nullable;

/** Both bodies of an HTTP/2 stream, for any thread to read and write. */
final class Http2Takeover extends Http2Stream {
  private final Http2Session session;
  private final Http2Session.Stream stream;
  private final Buffer unread = new Buffer();
  private final AtomicBoolean ended = new AtomicBoolean();
  private volatile Headers trailers;

  Http2Takeover(Http2Session session, Http2Session.Stream stream, Headers trailers) {
    this.session = session;
    this.stream = stream;
    this.trailers = trailers;
  }

  @Override
  public Source getSource() {
    return new Source() {
      @Override
      public long read(Buffer sink, long byteCount) throws IOException {
        return unread.size() > 0 || session.read(stream, unread)
            ? unread.read(sink, byteCount)
            : -1;
      }

      @Override
      public Timeout timeout() {
        return Timeout.NONE;
      }

      @Override
      public void close() throws IOException {
        session.stopReading(stream);
      }
    };
  }

  @Override
  public Sink getSink() {
    return new Sink() {
      @Override
      public void write(Buffer source, long byteCount) throws IOException {
        if (ended.get()) {
          throw new IOException("stream closed");
        }
        session.sendData(stream, source.readByteArray(byteCount), false);
      }

      @Override
      public void flush() {}

      @Override
      public Timeout timeout() {
        return Timeout.NONE;
      }

      @Override
      public void close() throws IOException {
        if (ended.getAndSet(true) || !session.isOpen(stream)) {
          return;
        }
        if (trailers.size() > 0) {
          session.sendHeaders(stream, Http2Exchange.fields(trailers, List.of()), true);
        } else {
          session.sendData(stream, new byte[0], true);
        }
      }
    };
  }

  @Override
  public void enqueueTrailers(Headers trailers) {
    this.trailers = trailers;
  }

  @Override
  public void close(okhttp3.internal.http2.ErrorCode code, @Nullable IOException cause)
      throws IOException {
    session.reset(stream, ErrorCode.of(code.getHttpCode()));
  }
}
