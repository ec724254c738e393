package okhttp3;

import static java.util.Objects.requireNonNull;

import dev.tern.internal.url.Hosts;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.util.Objects;
import okio.ByteString;
import org.jspecify.annotations.Nullable;

/** One way to an {@link Address}: a proxy or none, and the socket address of the first hop. */
public final class Route {
  private final Address address;
  private final Proxy proxy;
  private final InetSocketAddress socketAddress;
  private final @Nullable ByteString echConfigList;

  public Route(Address address, Proxy proxy, InetSocketAddress socketAddress) {
    this(address, proxy, socketAddress, null);
  }

  public Route(
      Address address,
      Proxy proxy,
      InetSocketAddress socketAddress,
      @Nullable ByteString echConfigList) {
    this.address = requireNonNull(address, "address");
    this.proxy = requireNonNull(proxy, "proxy");
    this.socketAddress = requireNonNull(socketAddress, "socketAddress");
    this.echConfigList = echConfigList;
  }

  public Address address() {
    return address;
  }

  /** Returns the proxy, which is {@link Proxy#NO_PROXY} on a direct route. */
  public Proxy proxy() {
    return proxy;
  }

  /** Returns the server's or HTTP proxy's address; behind SOCKS, the origin's, unresolved. */
  public InetSocketAddress socketAddress() {
    return socketAddress;
  }

  /** Returns the Encrypted Client Hello configuration. Routes that Tern makes have none. */
  public @Nullable ByteString echConfigList() {
    return echConfigList;
  }

  /** Whether an HTTP proxy must be asked for a tunnel, because it could not read the requests. */
  public boolean requiresTunnel() {
    return proxy.type() == Proxy.Type.HTTP
        && (address.url().isHttps() || address.protocols().contains(Protocol.H2_PRIOR_KNOWLEDGE));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Route that
        && socketAddress.equals(that.socketAddress)
        && proxy.equals(that.proxy)
        && address.equals(that.address)
        && Objects.equals(echConfigList, that.echConfigList);
  }

  @Override
  public int hashCode() {
    return Objects.hash(address, proxy, socketAddress, echConfigList);
  }

  /** Returns the origin and, if it differs, the first hop: {@code example.com at 192.0.2.1:443}. */
  @Override
  public String toString() {
    HttpUrl url = address.url();
    InetAddress ip = socketAddress.getAddress();
    String origin = Hosts.bracketed(url.host());
    String hopHost = ip == null ? null : Hosts.canonicalize(ip.getHostAddress());
    String hop = hopHost == null ? "<unresolved>" : Hosts.bracketed(hopHost);
    if (hop.equals(origin)) {
      return origin + ":" + url.port();
    }
    String originPort = url.port() == socketAddress.getPort() ? "" : ":" + url.port();
    String link = proxy.type() == Proxy.Type.DIRECT ? " at " : " via proxy ";
    return origin + originPort + link + hop + ":" + socketAddress.getPort();
  }
}
