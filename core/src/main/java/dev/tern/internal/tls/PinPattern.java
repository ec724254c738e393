package dev.tern.internal.tls;

import dev.tern.internal.url.Hosts;
import dev.tern.internal.url.IpLiterals;

/**
 * The hosts that a pin applies to.
 *
 * @param wildcard {@code *.} for one more label, {@code **.} for any number, or empty
 */
public record PinPattern(String wildcard, String domain) {
  /**
   * Reads a pattern as users write it.
   *
   * @throws IllegalArgumentException if no host could match, which would turn pinning off unseen
   */
  public static PinPattern parse(String text) {
    String wildcard = text.startsWith("**.") ? "**." : text.startsWith("*.") ? "*." : "";
    String rest = text.substring(wildcard.length());
    if (rest.contains("*")) {
      throw new IllegalArgumentException("Unexpected pattern: " + text);
    }
    String domain = Hosts.canonicalize(rest);
    if (domain == null
        || domain.contains("*")
        || domain.equals(".")
        || (wildcard.equals("*.") && Hosts.looksLikeAddress(domain))
        || (wildcard.equals("**.") && isPartOfAddress(domain))) {
      throw new IllegalArgumentException("Invalid pattern: " + text);
    }
    return new PinPattern(wildcard, domain);
  }

  private static boolean isPartOfAddress(String domain) {
    return Hosts.looksLikeAddress(domain) && IpLiterals.parse(domain) == null;
  }

  /** A final dot names the same host and passes the same certificate, so it must not escape. */
  public boolean matches(String host) {
    String name = HostnameCheck.withoutFinalDot(host);
    String base = HostnameCheck.withoutFinalDot(domain);
    if (name.equals(base)) {
      return !wildcard.equals("*.");
    }
    return switch (wildcard) {
      case "*." -> name.substring(name.indexOf('.') + 1).equals(base);
      case "**." -> name.endsWith("." + base);
      default -> false;
    };
  }

  @Override
  public String toString() {
    return wildcard + domain;
  }
}
