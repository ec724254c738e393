package dev.tern.internal.body;

import dev.tern.internal.io.ByteSource;
import dev.tern.internal.text.ByteOrderMark;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import okhttp3.MediaType;
import okhttp3.ResponseBody;
import okio.BufferedSource;
import okio.Okio;
import okio.Source;
import org.jspecify.annotations.Nullable;

/** A body from the engine. Until someone asks for its {@link #source}, reads skip the segments. */
public final class StreamedBody extends ResponseBody {
  /** A peer's Content-Length alone never makes us allocate more than this. */
  private static final int LARGEST_FIRST_ARRAY = 256 * 1024;

  /**
   * Smaller reads go through the buffer, so that {@code available()} seldom says 0 in mid-body. JDK
   * 17's {@code GZIPInputStream} takes that for the end.
   */
  private static final int SMALLEST_DIRECT_READ = 4096;

  private final ByteSource bytes;
  private final @Nullable String type;
  private final long length;
  private @Nullable BufferedSource buffered;
  private boolean closed;

  public StreamedBody(ByteSource bytes, @Nullable String type, long length) {
    this.bytes = bytes;
    this.type = type;
    this.length = length;
  }

  @Override
  public @Nullable MediaType contentType() {
    return type == null ? null : MediaType.parse(type);
  }

  @Override
  public long contentLength() {
    return length;
  }

  @Override
  public BufferedSource source() {
    BufferedSource source = buffered;
    if (source == null) {
      source = Okio.buffer((Source) bytes);
      buffered = source;
      if (closed) {
        super.close();
      }
    }
    return source;
  }

  @Override
  public byte[] bytes() throws IOException {
    if (buffered != null || closed || length < 0 || isTooLong()) {
      return super.bytes();
    }
    try {
      byte[] all = new byte[(int) Math.min(length, LARGEST_FIRST_ARRAY)];
      int size = 0;
      while (size < length) {
        if (size == all.length) {
          all = Arrays.copyOf(all, sizeAfter(size));
        }
        int count = bytes.read(all, size, all.length - size);
        if (count < 0) {
          throw new IOException(
              "Content-Length (" + length + ") and stream length (" + size + ") disagree");
        }
        size += count;
      }
      // On HTTP/2 the end of the stream may still bring a failure.
      if (bytes.read() >= 0) {
        throw new IOException("The body is longer than its Content-Length of " + length);
      }
      return all;
    } finally {
      close();
    }
  }

  private boolean isTooLong() {
    return length > LARGEST_FIRST_ARRAY && length > WholeBody.MAX_SIZE;
  }

  /** Grows at most eightfold, and so that the array before the last is small beside it. */
  private int sizeAfter(int size) {
    long next = length;
    while (next > size * 8L) {
      next = (next + 7) / 8;
    }
    return (int) next;
  }

  @Override
  public String string() throws IOException {
    if (buffered != null || length <= 0 || length > LARGEST_FIRST_ARRAY) {
      return super.string();
    }
    byte[] all = bytes();
    MediaType parsed = contentType();
    if (ByteOrderMark.mayStartWith(all[0])) {
      return create(all, parsed).string();
    }
    Charset declared = parsed == null ? null : parsed.charset();
    return new String(all, declared != null ? declared : StandardCharsets.UTF_8);
  }

  @Override
  public InputStream byteStream() {
    return new InputStream() {
      @Override
      public int read() throws IOException {
        checkOpen();
        BufferedSource source = source();
        return source.exhausted() ? -1 : source.readByte() & 0xFF;
      }

      @Override
      public int read(byte[] target, int offset, int count) throws IOException {
        checkOpen();
        if ((offset | count) < 0 || count > target.length - offset) {
          throw new ArrayIndexOutOfBoundsException(offset + "+" + count + " of " + target.length);
        }
        if (count == 0) {
          return 0;
        }
        return count < SMALLEST_DIRECT_READ || available() > 0
            ? source().read(target, offset, count)
            : bytes.read(target, offset, count);
      }

      @Override
      public int available() throws IOException {
        checkOpen();
        return buffered == null
            ? 0
            : (int) Math.min(buffered.getBuffer().size(), Integer.MAX_VALUE);
      }

      @Override
      public void close() {
        StreamedBody.this.close();
      }
    };
  }

  private void checkOpen() throws IOException {
    if (closed || (buffered != null && !buffered.isOpen())) {
      throw new IOException("closed");
    }
  }

  @Override
  public void close() {
    closed = true;
    try {
      (buffered != null ? buffered : bytes).close();
    } catch (IOException ignored) {
      // The caller wants no more of the body.
    }
  }
}
