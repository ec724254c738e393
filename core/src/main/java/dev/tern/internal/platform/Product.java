package dev.tern.internal.platform;

/** How Tern names itself. A test holds the version to the build's. */
public final class Product {
  public static final String VERSION = "0.1.0";
  public static final String USER_AGENT = "tern/" + VERSION;

  private Product() {}
}
