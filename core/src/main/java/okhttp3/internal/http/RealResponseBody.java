package okhttp3.internal.http;

import okhttp3.MediaType;
import okhttp3.ResponseBody;
import okio.BufferedSource;
import org.jspecify.annotations.Nullable;

/** The body that interceptors make when they decode or watch another. */
public final class RealResponseBody extends ResponseBody {
  private final @Nullable MediaType type;
  private final long length;
  private final BufferedSource bytes;

  public RealResponseBody(@Nullable String contentType, long contentLength, BufferedSource source) {
    type = contentType == null ? null : MediaType.parse(contentType);
    length = contentLength;
    bytes = source;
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
    return bytes;
  }
}
