package dev.tern.internal.body;

import java.io.IOException;
import java.io.OutputStream;
import okhttp3.MediaType;
import okio.BufferedSink;
import okio.ByteString;
import org.jspecify.annotations.Nullable;

/** Immutable bytes. */
public final class ByteStringBody extends TypedBody implements DirectBody {
  private final ByteString bytes;

  public ByteStringBody(@Nullable MediaType type, ByteString bytes) {
    super(type);
    this.bytes = bytes;
  }

  @Override
  public long contentLength() {
    return bytes.size();
  }

  @Override
  public void writeTo(BufferedSink sink) throws IOException {
    sink.write(bytes);
  }

  @Override
  public void writeDirectly(OutputStream wire) throws IOException {
    bytes.write(wire);
  }
}
