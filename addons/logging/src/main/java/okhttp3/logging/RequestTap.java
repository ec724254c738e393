package okhttp3.logging;

import dev.tern.internal.body.DirectBody;
import dev.tern.internal.io.Segments;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import okhttp3.FormBody;
import okhttp3.MediaType;
import okhttp3.MultipartBody;
import okhttp3.RequestBody;
import okio.Buffer;
import okio.BufferedSink;
import okio.ByteString;
import okio.ForwardingSink;
import okio.Okio;
import okio.Sink;
import org.jspecify.annotations.Nullable;

/**
 * Copies a request's body for the log. Tern's own bodies are simply written again. An application's
 * may report progress or drain a stream, so they are copied as they are sent.
 */
final class RequestTap {
  private interface Swap {
    RequestBody of(RequestBody part) throws IOException;
  }

  private interface Spy {
    void see(Buffer source, long count) throws IOException;
  }

  private final RequestBody body;
  private final Consumer<@Nullable BodyCopy> onEnd;
  private final AtomicBoolean reported = new AtomicBoolean();
  private int unsentParts;
  private boolean started;

  /** What all the parts together may still keep. The extra byte tells a cut copy from a whole. */
  private long room = BodyCopy.LIMIT + 1;

  /**
   * @param onEnd called once: with the copy, perhaps at once, or with null if there will be none
   */
  RequestTap(RequestBody original, Consumer<@Nullable BodyCopy> onEnd) throws IOException {
    this.onEnd = onEnd;
    body = swapParts(original, part -> isCheapToRepeat(part) ? part : new Watched(part));
    reportIfSent();
  }

  /** Returns what to send, which is the original unless that needs watching. */
  RequestBody body() {
    return body;
  }

  /**
   * Reports now, if it has not yet.
   *
   * @param mayWrite whether a body that nobody has begun to write may be written for the log alone
   */
  void finish(boolean mayWrite) {
    try {
      if (mayWrite && !started && !reported.get()) {
        writeThrough(body, Okio.blackhole(), (source, count) -> {});
      }
    } catch (IOException | RuntimeException unwritable) {
      // The call has its outcome already, and the log must not change it.
    }
    if (!reported.getAndSet(true)) {
      onEnd.accept(null);
    }
  }

  private void reportIfSent() throws IOException {
    if (unsentParts > 0) {
      return;
    }
    BodyCopy copy = new BodyCopy();
    writeThrough(
        swapParts(body, part -> part instanceof Watched watched ? watched.recording() : part),
        Okio.blackhole(),
        (source, count) -> copy.add(source, 0, count));
    if (!reported.getAndSet(true)) {
      onEnd.accept(copy);
    }
  }

  private static boolean isCheapToRepeat(RequestBody body) throws IOException {
    return (body instanceof DirectBody
            || body instanceof FormBody
            || body.equals(RequestBody.EMPTY))
        && body.contentLength() <= BodyCopy.LIMIT;
  }

  /** A multipart stays one, since later interceptors may look at its parts. */
  private static RequestBody swapParts(RequestBody body, Swap swap) throws IOException {
    if (!(body instanceof MultipartBody whole)) {
      return swap.of(body);
    }
    List<MultipartBody.Part> parts = new ArrayList<>();
    for (MultipartBody.Part part : whole.parts()) {
      RequestBody swapped = swapParts(part.body(), swap);
      parts.add(
          swapped.equals(part.body()) ? part : MultipartBody.Part.create(part.headers(), swapped));
    }
    return parts.equals(whole.parts())
        ? whole
        : new MultipartBody(ByteString.encodeUtf8(whole.boundary()), whole.type(), parts);
  }

  private static void writeThrough(RequestBody body, Sink sink, Spy spy) throws IOException {
    BufferedSink spied =
        Okio.buffer(
            new ForwardingSink(sink) {
              @Override
              public void write(Buffer source, long byteCount) throws IOException {
                spy.see(source, byteCount);
                super.write(source, byteCount);
              }
            });
    body.writeTo(spied);
    if (spied.isOpen()) {
      spied.emit();
    }
  }

  /** Keeps the start of the first whole sending of a body or a part. */
  private final class Watched extends RequestBody {
    private final RequestBody part;
    private final Buffer kept = new Buffer();
    private boolean sent;

    Watched(RequestBody part) {
      this.part = part;
      unsentParts++;
    }

    RequestBody recording() {
      return RequestBody.create(kept.snapshot(), part.contentType());
    }

    @Override
    public @Nullable MediaType contentType() {
      return part.contentType();
    }

    @Override
    public long contentLength() throws IOException {
      return part.contentLength();
    }

    @Override
    public void writeTo(BufferedSink sink) throws IOException {
      if (sent) {
        part.writeTo(sink);
        return;
      }
      started = true;
      kept.clear();
      writeThrough(
          part,
          sink,
          (source, count) -> Segments.copy(source, 0, Math.min(count, room - kept.size()), kept));
      sent = true;
      room -= kept.size();
      unsentParts--;
      reportIfSent();
    }
  }
}
