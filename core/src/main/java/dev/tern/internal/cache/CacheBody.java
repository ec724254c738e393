package dev.tern.internal.cache;

import okhttp3.Headers;
import okhttp3.MediaType;
import okhttp3.ResponseBody;
import okio.BufferedSource;
import okio.Okio;
import okio.Source;
import org.jspecify.annotations.Nullable;

/** A body that comes from the cache. Its media type is parsed only if someone asks. */
final class CacheBody extends ResponseBody {
  private final BufferedSource source;
  private final Headers headers;
  private final long length;

  CacheBody(Source source, Headers headers, long length) {
    this.source = Okio.buffer(source);
    this.headers = headers;
    this.length = length;
  }

  @Override
  public @Nullable MediaType contentType() {
    String type = headers.get("Content-Type");
    return type == null ? null : MediaType.parse(type);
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
