package dev.tern.internal.call;

import static java.util.Objects.requireNonNull;

import dev.tern.internal.route.DialSettings;
import dev.tern.internal.tls.TlsTrust;
import java.io.IOException;
import java.net.Proxy;
import java.net.ProxySelector;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import javax.net.SocketFactory;
import javax.net.ssl.HostnameVerifier;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.X509TrustManager;
import okhttp3.Authenticator;
import okhttp3.Cache;
import okhttp3.CertificatePinner;
import okhttp3.Connection;
import okhttp3.ConnectionPool;
import okhttp3.CookieJar;
import okhttp3.Dns;
import okhttp3.EventListener;
import okhttp3.HttpUrl;
import okhttp3.Interceptor;
import okhttp3.Request;
import okhttp3.Response;
import okhttp3.internal.http.RealInterceptorChain;
import org.jspecify.annotations.Nullable;

/** What one interceptor sees: a request, and the steps that remain. */
public final class StepChain extends RealInterceptorChain {
  final EngineCall call;
  final Settings settings;
  private final int next;
  private final Request request;

  /** Present from the network interceptors on. */
  final @Nullable Exchange exchange;

  private int proceedCount;

  StepChain(
      EngineCall call, Settings settings, int next, Request request, @Nullable Exchange exchange) {
    this.call = call;
    this.settings = settings;
    this.next = next;
    this.request = request;
    this.exchange = exchange;
  }

  @Override
  public Response proceed(Request request) throws IOException {
    requireNonNull(request, "request");
    if (exchange != null) {
      HttpUrl from = this.request.url();
      HttpUrl to = request.url();
      // A change to https would send a secure request in the clear, on the same connection.
      if (from.port() != to.port()
          || !from.host().equals(to.host())
          || (to.isHttps() && exchange.lease.connection.handshake() == null)) {
        throw misuse(next - 1, "must retain the same host and port");
      }
      if (++proceedCount > 1) {
        throw misuse(next - 1, "must call proceed() exactly once");
      }
    }
    return proceed(request, exchange);
  }

  Response proceed(Request request, @Nullable Exchange over) throws IOException {
    Interceptor step = settings.steps[next];
    StepChain rest = new StepChain(call, settings, next + 1, request, over);
    Response response = step.intercept(rest);
    if (response == null) {
      throw new NullPointerException("interceptor " + step + " returned null");
    }
    if (over != null && rest.next < settings.steps.length && rest.proceedCount != 1) {
      throw misuse(next, "must call proceed() exactly once");
    }
    return response;
  }

  private IllegalStateException misuse(int step, String rule) {
    return new IllegalStateException("network interceptor " + settings.steps[step] + " " + rule);
  }

  /** Returns a chain with settings of its own, for the caller to change. */
  private StepChain adjusted(String what) {
    if (exchange != null) {
      throw new IllegalStateException(what + " can't be adjusted in a network interceptor");
    }
    return new StepChain(call, settings.copy(), next, request, null);
  }

  @Override
  public Request request() {
    return request;
  }

  @Override
  public EngineCall call() {
    return call;
  }

  @Override
  public @Nullable Connection connection() {
    return exchange == null ? null : exchange.lease.connection;
  }

  @Override
  public EventListener getEventListener() {
    return call.events();
  }

  @Override
  public int connectTimeoutMillis() {
    return settings.connectTimeoutMillis;
  }

  @Override
  public StepChain withConnectTimeout(int timeout, TimeUnit unit) {
    StepChain chain = adjusted("Timeouts");
    chain.settings.connectTimeoutMillis = Settings.millis("connectTimeout", timeout, unit);
    return chain;
  }

  @Override
  public int readTimeoutMillis() {
    return settings.readTimeoutMillis;
  }

  @Override
  public StepChain withReadTimeout(int timeout, TimeUnit unit) {
    StepChain chain = adjusted("Timeouts");
    chain.settings.readTimeoutMillis = Settings.millis("readTimeout", timeout, unit);
    return chain;
  }

  @Override
  public int writeTimeoutMillis() {
    return settings.writeTimeoutMillis;
  }

  @Override
  public StepChain withWriteTimeout(int timeout, TimeUnit unit) {
    StepChain chain = adjusted("Timeouts");
    chain.settings.writeTimeoutMillis = Settings.millis("writeTimeout", timeout, unit);
    return chain;
  }

  /** Returns a chain whose redirects drop the header {@code name} when they leave the origin. */
  public StepChain withSecretHeader(String name) {
    StepChain chain = adjusted("secretHeaders");
    List<String> names = new ArrayList<>(settings.secretHeaders);
    names.add(name);
    chain.settings.secretHeaders = names;
    return chain;
  }

  @Override
  public Dns getDns() {
    return settings.dial.dns;
  }

  @Override
  public StepChain withDns(Dns dns) {
    StepChain chain = adjusted("dns");
    chain.settings.dial.dns = requireNonNull(dns, "dns");
    return chain;
  }

  @Override
  public SocketFactory getSocketFactory() {
    return settings.dial.socketFactory;
  }

  @Override
  public StepChain withSocketFactory(SocketFactory socketFactory) {
    StepChain chain = adjusted("socketFactory");
    chain.settings.dial.socketFactory = requireNonNull(socketFactory, "socketFactory");
    return chain;
  }

  @Override
  public boolean getRetryOnConnectionFailure() {
    return settings.retryOnConnectionFailure;
  }

  @Override
  public StepChain withRetryOnConnectionFailure(boolean retryOnConnectionFailure) {
    StepChain chain = adjusted("retryOnConnectionFailure");
    chain.settings.retryOnConnectionFailure = retryOnConnectionFailure;
    return chain;
  }

  @Override
  public Authenticator getAuthenticator() {
    return settings.authenticator;
  }

  @Override
  public StepChain withAuthenticator(Authenticator authenticator) {
    StepChain chain = adjusted("authenticator");
    chain.settings.authenticator = requireNonNull(authenticator, "authenticator");
    return chain;
  }

  @Override
  public CookieJar getCookieJar() {
    return settings.cookieJar();
  }

  @Override
  public StepChain withCookieJar(CookieJar cookieJar) {
    StepChain chain = adjusted("cookieJar");
    chain.settings.cookieJar(cookieJar);
    return chain;
  }

  @Override
  public @Nullable Cache getCache() {
    return settings.cache;
  }

  @Override
  public StepChain withCache(@Nullable Cache cache) {
    StepChain chain = adjusted("cache");
    chain.settings.cache = cache;
    return chain;
  }

  @Override
  public @Nullable Proxy getProxy() {
    return settings.dial.proxy;
  }

  @Override
  public StepChain withProxy(@Nullable Proxy proxy) {
    StepChain chain = adjusted("proxy");
    chain.settings.dial.proxy = proxy;
    return chain;
  }

  @Override
  public ProxySelector getProxySelector() {
    return settings.dial.proxySelector;
  }

  @Override
  public StepChain withProxySelector(ProxySelector proxySelector) {
    StepChain chain = adjusted("proxySelector");
    chain.settings.dial.proxySelector = requireNonNull(proxySelector, "proxySelector");
    return chain;
  }

  @Override
  public Authenticator getProxyAuthenticator() {
    return settings.dial.proxyAuthenticator;
  }

  @Override
  public StepChain withProxyAuthenticator(Authenticator proxyAuthenticator) {
    StepChain chain = adjusted("proxyAuthenticator");
    chain.settings.dial.proxyAuthenticator =
        requireNonNull(proxyAuthenticator, "proxyAuthenticator");
    return chain;
  }

  @Override
  public HostnameVerifier getHostnameVerifier() {
    return settings.dial.hostnameVerifier;
  }

  @Override
  public StepChain withHostnameVerifier(HostnameVerifier hostnameVerifier) {
    StepChain chain = adjusted("hostnameVerifier");
    chain.settings.dial.hostnameVerifier = requireNonNull(hostnameVerifier, "hostnameVerifier");
    return chain;
  }

  @Override
  public CertificatePinner getCertificatePinner() {
    return settings.dial.pinner;
  }

  @Override
  public StepChain withCertificatePinner(CertificatePinner certificatePinner) {
    StepChain chain = adjusted("certificatePinner");
    chain.settings.dial.pinner = requireNonNull(certificatePinner, "certificatePinner");
    return chain;
  }

  @Override
  public ConnectionPool getConnectionPool() {
    return settings.pool();
  }

  @Override
  public StepChain withConnectionPool(ConnectionPool connectionPool) {
    StepChain chain = adjusted("connectionPool");
    chain.settings.pool = requireNonNull(connectionPool, "connectionPool");
    return chain;
  }

  @Override
  public boolean getFollowRedirects() {
    return settings.followRedirects;
  }

  @Override
  public boolean getFollowSslRedirects() {
    return settings.followSslRedirects;
  }

  @Override
  public @Nullable SSLSocketFactory getSslSocketFactoryOrNull() {
    return settings.dial.allowsTls() ? settings.dial.trust.socketFactory() : null;
  }

  @Override
  public @Nullable X509TrustManager getX509TrustManagerOrNull() {
    return settings.dial.allowsTls() ? settings.dial.trust.trustManager() : null;
  }

  @Override
  public StepChain withSslSocketFactory(
      @Nullable SSLSocketFactory factory, @Nullable X509TrustManager trustManager) {
    StepChain chain = adjusted("sslSocketFactory");
    DialSettings dial = chain.settings.dial;
    dial.customTrust = factory != null;
    dial.trust = factory != null ? TlsTrust.of(factory, trustManager) : TlsTrust.platform();
    return chain;
  }
}
