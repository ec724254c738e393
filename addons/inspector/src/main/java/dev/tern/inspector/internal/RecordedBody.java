package dev.tern.inspector.internal;

import java.io.IOException;
import okhttp3.MediaType;
import okhttp3.Response;
import okhttp3.ResponseBody;
import okio.Buffer;
import okio.BufferedSource;
import okio.ForwardingSource;
import okio.Okio;
import okio.Source;
import org.jspecify.annotations.Nullable;

/** A response body that copies what its reader takes. It never reads by itself. */
final class RecordedBody extends ResponseBody {
  final Capture capture;
  private final Recording recording;
  private final ResponseBody body;
  private volatile @Nullable EventSplitter events;
  private volatile @Nullable BufferedSource source;

  private RecordedBody(Recording recording, ResponseBody body, Capture capture) {
    this.recording = recording;
    this.body = body;
    this.capture = capture;
    events = isEventStream() && capture.encoding.isEmpty() ? new EventSplitter(recording) : null;
  }

  /** Returns null if the body cannot be recorded, which must not fail the call. */
  static @Nullable RecordedBody of(Response response, Recording recording) {
    try {
      ResponseBody body = response.body();
      MediaType type = response.header("Content-Type") == null ? body.contentType() : null;
      long length = body.contentLength();
      synchronized (recording.journal) {
        return new RecordedBody(
            recording, body, recording.newCapture(response.headers(), type, length));
      }
    } catch (RuntimeException | OutOfMemoryError e) {
      recording.faults.accept(e);
      return null;
    }
  }

  boolean isEventStream() {
    return capture.type.regionMatches(true, 0, "text/event-stream", 0, 17);
  }

  /** Leaves the events to a body that wraps this one. */
  void stopSplitting() {
    events = null;
  }

  @Override
  public @Nullable MediaType contentType() {
    return body.contentType();
  }

  @Override
  public long contentLength() {
    return body.contentLength();
  }

  @Override
  public BufferedSource source() {
    BufferedSource result = source;
    if (result == null) {
      BufferedSource own = body.source();
      // A closed source refuses each way of reading with an exception of its own.
      result = own.isOpen() ? Okio.buffer(new Copier(own)) : own;
      source = result;
    }
    return result;
  }

  @Override
  public void close() {
    try {
      if (source != null) {
        super.close();
      }
      body.close();
    } finally {
      recording.bodyEnded(capture, false, null);
    }
  }

  private final class Copier extends ForwardingSource {
    Copier(Source source) {
      super(source);
    }

    @Override
    public long read(Buffer sink, long byteCount) throws IOException {
      long count;
      try {
        count = super.read(sink, byteCount);
      } catch (IOException | RuntimeException e) {
        recording.bodyEnded(capture, false, e);
        throw e;
      }
      if (count < 0) {
        recording.bodyEnded(capture, true, null);
        return count;
      }
      EventSplitter splitter = events;
      if (splitter != null) {
        splitter.feed(sink, sink.size() - count, count);
      }
      recording.received(capture, sink, sink.size() - count, count);
      return count;
    }

    @Override
    public void close() throws IOException {
      try {
        super.close();
      } finally {
        recording.bodyEnded(capture, false, null);
      }
    }
  }
}
