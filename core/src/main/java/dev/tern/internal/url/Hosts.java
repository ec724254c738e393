package dev.tern.internal.url;

import org.jspecify.annotations.Nullable;

/** Host names and addresses in their one canonical spelling. Nothing here touches DNS. */
public final class Hosts {
  // RFC 1035 §2.3.4.
  private static final int MAX_LABEL = 63;
  private static final int MAX_NAME = 253;

  private Hosts() {}

  /**
   * Returns {@code host} as a lower-case ASCII name or an IP address without brackets, or null if
   * it is neither. An IPv6 address may come with or without brackets.
   */
  public static @Nullable String canonicalize(String host) {
    if (endOfPlainName(host, 0) == host.length()) {
      return host;
    }
    if (host.indexOf(':') >= 0) {
      byte[] address = IpLiterals.parse(host);
      return address == null ? null : IpLiterals.format(address);
    }
    String name = Idna.toAscii(host);
    return name != null && isUsableName(name) ? name : null;
  }

  /** Returns a canonical host as it stands in a URL or a {@code Host} header. */
  public static String bracketed(String host) {
    return host.indexOf(':') < 0 ? host : '[' + host + ']';
  }

  /**
   * Whether a canonical host is, or might be taken for, an IP address. This includes short forms
   * such as {@code 127.1}, which resolvers accept. Such a host has no parent domain and no SNI.
   */
  public static boolean looksLikeAddress(String host) {
    if (host.indexOf(':') >= 0) {
      return true;
    }
    for (int i = 0; i < host.length(); i++) {
      char c = host.charAt(i);
      if (c != '.' && (c < '0' || c > '9')) {
        return false;
      }
    }
    return !host.isEmpty();
  }

  /**
   * Returns where a run of lower-case letters, digits, hyphens and dots ends, if that run is a
   * canonical name as it stands, and otherwise -1.
   */
  static int endOfPlainName(String text, int start) {
    int labelStart = start;
    int i = start;
    for (; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '.') {
        if (i == labelStart) {
          return -1;
        }
        labelStart = i + 1;
      } else if ((c < 'a' || c > 'z') && (c < '0' || c > '9') && c != '-') {
        break;
      } else if (i - labelStart >= MAX_LABEL) {
        return -1;
      }
    }
    return i == start || i - start > MAX_NAME ? -1 : i;
  }

  private static boolean isUsableName(String name) {
    int label = 0;
    for (int i = 0; i < name.length(); i++) {
      char c = name.charAt(i);
      if (c <= ' ' || c >= 0x7F || "#%/:?@[\\]".indexOf(c) >= 0 || (c == '.' && label == 0)) {
        return false;
      }
      label = c == '.' ? 0 : label + 1;
      if (label > MAX_LABEL) {
        return false;
      }
    }
    return !name.isEmpty() && name.length() <= MAX_NAME;
  }
}
