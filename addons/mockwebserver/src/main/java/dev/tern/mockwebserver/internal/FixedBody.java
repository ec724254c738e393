package dev.tern.mockwebserver.internal;

import java.io.IOException;
import mockwebserver3.MockResponseBody;
import okio.Buffer;
import okio.BufferedSink;
import okio.ByteString;

/**
 * A body that is known in advance.
 *
 * @param bytes what HTTP/1.1 sends ahead of the trailers
 * @param content the same without chunk framing, which HTTP/2 does not have
 */
public record FixedBody(ByteString bytes, ByteString content) implements MockResponseBody {
  public static FixedBody copyOf(Buffer source) {
    ByteString bytes = source.clone().readByteString();
    return new FixedBody(bytes, bytes);
  }

  /** Empties {@code source} into chunks. */
  public static FixedBody chunked(Buffer source, int maxChunkSize) {
    if (maxChunkSize <= 0 && source.size() > 0) {
      throw new IllegalArgumentException("maxChunkSize must be positive: " + maxChunkSize);
    }
    ByteString content = source.clone().readByteString();
    Buffer framed = new Buffer();
    for (long size; (size = Math.min(maxChunkSize, source.size())) > 0; ) {
      framed.writeUtf8(Long.toHexString(size) + "\r\n").write(source, size);
      framed.writeUtf8("\r\n");
    }
    return new FixedBody(framed.writeUtf8("0\r\n").readByteString(), content);
  }

  FixedBody unframed() {
    return new FixedBody(content, content);
  }

  @Override
  public long getContentLength() {
    return bytes.size();
  }

  @Override
  public void writeTo(BufferedSink sink) throws IOException {
    sink.write(bytes);
  }
}
