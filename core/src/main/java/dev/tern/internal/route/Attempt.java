package dev.tern.internal.route;

import dev.tern.internal.io.ChannelSocket;
import dev.tern.internal.io.Dial;
import dev.tern.internal.platform.Platform;
import dev.tern.internal.tls.SpecFallback;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.SocketException;
import javax.net.SocketFactory;
import okhttp3.Dns;
import okhttp3.Route;
import org.jspecify.annotations.Nullable;

/**
 * One route, and what earlier tries of it have taught: the TLS spec and the proxy's credentials.
 */
final class Attempt {
  final Route route;
  @Nullable SpecFallback specs;
  @Nullable Tunnel tunnel;

  /** Whether the call has already lost an exchange on this route. */
  boolean lastResort;

  /** When the latest try began, by {@code Alarm.now()}. */
  long startedAt;

  Attempt(Route route) {
    this.route = route;
  }

  /** Whether the first hop is a SOCKS server. */
  boolean usesSocks() {
    return route.proxy().type() == Proxy.Type.SOCKS && unixPath() == null;
  }

  private @Nullable String unixPath() {
    return route.proxy() instanceof ProxyDetails details ? details.unixPath : null;
  }

  @SuppressWarnings("ReferenceEquality")
  Dial newDial() throws IOException {
    if (unixPath() != null) {
      return new Dial(ChannelSocket.unix(Platform.openUnixChannel()));
    }
    SocketFactory factory = route.address().socketFactory();
    // Android's TLS needs a socket of the platform's own.
    if (factory != SocketFactory.getDefault() || Platform.IS_ANDROID) {
      Socket socket = factory.createSocket();
      try {
        // This also makes the descriptor. Closing a socket that has none yet can miss a connect.
        socket.setSoTimeout(0);
      } catch (SocketException | UnsupportedOperationException notYet) {
        // Some factories' sockets take options only once they are connected.
      }
      return new Dial(socket);
    }
    return new Dial(ChannelSocket.tcp());
  }

  /** Returns where the socket connects to. */
  SocketAddress firstHop(Caller caller) throws IOException {
    String path = unixPath();
    if (path != null) {
      return Platform.unixAddress(path);
    }
    if (!usesSocks()) {
      return route.socketAddress();
    }
    InetSocketAddress server = (InetSocketAddress) route.proxy().address();
    if (!server.isUnresolved()) {
      return server;
    }
    String host = server.getHostString();
    InetAddress ip = Resolver.literal(host);
    if (ip == null) {
      ip = new Resolver().resolve(Dns.SYSTEM, host, server.getPort(), caller).get(0);
    }
    return new InetSocketAddress(ip, server.getPort());
  }

  void connect(Dial dial, SocketAddress hop, int timeoutMillis) throws IOException {
    try {
      dial.connect(hop, timeoutMillis);
    } catch (SocketException e) {
      if (!(e instanceof ConnectException) && unixPath() == null) {
        throw e;
      }
      IOException failure = new ConnectException("Failed to connect to " + hop);
      failure.initCause(e);
      throw failure;
    }
    try {
      // Output is buffered here, so Nagle's algorithm could only delay it.
      if (unixPath() == null) {
        dial.socket().setTcpNoDelay(true);
      }
    } catch (SocketException | UnsupportedOperationException notTcp) {
      // A factory's socket need not have this option.
    }
  }
}
