package org.example.apps;

import java.lang.reflect.Method;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.net.SocketFactory;
import javax.net.ssl.HostnameVerifier;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.X509TrustManager;
import okhttp3.Authenticator;
import okhttp3.CacheControl;
import okhttp3.CertificatePinner;
import okhttp3.ConnectionPool;
import okhttp3.ConnectionSpec;
import okhttp3.CookieJar;
import okhttp3.Dispatcher;
import okhttp3.Dns;
import okhttp3.EventListener;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okhttp3.ResponseBody;
import okhttp3.dnsoverhttps.DnsOverHttps;
import okhttp3.tls.HandshakeCertificates;

/** Reads and changes builders through the accessors that Kotlin gives to internal properties. */
public final class BuilderAccessors {
  private BuilderAccessors() {}

  public static void main(String[] arguments) throws Exception {
    urls();
    messages();
    clients();
    System.out.println("done");
  }

  private static void show(Object... values) {
    System.out.println(Arrays.deepToString(values));
  }

  private static void urls() {
    HttpUrl.Builder url = new HttpUrl.Builder();
    show(url.getScheme$okhttp(), url.getHost$okhttp(), url.getPort$okhttp());
    show(url.getEncodedPathSegments$okhttp(), url.getEncodedQueryNamesAndValues$okhttp());
    url.setScheme$okhttp("https");
    url.setHost$okhttp("example.com");
    url.setPort$okhttp(8);
    url.setEncodedUsername$okhttp("u%20");
    url.setEncodedPassword$okhttp("p");
    url.setEncodedFragment$okhttp("f");
    url.getEncodedPathSegments$okhttp().clear();
    url.getEncodedPathSegments$okhttp().add("a");
    url.getEncodedPathSegments$okhttp().add("b%20");
    url.setEncodedQueryNamesAndValues$okhttp(new ArrayList<>());
    url.getEncodedQueryNamesAndValues$okhttp().add("q");
    url.getEncodedQueryNamesAndValues$okhttp().add("1");
    url.addQueryParameter("r s", null).addPathSegment("c");
    show(
        url.build(),
        url.getEncodedPathSegments$okhttp(),
        url.getEncodedQueryNamesAndValues$okhttp());
    show(url.getEncodedUsername$okhttp(), url.getEncodedPassword$okhttp());
    url.getEncodedQueryNamesAndValues$okhttp().subList(0, 2).clear();
    show(url.build(), url.getEncodedFragment$okhttp());
    show(url.query(null).getEncodedQueryNamesAndValues$okhttp());
  }

  private static void messages() {
    Headers.Builder headers = new Headers.Builder().add("A", "1").addLenient$okhttp("B", "é");
    headers.getNamesAndValues$okhttp().add("C");
    headers.getNamesAndValues$okhttp().add("3");
    headers.getNamesAndValues$okhttp().remove(0);
    headers.getNamesAndValues$okhttp().remove(0);
    show(headers.add("D", "4").getNamesAndValues$okhttp(), headers.build().size());

    Request.Builder request = new Request.Builder();
    show(request.getUrl$okhttp(), request.getMethod$okhttp(), request.getBody$okhttp());
    request.setUrl$okhttp(HttpUrl.get("http://example.com/"));
    request.setMethod$okhttp("PUT");
    request.setBody$okhttp(RequestBody.EMPTY);
    request.setHeaders$okhttp(headers);
    request.getHeaders$okhttp().removeAll("B");
    Request built = request.build();
    show(built, built.body() == RequestBody.EMPTY);

    Response.Builder response = new Response.Builder();
    show(response.getCode$okhttp(), response.getMessage$okhttp(), response.getRequest$okhttp());
    response.setRequest$okhttp(built);
    response.setProtocol$okhttp(Protocol.HTTP_2);
    response.setCode$okhttp(201);
    response.setMessage$okhttp("Made");
    response.setBody$okhttp(ResponseBody.create("abc", null));
    response.setSentRequestAtMillis$okhttp(1);
    response.getHeaders$okhttp().add("E", "5");
    Response made = response.build();
    show(made, made.headers(), made.body().contentLength(), made.sentRequestAtMillis());

    CacheControl.Builder control = new CacheControl.Builder().noStore();
    control.setNoCache$okhttp(true);
    control.setMaxAgeSeconds$okhttp(1);
    control.setMaxStaleSeconds$okhttp(2);
    control.setMinFreshSeconds$okhttp(3);
    show(control.getNoStore$okhttp(), control.getImmutable$okhttp(), control.build());
  }

  private static void clients() throws Exception {
    ConnectionSpec.Builder spec = new ConnectionSpec.Builder(ConnectionSpec.CLEARTEXT);
    show(spec.getTls$okhttp(), spec.getCipherSuites$okhttp());
    spec.setTls$okhttp(true);
    spec.setSupportsTlsExtensions$okhttp(true);
    spec.setCipherSuites$okhttp(new String[] {"TLS_AES_128_GCM_SHA256"});
    spec.setTlsVersions$okhttp(new String[] {"TLSv1.3"});
    show(spec.build(), spec.getTlsVersions$okhttp());

    OkHttpClient.Builder client = new OkHttpClient.Builder();
    show(client.getProxySelector$okhttp(), client.getSslSocketFactoryOrNull$okhttp());
    client.getInterceptors$okhttp().add(chain -> chain.proceed(chain.request()));
    HandshakeCertificates tls = new HandshakeCertificates.Builder().build();
    Map<Class<?>, Object> values = new HashMap<>();
    values.put(X509TrustManager.class, tls.trustManager());
    values.put(SSLSocketFactory.class, tls.sslSocketFactory());
    values.put(SocketFactory.class, SocketFactory.getDefault());
    values.put(ProxySelector.class, ProxySelector.of(null));
    values.put(HostnameVerifier.class, (HostnameVerifier) (host, session) -> false);
    values.put(Authenticator.class, (Authenticator) (route, response) -> null);
    values.put(EventListener.Factory.class, (EventListener.Factory) call -> EventListener.NONE);
    values.put(Dns.class, (Dns) host -> List.of(InetAddress.getLoopbackAddress()));
    values.put(Dispatcher.class, new Dispatcher());
    values.put(ConnectionPool.class, new ConnectionPool());
    values.put(CookieJar.class, CookieJar.NO_COOKIES);
    values.put(CertificatePinner.class, CertificatePinner.DEFAULT);
    setEach(new OkHttpClient.Builder(), values);
    HandshakeCertificates first = new HandshakeCertificates.Builder().build();
    setEach(client.sslSocketFactory(first.sslSocketFactory(), first.trustManager()), values);
    OkHttpClient built = client.build();
    show(built.interceptors().size(), built.followRedirects(), built.followSslRedirects());
    show(built.callTimeoutMillis(), built.connectTimeoutMillis(), built.readTimeoutMillis());
    show(built.writeTimeoutMillis(), built.pingIntervalMillis(), built.webSocketCloseTimeout());
    show(
        Stream.of(
                built.x509TrustManager(),
                built.sslSocketFactory(),
                built.proxySelector(),
                built.dns())
            .map(values::containsValue)
            .toList());
    client.setProxy$okhttp(Proxy.NO_PROXY);
    client.setProtocols$okhttp(List.of(Protocol.HTTP_1_1));
    show(
        client.build().proxy(),
        client.build().protocols(),
        client.getConnectionSpecs$okhttp().size());

    DnsOverHttps.Builder dns = new DnsOverHttps.Builder();
    values.put(OkHttpClient.class, built);
    values.put(HttpUrl.class, HttpUrl.get("https://dns.test/"));
    setEach(dns, values);
    show(dns.build().url(), dns.build().post(), dns.build().includeIPv6());
  }

  /**
   * Gives each property another value, and shows what the old one was and that the new one held.
   */
  private static void setEach(Object builder, Map<Class<?>, Object> values) throws Exception {
    Method[] methods = builder.getClass().getMethods();
    // Backwards, so that the trust manager is set before its socket factory.
    Arrays.sort(methods, Comparator.comparing(Method::getName).reversed());
    int number = 0;
    for (Method setter : methods) {
      if (setter.getName().matches("set.*\\$okhttp.*")) {
        Method getter = builder.getClass().getMethod("g" + setter.getName().substring(1));
        Class<?> type = getter.getReturnType();
        Object old = getter.invoke(builder);
        Object value =
            type == boolean.class
                ? !(Boolean) old
                : type == int.class ? (Object) (number += 1000) : values.get(type);
        if (value != null) {
          setter.invoke(builder, value);
          show(
              getter.getName(),
              type.isPrimitive() ? old : "",
              value.equals(getter.invoke(builder)));
        }
      }
    }
  }
}
