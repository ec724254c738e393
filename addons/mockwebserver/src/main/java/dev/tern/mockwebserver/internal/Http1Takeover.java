package dev.tern.mockwebserver.internal;

import dev.tern.internal.io.Link;
import java.io.IOException;
import okhttp3.Headers;
import okhttp3.internal.http2.ErrorCode;
import okhttp3.internal.http2.Http2Stream;
import okio.Buffer;
import okio.Sink;
import okio.Source;
import okio.Timeout;
import org.jspecify.annotations.Nullable;

/** The rest of an HTTP/1.1 connection, as bytes with no framing. */
final class Http1Takeover extends Http2Stream {
  private final Visit visit;
  private final Link link;

  Http1Takeover(Visit visit, Link link) {
    this.visit = visit;
    this.link = link;
  }

  @Override
  public Source getSource() {
    return new Source() {
      @Override
      public long read(Buffer sink, long byteCount) throws IOException {
        return byteCount == 0 ? 0 : link.input().read(sink, byteCount);
      }

      @Override
      public Timeout timeout() {
        return Timeout.NONE;
      }

      @Override
      public void close() {}
    };
  }

  @Override
  public Sink getSink() {
    return new Sink() {
      @Override
      public void write(Buffer source, long byteCount) throws IOException {
        link.output().write(source, byteCount);
        link.output().flush();
      }

      @Override
      public void flush() {}

      @Override
      public Timeout timeout() {
        return Timeout.NONE;
      }

      @Override
      public void close() throws IOException {
        visit.shutDownOutput();
      }
    };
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
