package dev.tern.mockwebserver.internal;

import dev.tern.internal.io.Link;
import java.io.IOException;
import okhttp3.Headers;
import okhttp3.internal.http2.ErrorCode;
import okio.Buffer;
import org.jspecify.annotations.Nullable;

/** The rest of an HTTP/1.1 connection, as bytes with no framing. */
final class Http1Takeover extends TakenStream {
  private final Visit visit;
  private final Link link;

  Http1Takeover(Visit visit, Link link) {
    this.visit = visit;
    this.link = link;
  }

  @Override
  long receive(Buffer sink, long byteCount) throws IOException {
    return link.input().read(sink, byteCount);
  }

  @Override
  void endReceiving() {}

  @Override
  void send(Buffer source, long byteCount) throws IOException {
    link.output().write(source, byteCount);
    link.output().flush();
  }

  @Override
  void endSending() throws IOException {
    visit.shutDownOutput();
  }

  @Override
  public void enqueueTrailers(Headers trailers) {
    throw new IllegalStateException("trailers after a duplex body need HTTP/2");
  }

  @Override
  public void close(ErrorCode code, @Nullable IOException cause) throws IOException {
    visit.close();
  }
}
