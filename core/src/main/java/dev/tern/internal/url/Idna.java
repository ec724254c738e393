package dev.tern.internal.url;

import java.net.IDN;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** International host names. */
final class Idna {
  private Idna() {}

  static @Nullable String toAscii(String name) {
    try {
      return IDN.toASCII(name).toLowerCase(Locale.ROOT);
    } catch (IllegalArgumentException e) {
      return null;
    }
  }
}
