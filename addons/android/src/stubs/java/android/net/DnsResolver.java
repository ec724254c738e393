package android.net;

import org.jspecify.annotations.NullMarked;

@NullMarked
public final class DnsResolver {
  private DnsResolver() {}

  public static native DnsResolver getInstance();
}
