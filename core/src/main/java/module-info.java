/** Tern's core: the {@code okhttp3} API, and Tern's additions in {@code dev.tern}. */
// The add-ons are built later, and Okio has only an automatic module.
@SuppressWarnings({"module", "requires-transitive-automatic"})
module okhttp3 {
  requires transitive okio;
  requires java.logging;
  requires static org.jspecify;

  exports dev.tern;
  exports okhttp3;
  exports okhttp3.internal;
  exports okhttp3.internal.annotations;
  exports okhttp3.internal.authenticator;
  exports okhttp3.internal.concurrent;
  exports okhttp3.internal.connection;
  exports okhttp3.internal.http;
  exports okhttp3.internal.http2;
  exports okhttp3.internal.platform;
  exports okhttp3.internal.proxy;
  exports okhttp3.internal.publicsuffix;
  exports okhttp3.internal.tls;
  exports okhttp3.internal.ws;
  exports okhttp3.java.net.cookiejar;
  exports dev.tern.internal.body to
      dev.tern.inspector,
      okhttp3.logging,
      okhttp3.sse;
  exports dev.tern.internal.call to
      dev.tern.inspector,
      okhttp3.sse;
  exports dev.tern.internal.dns to
      okhttp3.dnsoverhttps;
  exports dev.tern.internal.hpack to
      mockwebserver3;
  exports dev.tern.internal.http1 to
      dev.tern.inspector,
      mockwebserver3;
  exports dev.tern.internal.http2 to
      dev.tern.inspector,
      mockwebserver3;
  exports dev.tern.internal.io to
      okhttp3.logging,
      okhttp3.sse,
      dev.tern.inspector,
      mockwebserver3,
      okhttp3.dnsoverhttps;
  exports dev.tern.internal.platform to
      dev.tern.inspector,
      mockwebserver3,
      okhttp3.sse,
      okhttp3.tls;
  exports dev.tern.internal.text to
      dev.tern.inspector,
      mockwebserver3;
  exports dev.tern.internal.tls to
      okhttp3.tls;
  exports dev.tern.internal.transport to
      dev.tern.inspector;
  exports dev.tern.internal.url to
      dev.tern.inspector,
      mockwebserver3,
      okhttp3.tls;
  exports dev.tern.internal.websocket to
      mockwebserver3;
  exports dev.tern.internal.wsframe to
      dev.tern.inspector,
      mockwebserver3;
}
