package dev.tern.internal.tls;

/**
 * Compares cipher suites' names, which providers begin with either {@code SSL_} or {@code TLS_}.
 */
public final class SuiteNames {
  private SuiteNames() {}

  /** Returns a spelling that is the same for all names of one suite. */
  public static String key(String name) {
    return name.startsWith("SSL_") ? "TLS_" + name.substring(4) : name;
  }
}
