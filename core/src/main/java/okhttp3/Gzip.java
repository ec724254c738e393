package okhttp3;

import dev.tern.internal.io.GzipDecoder;
import okio.BufferedSource;
import okio.Source;

/** The {@code gzip} content coding (RFC 1952), for a {@link CompressionInterceptor}. */
public final class Gzip implements CompressionInterceptor.DecompressionAlgorithm {
  public static final Gzip INSTANCE = new Gzip();

  private Gzip() {}

  @Override
  public String getEncoding() {
    return "gzip";
  }

  @Override
  public Source decompress(BufferedSource compressedSource) {
    return new GzipDecoder(compressedSource.inputStream(), compressedSource.timeout());
  }
}
