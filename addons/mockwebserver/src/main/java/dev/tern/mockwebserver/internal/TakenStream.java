package dev.tern.mockwebserver.internal;

import java.io.IOException;
import okhttp3.internal.http2.Http2Stream;
import okio.Buffer;
import okio.Sink;
import okio.Source;
import okio.Timeout;

/** What a {@link Takeover} reads and writes, on either protocol. Each write is sent at once. */
abstract class TakenStream extends Http2Stream {
  abstract long receive(Buffer sink, long byteCount) throws IOException;

  abstract void endReceiving() throws IOException;

  abstract void send(Buffer source, long byteCount) throws IOException;

  abstract void endSending() throws IOException;

  @Override
  public final Source getSource() {
    return new Source() {
      @Override
      public long read(Buffer sink, long byteCount) throws IOException {
        return byteCount == 0 ? 0 : receive(sink, byteCount);
      }

      @Override
      public Timeout timeout() {
        return Timeout.NONE;
      }

      @Override
      public void close() throws IOException {
        endReceiving();
      }
    };
  }

  @Override
  public final Sink getSink() {
    return new Sink() {
      @Override
      public void write(Buffer source, long byteCount) throws IOException {
        send(source, byteCount);
      }

      @Override
      public void flush() {}

      @Override
      public Timeout timeout() {
        return Timeout.NONE;
      }

      @Override
      public void close() throws IOException {
        endSending();
      }
    };
  }
}
