package okhttp3;

import static java.util.Objects.requireNonNull;

import java.net.Proxy;
import java.net.ProxySelector;
import java.util.Arrays;
import java.util.List;
import javax.net.SocketFactory;
import javax.net.ssl.HostnameVerifier;
import javax.net.ssl.SSLSocketFactory;
import org.jspecify.annotations.Nullable;

/** An origin with the settings for connecting to it. The TLS ones are null for cleartext. */
public final class Address {
  private final HttpUrl url;
  private final Dns dns;
  private final SocketFactory socketFactory;
  private final @Nullable SSLSocketFactory sslSocketFactory;
  private final @Nullable HostnameVerifier hostnameVerifier;
  private final @Nullable CertificatePinner certificatePinner;
  private final Authenticator proxyAuthenticator;
  private final @Nullable Proxy proxy;
  private final List<Protocol> protocols;
  private final List<ConnectionSpec> connectionSpecs;
  private final ProxySelector proxySelector;

  public Address(
      String uriHost,
      int uriPort,
      Dns dns,
      SocketFactory socketFactory,
      @Nullable SSLSocketFactory sslSocketFactory,
      @Nullable HostnameVerifier hostnameVerifier,
      @Nullable CertificatePinner certificatePinner,
      Authenticator proxyAuthenticator,
      @Nullable Proxy proxy,
      List<? extends Protocol> protocols,
      List<ConnectionSpec> connectionSpecs,
      ProxySelector proxySelector) {
    String scheme = sslSocketFactory == null ? "http" : "https";
    this.url = new HttpUrl.Builder().scheme(scheme).host(uriHost).port(uriPort).build();
    this.dns = requireNonNull(dns, "dns");
    this.socketFactory = requireNonNull(socketFactory, "socketFactory");
    this.sslSocketFactory = sslSocketFactory;
    this.hostnameVerifier = hostnameVerifier;
    this.certificatePinner = certificatePinner;
    this.proxyAuthenticator = requireNonNull(proxyAuthenticator, "proxyAuthenticator");
    this.proxy = proxy;
    this.protocols = List.copyOf(protocols);
    this.connectionSpecs = List.copyOf(connectionSpecs);
    this.proxySelector = requireNonNull(proxySelector, "proxySelector");
  }

  /** Returns the origin, with {@code /} as its path. */
  public HttpUrl url() {
    return url;
  }

  public Dns dns() {
    return dns;
  }

  public SocketFactory socketFactory() {
    return socketFactory;
  }

  public @Nullable SSLSocketFactory sslSocketFactory() {
    return sslSocketFactory;
  }

  public @Nullable HostnameVerifier hostnameVerifier() {
    return hostnameVerifier;
  }

  public @Nullable CertificatePinner certificatePinner() {
    return certificatePinner;
  }

  public Authenticator proxyAuthenticator() {
    return proxyAuthenticator;
  }

  public @Nullable Proxy proxy() {
    return proxy;
  }

  public List<Protocol> protocols() {
    return protocols;
  }

  public List<ConnectionSpec> connectionSpecs() {
    return connectionSpecs;
  }

  public ProxySelector proxySelector() {
    return proxySelector;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Address that && parts().equals(that.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  private List<@Nullable Object> parts() {
    return Arrays.asList(
        url,
        dns,
        sslSocketFactory,
        hostnameVerifier,
        certificatePinner,
        proxyAuthenticator,
        proxy,
        protocols,
        connectionSpecs,
        proxySelector);
  }

  @Override
  public String toString() {
    String way = proxy == null ? "proxySelector=" + proxySelector : "proxy=" + proxy;
    return "Address{" + url.host() + ":" + url.port() + ", " + way + "}";
  }
}
