package okhttp3.logging;

import java.util.logging.Logger;

/** Logs under the name that applications have already configured for OkHttp. */
final class PlatformLogger implements HttpLoggingInterceptor.Logger {
  @Override
  public void log(String message) {
    Logger.getLogger("okhttp3.OkHttpClient").info(message);
  }
}
