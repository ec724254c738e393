package okhttp3.internal;

import dev.tern.internal.text.Tokens;
import dev.tern.internal.url.Hosts;
import org.jspecify.annotations.Nullable;

/** Host names, under OkHttp 5's name. */
public class _HostnamesCommonKt {
  _HostnamesCommonKt() {}

  /** Returns {@code host} as a URL spells it, or null if no URL can have it. */
  public static @Nullable String toCanonicalHost(String host) {
    return Hosts.canonicalize(host);
  }

  /**
   * Whether {@code host} has the look of an address, which is not to say that it is a valid one.
   */
  public static boolean canParseAsIpAddress(String host) {
    return Hosts.looksLikeAddress(host)
        && Tokens.skipAny(host, 0, "0123456789abcdefABCDEF:.") == host.length();
  }
}
