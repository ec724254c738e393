package dev.tern.internal.body;

import java.io.IOException;
import okhttp3.MediaType;
import okhttp3.RequestBody;
import okio.Buffer;
import okio.BufferedSink;
import okio.ForwardingSink;
import okio.GzipSink;
import okio.Okio;
import okio.Sink;
import org.jspecify.annotations.Nullable;

/** Another body, compressed as it is written. */
public final class GzipBody extends RequestBody {
  private final RequestBody plain;

  public GzipBody(RequestBody plain) {
    this.plain = plain;
  }

  @Override
  public @Nullable MediaType contentType() {
    return plain.contentType();
  }

  @Override
  public boolean isOneShot() {
    return plain.isOneShot();
  }

  @Override
  public void writeTo(BufferedSink sink) throws IOException {
    Outlet outlet = new Outlet(sink);
    try (BufferedSink compressor = Okio.buffer(new GzipSink(outlet))) {
      try {
        plain.writeTo(compressor);
      } catch (Throwable e) { // Kotlin throws checked exceptions that it does not declare.
        outlet.abandoned = true;
        throw e;
      }
    }
  }

  /**
   * Closing the compressor frees its native memory, but also writes a valid ending. After a failure
   * that must not go out, or the server would take half a body for a whole one.
   */
  private static final class Outlet extends ForwardingSink {
    boolean abandoned;

    Outlet(Sink sink) {
      super(sink);
    }

    @Override
    public void write(Buffer source, long byteCount) throws IOException {
      if (abandoned) {
        source.skip(byteCount);
      } else {
        super.write(source, byteCount);
      }
    }

    @Override
    public void close() {}
  }
}
