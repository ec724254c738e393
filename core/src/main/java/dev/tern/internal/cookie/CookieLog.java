package dev.tern.internal.cookie;

import java.util.logging.Logger;

/** Reports trouble that fails no call. Cookies' values are secrets, so they stay out. */
public final class CookieLog {
  private static final String NAME = "dev.tern.cookies";

  private CookieLog() {}

  public static void warn(String message) {
    Logger.getLogger(NAME).warning(message);
  }

  /** Records what servers cause every day, and could repeat without end. */
  static void note(String message) {
    Logger.getLogger(NAME).fine(message);
  }
}
