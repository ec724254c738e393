package dev.tern.inspector.internal;

import java.io.IOException;
import okhttp3.MediaType;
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
  private final Recorder recorder;
  private final ResponseBody body;
  private volatile @Nullable EventSplitter events;
  private volatile @Nullable BufferedSource source;

  RecordedBody(Recorder recorder, ResponseBody body, Capture capture) {
    this.recorder = recorder;
    this.body = body;
    this.capture = capture;
    events = isEventStream() && capture.encoding.isEmpty() ? new EventSplitter(recorder) : null;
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
      result = Okio.buffer(new Copier(body.source()));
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
      recorder.bodyEnded(capture, false, null);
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
        recorder.bodyEnded(capture, false, e);
        throw e;
      }
      if (count < 0) {
        recorder.bodyEnded(capture, true, null);
        return count;
      }
      EventSplitter splitter = events;
      if (splitter != null) {
        splitter.feed(sink, sink.size() - count, count);
      }
      recorder.received(capture, sink, sink.size() - count, count);
      return count;
    }

    @Override
    public void close() throws IOException {
      try {
        super.close();
      } finally {
        recorder.bodyEnded(capture, false, null);
      }
    }
  }
}
