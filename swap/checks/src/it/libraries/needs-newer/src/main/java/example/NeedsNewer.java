package example;

import okhttp3.internal.connection.FastFallbackExchangeFinder;

public class NeedsNewer {
  public static boolean isFinder(Object value) {
    return value instanceof FastFallbackExchangeFinder;
  }
}
