package dev.tern.internal.body;

import java.io.IOException;
import java.io.OutputStream;
import okhttp3.MediaType;
import okio.BufferedSink;
import org.jspecify.annotations.Nullable;

/** A range of an array, which is not copied. */
public final class ByteArrayBody extends TypedBody implements DirectBody {
  private final byte[] bytes;
  private final int offset;
  private final int length;

  public ByteArrayBody(@Nullable MediaType type, byte[] bytes, int offset, int length) {
    super(type);
    this.bytes = bytes;
    this.offset = offset;
    this.length = length;
  }

  @Override
  public long contentLength() {
    return length;
  }

  @Override
  public void writeTo(BufferedSink sink) throws IOException {
    sink.write(bytes, offset, length);
  }

  @Override
  public void writeDirectly(OutputStream wire) throws IOException {
    wire.write(bytes, offset, length);
  }
}
