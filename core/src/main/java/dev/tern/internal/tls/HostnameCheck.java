package dev.tern.internal.tls;

import dev.tern.internal.url.Hosts;
import dev.tern.internal.url.IpLiterals;
import java.security.cert.Certificate;
import java.security.cert.CertificateParsingException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSession;

/** Matches a host against a certificate's alternative names, never its CN (RFC 9525 §6). */
public final class HostnameCheck {
  // The kinds of GeneralName, from RFC 5280 §4.2.1.6.
  private static final int DNS_NAME = 2;
  private static final int IP_ADDRESS = 7;

  private HostnameCheck() {}

  public static boolean verify(String host, SSLSession session) {
    try {
      Certificate[] chain = session.getPeerCertificates();
      return chain.length > 0 && chain[0] instanceof X509Certificate leaf && covers(leaf, host);
    } catch (SSLPeerUnverifiedException anonymous) {
      return false;
    }
  }

  /** Returns whether {@code certificate} is for {@code host}. */
  public static boolean covers(X509Certificate certificate, String host) {
    String wanted = withoutFinalDot(host);
    if (Hosts.looksLikeAddress(wanted)) {
      byte[] address = IpLiterals.parse(host);
      for (String name : names(certificate, IP_ADDRESS)) {
        if (address != null && Arrays.equals(address, IpLiterals.parse(name))) {
          return true;
        }
      }
      return false;
    }
    if (!isPlainName(wanted)) {
      return false;
    }
    int firstDot = wanted.indexOf('.');
    String wildcard = firstDot < 0 ? wanted : "*" + wanted.substring(firstDot);
    for (String entry : names(certificate, DNS_NAME)) {
      String name = withoutFinalDot(entry);
      if (isAscii(name) && (name.equalsIgnoreCase(wanted) || name.equalsIgnoreCase(wildcard))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isPlainName(String name) {
    return isAscii(name) && !name.contains("*") && !("." + name + ".").contains("..");
  }

  /** Unicode's case rules would make the Kelvin sign equal to k. */
  private static boolean isAscii(String name) {
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) > 0x7f) {
        return false;
      }
    }
    return true;
  }

  /** Returns the addresses and then the names that {@code certificate} is for. */
  public static List<String> names(X509Certificate certificate) {
    List<String> all = names(certificate, IP_ADDRESS);
    all.addAll(names(certificate, DNS_NAME));
    return all;
  }

  private static List<String> names(X509Certificate certificate, int kind) {
    List<String> found = new ArrayList<>();
    Collection<List<?>> entries;
    try {
      entries = certificate.getSubjectAlternativeNames();
    } catch (CertificateParsingException damaged) {
      return found;
    }
    if (entries != null) {
      for (List<?> entry : entries) {
        if (entry.size() > 1 && entry.get(0).equals(kind) && entry.get(1) instanceof String name) {
          found.add(name);
        }
      }
    }
    return found;
  }

  /** Returns {@code name} without the dot that makes it absolute. */
  static String withoutFinalDot(String name) {
    return name.endsWith(".") ? name.substring(0, name.length() - 1) : name;
  }

  /**
   * Returns {@code host} as a URL spells it.
   *
   * @throws IllegalArgumentException if no URL can have that host
   */
  public static String canonical(String host) {
    String canonical = Hosts.canonicalize(host);
    if (canonical == null) {
      throw new IllegalArgumentException("expected a host name or an IP address, got " + host);
    }
    return canonical;
  }
}
