package okhttp3.dnsoverhttps;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import okhttp3.Dns;

/** Knows the addresses of one host, the resolver itself. */
public final class BootstrapDns implements Dns {
  private final String host;
  private final List<InetAddress> addresses;

  public BootstrapDns(String host, List<? extends InetAddress> addresses) {
    this.host = host;
    this.addresses = List.copyOf(addresses);
  }

  @Override
  public List<InetAddress> lookup(String hostname) throws UnknownHostException {
    if (hostname.equals(host)) {
      return addresses;
    }
    throw new UnknownHostException("BootstrapDns called for " + hostname + " instead of " + host);
  }
}
