package dev.tern.mockwebserver.internal;

import dev.tern.internal.http2.ErrorCode;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;
import okhttp3.Headers;
import okio.Buffer;
import org.jspecify.annotations.Nullable;

/** Both bodies of an HTTP/2 stream, for any thread to read and write. */
final class Http2Takeover extends TakenStream {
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
  long receive(Buffer sink, long byteCount) throws IOException {
    return unread.size() > 0 || session.read(stream, unread) ? unread.read(sink, byteCount) : -1;
  }

  @Override
  void endReceiving() throws IOException {
    session.stopReading(stream);
  }

  @Override
  void send(Buffer source, long byteCount) throws IOException {
    if (ended.get()) {
      throw new IOException("stream closed");
    }
    session.sendData(stream, source.readByteArray(byteCount), false);
  }

  @Override
  void endSending() throws IOException {
    if (!ended.getAndSet(true) && session.isOpen(stream)) {
      Http2Exchange.sendEnd(session, stream, trailers);
    }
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
