package okhttp3.internal;

import dev.tern.internal.platform.Product;

/** Where OkHttp 3 keeps the default {@code User-Agent}. */
public final class Version {
  private Version() {}

  public static String userAgent() {
    return Product.USER_AGENT;
  }
}
