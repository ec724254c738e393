package okhttp3.zstd;

import okhttp3.CompressionInterceptor;
import okio.BufferedSource;
import okio.Source;

/** The {@code zstd} content coding (RFC 8878), for a {@link CompressionInterceptor}. */
public final class Zstd implements CompressionInterceptor.DecompressionAlgorithm {
  public static final Zstd INSTANCE = new Zstd();

  private Zstd() {}

  @Override
  public String getEncoding() {
    return "zstd";
  }

  @Override
  public Source decompress(BufferedSource compressedSource) {
    return new ZstdSource(compressedSource);
  }
}
