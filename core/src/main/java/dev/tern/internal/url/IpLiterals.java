package dev.tern.internal.url;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads and writes IP addresses as text (RFC 3986 §3.2.2, RFC 5952), without touching DNS. */
public final class IpLiterals {
  private static final byte[] IPV4_MAPPED_PREFIX = {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -1, -1};

  private IpLiterals() {}

  /**
   * Returns the 4 or 16 bytes of a dotted-quad IPv4 address or an IPv6 address, with or without
   * brackets, or null for any other text. An IPv4-mapped address gives 4 bytes.
   */
  public static byte @Nullable [] parse(String host) {
    if (host.indexOf(':') < 0) {
      return parseIpv4(host);
    }
    boolean bracketed = host.startsWith("[") && host.endsWith("]");
    byte[] address = parseIpv6(bracketed ? host.substring(1, host.length() - 1) : host);
    if (address != null && Arrays.equals(Arrays.copyOf(address, 12), IPV4_MAPPED_PREFIX)) {
      return Arrays.copyOfRange(address, 12, 16);
    }
    return address;
  }

  private static byte @Nullable [] parseIpv4(String text) {
    byte[] address = new byte[4];
    int part = 0;
    int value = -1;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '.' && value >= 0 && part < 3) {
        part++;
        value = -1;
        continue;
      }
      // A digit after a leading zero is refused: some resolvers would read the part as octal.
      if (c < '0' || c > '9' || value == 0) {
        return null;
      }
      value = Math.max(value, 0) * 10 + (c - '0');
      if (value > 255) {
        return null;
      }
      address[part] = (byte) value;
    }
    return part == 3 && value >= 0 ? address : null;
  }

  private static byte @Nullable [] parseIpv6(String text) {
    int gap = text.indexOf("::");
    if (gap < 0) {
      byte[] whole = parseGroups(text, true);
      return whole != null && whole.length == 16 ? whole : null;
    }
    byte[] head = parseGroups(text.substring(0, gap), false);
    byte[] tail = parseGroups(text.substring(gap + 2), true);
    if (head == null || tail == null || head.length + tail.length > 14) {
      return null;
    }
    byte[] address = Arrays.copyOf(head, 16);
    System.arraycopy(tail, 0, address, 16 - tail.length, tail.length);
    return address;
  }

  /** Reads groups that single colons separate. The address's last 32 bits may be a dotted quad. */
  private static byte @Nullable [] parseGroups(String text, boolean endsAddress) {
    if (text.isEmpty()) {
      return new byte[0];
    }
    String[] groups = text.split(":", -1);
    byte[] quad = endsAddress ? parseIpv4(groups[groups.length - 1]) : null;
    int hexGroups = quad == null ? groups.length : groups.length - 1;
    byte[] bytes = new byte[hexGroups * 2 + (quad == null ? 0 : 4)];
    for (int g = 0; g < hexGroups; g++) {
      String group = groups[g];
      int value = group.isEmpty() || group.length() > 4 ? -1 : 0;
      for (int i = 0; i < group.length() && value >= 0; i++) {
        value = value << 4 | Escaping.hexDigit(group.charAt(i));
      }
      if (value < 0) {
        return null;
      }
      bytes[g * 2] = (byte) (value >> 8);
      bytes[g * 2 + 1] = (byte) value;
    }
    if (quad != null) {
      System.arraycopy(quad, 0, bytes, hexGroups * 2, 4);
    }
    return bytes;
  }

  /** Returns the canonical text of 4 or 16 bytes, without brackets. */
  static String format(byte[] address) {
    StringBuilder text = new StringBuilder();
    if (address.length == 4) {
      for (byte b : address) {
        text.append('.').append(b & 0xFF);
      }
      return text.substring(1);
    }
    for (int i = 0; i < 16; i += 2) {
      int group = (address[i] & 0xFF) << 8 | (address[i + 1] & 0xFF);
      text.append(':').append(Integer.toHexString(group));
    }
    text.append(':');
    // RFC 5952 §4.2: "::" replaces the first of the longest runs of two or more zero groups.
    for (String run = ":0:0:0:0:0:0:0:0:"; run.length() > 3; run = run.substring(2)) {
      int at = text.indexOf(run);
      if (at >= 0) {
        int after = at + run.length();
        return text.substring(Math.min(1, at), at)
            + "::"
            + text.substring(after, Math.max(after, text.length() - 1));
      }
    }
    return text.substring(1, text.length() - 1);
  }
}
