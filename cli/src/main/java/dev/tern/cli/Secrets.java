package dev.tern.cli;

import dev.tern.internal.text.HeaderRules;
import java.util.regex.Pattern;

/** What traces and recordings leave out, since they get pasted into bug reports. */
final class Secrets {
  /** A command cannot say which of its headers are secret, so their names must tell. */
  private static final Pattern NAME =
      Pattern.compile("(?i)(api|access|subscription)[-_]?key|token(?!s)|secret|password");

  private Secrets() {}

  static boolean isNamedLikeOne(String header) {
    return NAME.matcher(header).find();
  }

  /** Returns a header's value for a trace, which keeps a scheme or a cookie's name and no more. */
  static String masked(String name, String value) {
    if (!HeaderRules.isSecret(name)) {
      return isNamedLikeOne(name) ? "***" : value.replaceAll("(^|:)//[^/?#\\s]*@", "$1//***@");
    }
    if (name.equalsIgnoreCase("Cookie")) {
      return value.replaceAll("(?s)(^|;)([^=;]*=)?[^;]*", "$1$2***");
    }
    return value.replaceFirst(
        name.equalsIgnoreCase("Set-Cookie") ? "^([^=;]*=)?[^;]*" : "(?s)^([A-Za-z]+ )?.*", "$1***");
  }
}
