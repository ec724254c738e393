package dev.tern.internal.io;

import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Reports what no caller can be told, under the logger name that applications configure. */
public final class Log {
  private Log() {}

  public static void warn(String message, @Nullable Throwable cause) {
    Logger.getLogger("okhttp3.OkHttpClient").log(Level.WARNING, message, cause);
  }

  public static void info(String message, @Nullable Throwable cause) {
    Logger.getLogger("okhttp3.OkHttpClient").log(Level.INFO, message, cause);
  }
}
