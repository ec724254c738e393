package okhttp3;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.tern.internal.body.BodyReader;
import dev.tern.internal.body.EncodedText;
import dev.tern.internal.body.WholeBody;
import dev.tern.internal.text.ByteOrderMark;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import okio.Buffer;
import okio.BufferedSource;
import okio.ByteString;
import org.jspecify.annotations.Nullable;

/**
 * The content of a response: a stream that can be read once and <b>must be closed</b>. {@link
 * #bytes}, {@link #byteString} and {@link #string} read it all into memory and close it.
 */
public abstract class ResponseBody implements Closeable {
  /** No bytes and no media type. */
  public static final ResponseBody EMPTY = create(ByteString.EMPTY, null);

  private @Nullable Reader reader;

  public ResponseBody() {}

  public abstract @Nullable MediaType contentType();

  /** Returns the number of bytes in the body, or -1 if that is unknown. */
  public abstract long contentLength();

  public abstract BufferedSource source();

  public InputStream byteStream() {
    return source().inputStream();
  }

  public byte[] bytes() throws IOException {
    long declared = bufferableLength();
    try (BufferedSource source = source()) {
      byte[] bytes = WholeBody.load(source, declared).readByteArray();
      checkLength(declared, bytes.length);
      return bytes;
    }
  }

  public ByteString byteString() throws IOException {
    long declared = bufferableLength();
    try (BufferedSource source = source()) {
      ByteString bytes = WholeBody.load(source, declared).readByteString();
      checkLength(declared, bytes.size());
      return bytes;
    }
  }

  /** Decodes the body as its byte-order mark says, else as its media type says, else as UTF-8. */
  public String string() throws IOException {
    try (BufferedSource source = source()) {
      Charset charset = ByteOrderMark.consume(source, declaredCharset());
      return WholeBody.load(source, contentLength()).readString(charset);
    }
  }

  /** Returns the one reader of this body, which decodes as {@link #string} does. */
  @SuppressWarnings("ReferenceEquality")
  public Reader charStream() {
    // Everyone shares EMPTY, so one caller's close() must not reach the next.
    if (reader == null || this == EMPTY) {
      Reader fresh = new BodyReader(source(), declaredCharset());
      reader = fresh;
      return fresh;
    }
    return reader;
  }

  @Override
  public void close() {
    try {
      source().close();
    } catch (IOException ignored) {
      // The caller wants no more of the body, so a failure to discard it harms nobody.
    }
  }

  private Charset declaredCharset() {
    MediaType type = contentType();
    Charset charset = type == null ? null : type.charset();
    return charset != null ? charset : UTF_8;
  }

  private long bufferableLength() throws IOException {
    long length = contentLength();
    if (length > Integer.MAX_VALUE) {
      throw new IOException("Cannot buffer entire body for content length: " + length);
    }
    return length;
  }

  private static void checkLength(long declared, int actual) throws IOException {
    if (declared != -1 && declared != actual) {
      throw new IOException(
          "Content-Length (" + declared + ") and stream length (" + actual + ") disagree");
    }
  }

  /** Encodes text in the type's charset. A type without one gains {@code charset=utf-8}. */
  public static ResponseBody create(String content, @Nullable MediaType contentType) {
    EncodedText text = new EncodedText(content, contentType);
    return create(text.bytes, text.type);
  }

  public static ResponseBody create(byte[] content, @Nullable MediaType contentType) {
    return create(new Buffer().write(content), contentType, content.length);
  }

  public static ResponseBody create(ByteString content, @Nullable MediaType contentType) {
    return create(
        new Buffer().write(requireNonNull(content, "content")), contentType, content.size());
  }

  /** Returns a body that streams {@code content}. The length is -1 if unknown. */
  public static ResponseBody create(
      BufferedSource content, @Nullable MediaType contentType, long contentLength) {
    return new SourceBody(requireNonNull(content, "content"), contentType, contentLength);
  }

  public static ResponseBody create(@Nullable MediaType contentType, String content) {
    return create(content, contentType);
  }

  public static ResponseBody create(@Nullable MediaType contentType, byte[] content) {
    return create(content, contentType);
  }

  public static ResponseBody create(@Nullable MediaType contentType, ByteString content) {
    return create(content, contentType);
  }

  public static ResponseBody create(
      @Nullable MediaType contentType, long contentLength, BufferedSource content) {
    return create(content, contentType, contentLength);
  }

  private static final class SourceBody extends ResponseBody {
    private final BufferedSource source;
    private final @Nullable MediaType type;
    private final long length;

    SourceBody(BufferedSource source, @Nullable MediaType type, long length) {
      this.source = source;
      this.type = type;
      this.length = length;
    }

    @Override
    public @Nullable MediaType contentType() {
      return type;
    }

    @Override
    public long contentLength() {
      return length;
    }

    @Override
    public BufferedSource source() {
      return source;
    }
  }
}
