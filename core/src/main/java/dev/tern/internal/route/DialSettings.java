package dev.tern.internal.route;

import dev.tern.internal.io.Alarm;
import dev.tern.internal.tls.TlsTrust;
import dev.tern.internal.transport.Http1Transport;
import java.net.Proxy;
import java.net.ProxySelector;
import java.util.Arrays;
import java.util.List;
import javax.net.SocketFactory;
import javax.net.ssl.HostnameVerifier;
import okhttp3.Address;
import okhttp3.Authenticator;
import okhttp3.CertificatePinner;
import okhttp3.ConnectionSpec;
import okhttp3.Dns;
import okhttp3.Protocol;
import okhttp3.internal.tls.OkHostnameVerifier;
import org.jspecify.annotations.Nullable;

/**
 * The part of a client's configuration that decides how connections are made. Only a fresh {@link
 * #copy} is ever changed.
 */
public final class DialSettings implements Cloneable {
  public Dns dns = Dns.SYSTEM;
  public SocketFactory socketFactory = SocketFactory.getDefault();
  public @Nullable Proxy proxy;
  public ProxySelector proxySelector = Routes.NO_PROXIES;
  public Authenticator proxyAuthenticator = Authenticator.NONE;
  public List<Protocol> protocols = List.of(Protocol.HTTP_2, Protocol.HTTP_1_1);
  public List<ConnectionSpec> specs = List.of(ConnectionSpec.MODERN_TLS, ConnectionSpec.CLEARTEXT);
  public TlsTrust trust = TlsTrust.platform();
  public boolean customTrust;
  public HostnameVerifier hostnameVerifier = OkHostnameVerifier.INSTANCE;
  public CertificatePinner pinner = CertificatePinner.DEFAULT;
  public long maxAgeNanos = Alarm.NEVER;
  public boolean fastFallback = true;
  public int pingIntervalMillis;

  /** Whether cleartext also goes through a tunnel, as a WebSocket may have to (RFC 6455 §4.1). */
  public boolean alwaysTunnel;

  // These let connections share objects that each would otherwise hold while it is idle.
  final Http1Transport.Sample sample = new Http1Transport.Sample();
  volatile @Nullable Address lastAddress;

  private volatile @Nullable Identity clear;
  private volatile @Nullable Identity secure;

  /** What must be equal for two clients to share a connection. */
  static final class Identity {
    private final Object[] parts;
    final int hash;

    Identity(Object[] parts) {
      this.parts = parts;
      this.hash = Arrays.hashCode(parts);
    }

    boolean matches(Identity other) {
      return Arrays.equals(parts, other.parts);
    }
  }

  public DialSettings copy() {
    try {
      DialSettings copy = (DialSettings) clone();
      copy.lastAddress = null;
      copy.clear = null;
      copy.secure = null;
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  public boolean allowsTls() {
    for (ConnectionSpec spec : specs) {
      if (spec.isTls()) {
        return true;
      }
    }
    return false;
  }

  Identity identity(boolean https) {
    Identity identity = https ? secure : clear;
    if (identity != null) {
      return identity;
    }
    // Trust matters in the clear too, since the way to a proxy may be secured.
    identity =
        new Identity(
            new Object[] {
              https,
              dns,
              socketFactory,
              proxy,
              proxy instanceof ProxyDetails details ? details.identity() : null,
              proxySelector,
              proxyAuthenticator,
              protocols,
              specs,
              https || customTrust ? trust : null,
              hostnameVerifier,
              pinner,
              maxAgeNanos,
              alwaysTunnel
            });
    if (https) {
      secure = identity;
    } else {
      clear = identity;
    }
    return identity;
  }
}
