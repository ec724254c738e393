package okhttp3;

import static java.util.Objects.requireNonNull;

import dev.tern.internal.body.ByteArrayBody;
import dev.tern.internal.body.ByteStringBody;
import dev.tern.internal.body.EncodedText;
import dev.tern.internal.body.FileBody;
import dev.tern.internal.body.FileDescriptorBody;
import java.io.File;
import java.io.FileDescriptor;
import java.io.IOException;
import okio.BufferedSink;
import okio.ByteString;
import okio.HashingSink;
import okio.Okio;
import org.jspecify.annotations.Nullable;

/**
 * The content of a request. Subclass it to stream. Each {@code create} method takes its media type
 * either first or after the content.
 */
public abstract class RequestBody {
  /** No bytes and no media type. */
  public static final RequestBody EMPTY =
      new RequestBody() {
        @Override
        public @Nullable MediaType contentType() {
          return null;
        }

        @Override
        public long contentLength() {
          return 0;
        }

        @Override
        public void writeTo(BufferedSink sink) {}
      };

  public RequestBody() {}

  /** Returns the value of the {@code Content-Type} header, or null for none. */
  public abstract @Nullable MediaType contentType();

  /** Returns how many bytes {@link #writeTo} writes, or -1 if that is unknown. */
  public long contentLength() throws IOException {
    return -1;
  }

  /** Writes the content. It may be called again, as after a redirect, unless this is one-shot. */
  public abstract void writeTo(BufferedSink sink) throws IOException;

  /**
   * Whether the sink stays in use after {@link #writeTo} returns, while the response is read. The
   * body then closes the sink itself. This needs HTTP/2.
   */
  public boolean isDuplex() {
    return false;
  }

  /** Whether {@link #writeTo} can be called only once. */
  public boolean isOneShot() {
    return false;
  }

  /** Returns the SHA-256 hash of the content, which it gets from {@link #writeTo}. */
  public ByteString sha256() throws IOException {
    HashingSink digest = HashingSink.sha256(Okio.blackhole());
    try (BufferedSink sink = Okio.buffer(digest)) {
      writeTo(sink);
    }
    return digest.hash();
  }

  /**
   * The engine makes a body only from another. A shrinker can thus tell that an app which makes
   * none sends none, and removes the code for uploads.
   */
  RequestBody withKeptContent(ByteString content) {
    return create(content, contentType());
  }

  /** Encodes text in the type's charset. A type without one gains {@code charset=utf-8}. */
  public static RequestBody create(String content, @Nullable MediaType contentType) {
    EncodedText text = new EncodedText(content, contentType);
    return create(text.bytes, text.type);
  }

  public static RequestBody create(ByteString content, @Nullable MediaType contentType) {
    return new ByteStringBody(contentType, requireNonNull(content, "content"));
  }

  /** Streams a file, each time that the body is sent. */
  public static RequestBody create(File file, @Nullable MediaType contentType) {
    return new FileBody(contentType, requireNonNull(file, "file"));
  }

  /** Streams the rest of an open file once, and closes it. */
  public static RequestBody create(FileDescriptor descriptor, @Nullable MediaType contentType) {
    return new FileDescriptorBody(contentType, requireNonNull(descriptor, "descriptor"));
  }

  public static RequestBody create(byte[] content) {
    return create(content, null);
  }

  public static RequestBody create(byte[] content, @Nullable MediaType contentType) {
    return create(content, contentType, 0);
  }

  /** Accepts only the offset 0, since the count is the array's whole length. */
  public static RequestBody create(byte[] content, @Nullable MediaType contentType, int offset) {
    return create(content, contentType, offset, content.length);
  }

  /** Sends a range of an array, which is not copied. */
  public static RequestBody create(
      byte[] content, @Nullable MediaType contentType, int offset, int byteCount) {
    if (offset < 0 || byteCount < 0 || byteCount > content.length - offset) {
      throw new ArrayIndexOutOfBoundsException(
          "length=" + content.length + ", offset=" + offset + ", count=" + byteCount);
    }
    return new ByteArrayBody(contentType, content, offset, byteCount);
  }

  public static RequestBody create(@Nullable MediaType contentType, String content) {
    return create(content, contentType);
  }

  public static RequestBody create(@Nullable MediaType contentType, ByteString content) {
    return create(content, contentType);
  }

  public static RequestBody create(@Nullable MediaType contentType, File file) {
    return create(file, contentType);
  }

  public static RequestBody create(@Nullable MediaType contentType, byte[] content) {
    return create(content, contentType);
  }

  public static RequestBody create(@Nullable MediaType contentType, byte[] content, int offset) {
    return create(content, contentType, offset);
  }

  public static RequestBody create(
      @Nullable MediaType contentType, byte[] content, int offset, int byteCount) {
    return create(content, contentType, offset, byteCount);
  }
}
