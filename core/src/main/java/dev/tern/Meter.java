package dev.tern;

import dev.tern.internal.body.TransparentBody;
import java.io.IOException;
import okhttp3.MediaType;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okhttp3.ResponseBody;
import okio.Buffer;
import okio.BufferedSink;
import okio.ForwardingSink;
import okio.ForwardingSource;
import okio.Okio;
import org.jspecify.annotations.Nullable;

/** Watches a body go by in slices, and may hold it up or fail it. */
interface Meter {
  long SLICE = 64 * 1024;

  /**
   * Hears of a slice of {@code count} bytes, which makes {@code done} of {@code total}, or of -1.
   * The end of a body of unknown length is an empty slice with the total known.
   */
  void passed(long count, long done, long total) throws IOException;

  /** Meters the request's body, afresh each time that it is written. */
  static Request on(Request request, long slice, boolean flush, Meter meter) {
    RequestBody body = request.body();
    return body == null
        ? request
        : request
            .newBuilder()
            .method(request.method(), new Sent(body, slice, flush, meter))
            .build();
  }

  /** Meters the response's body as it is read. */
  static Response on(Response response, long slice, Meter meter) {
    if (response.code() == 101) {
      return response;
    }
    ResponseBody body = response.body();
    Received source = new Received(body, slice, meter);
    return response
        .newBuilder()
        .body(ResponseBody.create(Okio.buffer(source), body.contentType(), body.contentLength()))
        .build();
  }

  final class Sent extends RequestBody implements TransparentBody {
    private final RequestBody body;
    private final long slice;
    private final boolean flush;
    private final Meter meter;

    Sent(RequestBody body, long slice, boolean flush, Meter meter) {
      this.body = body;
      this.slice = slice;
      this.flush = flush;
      this.meter = meter;
    }

    @Override
    public RequestBody inner() {
      return body;
    }

    @Override
    public @Nullable MediaType contentType() {
      return body.contentType();
    }

    @Override
    public long contentLength() throws IOException {
      return body.contentLength();
    }

    @Override
    public boolean isOneShot() {
      return body.isOneShot();
    }

    @Override
    public boolean isDuplex() {
      return body.isDuplex();
    }

    @Override
    public void writeTo(BufferedSink sink) throws IOException {
      Slicer slicer = new Slicer(sink, this);
      BufferedSink buffered = Okio.buffer(slicer);
      body.writeTo(buffered);
      // A duplex body goes on writing, and ends by closing the sink.
      if (!body.isDuplex() && buffered.isOpen()) {
        buffered.emit();
        slicer.end();
      }
    }
  }

  final class Slicer extends ForwardingSink {
    private final Sent sent;
    private long total;
    private long done;

    Slicer(BufferedSink sink, Sent sent) throws IOException {
      super(sink);
      this.sent = sent;
      total = sent.contentLength();
    }

    @Override
    public void write(Buffer source, long byteCount) throws IOException {
      for (long left = byteCount; left > 0; ) {
        long count = Math.min(left, sent.slice);
        super.write(source, count);
        if (sent.flush) {
          flush();
        }
        left -= count;
        done += count;
        sent.meter.passed(count, done, total);
      }
    }

    void end() throws IOException {
      if (total <= 0) {
        total = done;
        sent.meter.passed(0, done, total);
      }
    }

    @Override
    public void close() throws IOException {
      super.close();
      end();
    }
  }

  final class Received extends ForwardingSource {
    private final ResponseBody body;
    private final long slice;
    private final Meter meter;
    private long done;
    private boolean ended;
    private @Nullable IOException refusal;

    Received(ResponseBody body, long slice, Meter meter) {
      super(body.source());
      this.body = body;
      this.slice = slice;
      this.meter = meter;
    }

    @Override
    public long read(Buffer sink, long byteCount) throws IOException {
      if (refusal != null) {
        throw refusal;
      }
      long count = super.read(sink, Math.min(byteCount, slice));
      try {
        if (count > 0) {
          done += count;
          ended = done == body.contentLength();
          meter.passed(count, done, body.contentLength());
        } else if (count < 0 && !ended) {
          meter.passed(0, done, done);
          ended = true;
        }
      } catch (IOException e) {
        // The sink is our own buffer, and the reader must not get what the meter refused.
        sink.clear();
        refusal = e;
        throw e;
      }
      return count;
    }

    @Override
    public void close() {
      body.close();
    }
  }
}
