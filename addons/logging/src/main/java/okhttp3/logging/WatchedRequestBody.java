package okhttp3.logging;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import okhttp3.MediaType;
import okhttp3.RequestBody;
import okio.Buffer;
import okio.BufferedSink;
import okio.ForwardingSink;
import okio.Okio;
import org.jspecify.annotations.Nullable;

/** Copies a request body as it is sent, so that the log need not have it written an extra time. */
final class WatchedRequestBody extends RequestBody {
  private final RequestBody body;
  private final Consumer<@Nullable BodyCopy> onEnd;
  private final AtomicBoolean reported = new AtomicBoolean();

  /**
   * @param onEnd called once: with the first whole sending, or with null by {@link #giveUp}
   */
  WatchedRequestBody(RequestBody body, Consumer<@Nullable BodyCopy> onEnd) {
    this.body = body;
    this.onEnd = onEnd;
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
  public void writeTo(BufferedSink sink) throws IOException {
    BodyCopy copy = new BodyCopy();
    BufferedSink watched =
        Okio.buffer(
            new ForwardingSink(sink) {
              @Override
              public void write(Buffer source, long byteCount) throws IOException {
                copy.add(source, 0, byteCount);
                super.write(source, byteCount);
              }
            });
    body.writeTo(watched);
    if (watched.isOpen()) {
      watched.emit();
    }
    report(copy);
  }

  /** Reports that the body was not sent whole, unless it was. */
  void giveUp() {
    report(null);
  }

  private void report(@Nullable BodyCopy copy) {
    if (!reported.getAndSet(true)) {
      onEnd.accept(copy);
    }
  }
}
