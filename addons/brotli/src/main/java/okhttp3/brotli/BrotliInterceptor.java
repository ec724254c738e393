package okhttp3.brotli;

import okhttp3.CompressionInterceptor;
import okhttp3.Gzip;

/** An application interceptor that asks for {@code br, gzip}, and decodes either. */
public final class BrotliInterceptor extends CompressionInterceptor {
  public static final BrotliInterceptor INSTANCE = new BrotliInterceptor();

  private BrotliInterceptor() {
    super(Brotli.INSTANCE, Gzip.INSTANCE);
  }
}
