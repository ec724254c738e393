package dev.tern.internal.route;

import dev.tern.internal.platform.Platform;
import dev.tern.internal.url.Hosts;
import java.io.IOException;
import java.net.UnknownServiceException;
import okhttp3.Address;
import okhttp3.ConnectionSpec;
import okhttp3.HttpUrl;
import okhttp3.Protocol;
import org.jspecify.annotations.Nullable;

/** An origin and the way to reach it. Calls with equal destinations may share a connection. */
public final class Destination {
  public final String host;
  public final int port;
  public final boolean https;
  public final DialSettings settings;
  private final DialSettings.Identity identity;

  public Destination(HttpUrl url, DialSettings settings) {
    this.host = url.host();
    this.port = url.port();
    this.https = url.isHttps();
    this.settings = settings;
    this.identity = settings.identity(https);
  }

  /** Whether a new connection might turn out to carry many calls at once. */
  public boolean mayMultiplex() {
    return settings.protocols.contains(https ? Protocol.HTTP_2 : Protocol.H2_PRIOR_KNOWLEDGE);
  }

  public boolean differsOnlyInHost(Destination other) {
    return port == other.port && identity.matches(other.identity);
  }

  /**
   * Returns this in the API's form, which sets up TLS if it is needed.
   *
   * @throws IllegalStateException if TLS cannot be set up
   */
  public Address toAddress() {
    Address last = settings.lastAddress;
    if (last == null
        || last.url().isHttps() != https
        || last.url().port() != port
        || !last.url().host().equals(host)) {
      last = newAddress();
      settings.lastAddress = last;
    }
    return last;
  }

  private Address newAddress() {
    if (https && !settings.allowsTls()) {
      throw new IllegalStateException("CLEARTEXT-only client");
    }
    return new Address(
        host,
        port,
        settings.dns,
        settings.socketFactory,
        https ? settings.trust.socketFactory() : null,
        https ? settings.hostnameVerifier : null,
        https ? settings.pinner : null,
        settings.proxyAuthenticator,
        settings.proxy,
        settings.protocols,
        settings.specs,
        settings.proxySelector);
  }

  /** Throws unless the client's and the platform's policy allow a connection. */
  void checkPermitted() throws IOException {
    if (https) {
      if (settings.protocols.contains(Protocol.H2_PRIOR_KNOWLEDGE)) {
        throw new UnknownServiceException("H2_PRIOR_KNOWLEDGE cannot be used with HTTPS");
      }

    } else if (!settings.specs.contains(ConnectionSpec.CLEARTEXT)) {
      throw new UnknownServiceException("CLEARTEXT communication not enabled for client");
    } else if (!Platform.permitsCleartext(host)) {
      throw new UnknownServiceException(
          "CLEARTEXT communication to " + host + " not permitted by network security policy");
    }
  }

  /** Returns {@link #toAddress}, or throws what a call should fail with. */
  Address dialAddress() throws IOException {
    if (https && !settings.allowsTls()) {
      throw new UnknownServiceException("TLS communication not enabled for client");
    }
    try {
      return toAddress();
    } catch (IllegalStateException e) {
      throw new IOException("Cannot start TLS with " + this + ": " + e.getMessage(), e);
    }
  }

  /** Whether two URLs have one scheme, host and port. */
  public static boolean sameOrigin(HttpUrl a, HttpUrl b) {
    return a.host().equals(b.host()) && a.port() == b.port() && a.isHttps() == b.isHttps();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Destination that && host.equals(that.host) && differsOnlyInHost(that);
  }

  @Override
  public int hashCode() {
    return (host.hashCode() * 31 + port) * 31 + identity.hash;
  }

  /** Returns the host and port. */
  @Override
  public String toString() {
    return Hosts.bracketed(host) + ":" + port;
  }
}
