package okhttp3;

import java.io.IOException;
import java.net.Proxy;
import java.net.ProxySelector;
import java.util.concurrent.TimeUnit;
import javax.net.SocketFactory;
import javax.net.ssl.HostnameVerifier;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;

/**
 * A step that every call passes through. An application interceptor runs once a call, and may
 * proceed any number of times. A network interceptor runs for each request on the wire, and must
 * proceed exactly once.
 */
public interface Interceptor {
  /** Returns the response, usually from {@link Chain#proceed}. Fail only with an IOException. */
  Response intercept(Chain chain) throws IOException;

  /**
   * A request and the steps that remain for it. The getters give the settings in force. Each {@code
   * with} method returns a chain that differs in one of them, and is for application interceptors
   * only. The default methods throw: they exist so that an older test's fake still compiles.
   */
  interface Chain {
    /** Runs the remaining steps. Any earlier response from this chain must be closed first. */
    Response proceed(Request request) throws IOException;

    Call call();

    /** Returns the request as the previous interceptor passed it on. */
    Request request();

    /** Returns the connection in a network interceptor, and otherwise null. */
    @Nullable Connection connection();

    int connectTimeoutMillis();

    int readTimeoutMillis();

    int writeTimeoutMillis();

    Chain withConnectTimeout(int timeout, TimeUnit unit);

    Chain withReadTimeout(int timeout, TimeUnit unit);

    Chain withWriteTimeout(int timeout, TimeUnit unit);

    default Dns getDns() {
      throw unsupported("getDns");
    }

    default Chain withDns(Dns dns) {
      throw unsupported("withDns");
    }

    default SocketFactory getSocketFactory() {
      throw unsupported("getSocketFactory");
    }

    default Chain withSocketFactory(SocketFactory socketFactory) {
      throw unsupported("withSocketFactory");
    }

    default boolean getRetryOnConnectionFailure() {
      throw unsupported("getRetryOnConnectionFailure");
    }

    default Chain withRetryOnConnectionFailure(boolean retryOnConnectionFailure) {
      throw unsupported("withRetryOnConnectionFailure");
    }

    default Authenticator getAuthenticator() {
      throw unsupported("getAuthenticator");
    }

    default Chain withAuthenticator(Authenticator authenticator) {
      throw unsupported("withAuthenticator");
    }

    default CookieJar getCookieJar() {
      throw unsupported("getCookieJar");
    }

    default Chain withCookieJar(CookieJar cookieJar) {
      throw unsupported("withCookieJar");
    }

    default @Nullable Cache getCache() {
      throw unsupported("getCache");
    }

    default Chain withCache(@Nullable Cache cache) {
      throw unsupported("withCache");
    }

    default @Nullable Proxy getProxy() {
      throw unsupported("getProxy");
    }

    default Chain withProxy(@Nullable Proxy proxy) {
      throw unsupported("withProxy");
    }

    default ProxySelector getProxySelector() {
      throw unsupported("getProxySelector");
    }

    default Chain withProxySelector(ProxySelector proxySelector) {
      throw unsupported("withProxySelector");
    }

    default Authenticator getProxyAuthenticator() {
      throw unsupported("getProxyAuthenticator");
    }

    default Chain withProxyAuthenticator(Authenticator proxyAuthenticator) {
      throw unsupported("withProxyAuthenticator");
    }

    default HostnameVerifier getHostnameVerifier() {
      throw unsupported("getHostnameVerifier");
    }

    default Chain withHostnameVerifier(HostnameVerifier hostnameVerifier) {
      throw unsupported("withHostnameVerifier");
    }

    default CertificatePinner getCertificatePinner() {
      throw unsupported("getCertificatePinner");
    }

    default Chain withCertificatePinner(CertificatePinner certificatePinner) {
      throw unsupported("withCertificatePinner");
    }

    default ConnectionPool getConnectionPool() {
      throw unsupported("getConnectionPool");
    }

    default Chain withConnectionPool(ConnectionPool connectionPool) {
      throw unsupported("withConnectionPool");
    }

    default boolean getFollowRedirects() {
      throw unsupported("getFollowRedirects");
    }

    default boolean getFollowSslRedirects() {
      throw unsupported("getFollowSslRedirects");
    }

    default @Nullable SSLSocketFactory getSslSocketFactoryOrNull() {
      throw unsupported("getSslSocketFactoryOrNull");
    }

    default @Nullable X509TrustManager getX509TrustManagerOrNull() {
      throw unsupported("getX509TrustManagerOrNull");
    }

    default Chain withSslSocketFactory(
        @Nullable SSLSocketFactory sslSocketFactory, @Nullable X509TrustManager x509TrustManager) {
      throw unsupported("withSslSocketFactory");
    }

    default EventListener getEventListener() {
      throw unsupported("getEventListener");
    }

    private UnsupportedOperationException unsupported(String method) {
      return new UnsupportedOperationException(getClass().getName() + " lacks " + method);
    }
  }
}
