package dev.tern.internal.store;

import java.util.logging.Logger;

/** Reports trouble that costs an entry but fails no call. URLs can hold secrets, so stay out. */
public final class StoreLog {
  private StoreLog() {}

  public static void warn(String what, Exception cause) {
    Logger.getLogger("dev.tern.cache").warning(what + ": " + cause);
  }
}
