package okhttp3.brotli;

import okhttp3.CompressionInterceptor;
import okio.BufferedSource;
import okio.Source;

/** The {@code br} content coding (RFC 7932), for a {@link CompressionInterceptor}. */
public final class Brotli implements CompressionInterceptor.DecompressionAlgorithm {
  public static final Brotli INSTANCE = new Brotli();

  private Brotli() {}

  @Override
  public String getEncoding() {
    return "br";
  }

  @Override
  public Source decompress(BufferedSource compressedSource) {
    return new BrotliSource(compressedSource);
  }
}
