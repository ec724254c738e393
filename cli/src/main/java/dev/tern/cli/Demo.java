package dev.tern.cli;

import static java.util.Objects.requireNonNull;

import dev.tern.BrowserCookieJar;
import dev.tern.Retries;
import java.io.IOException;
import java.net.Proxy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import okhttp3.Cache;
import okhttp3.Headers;
import okhttp3.Interceptor;
import okhttp3.MediaType;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okhttp3.tls.HandshakeCertificates;
import okhttp3.tls.HeldCertificate;

/** {@code tern demo}: real calls to a server on loopback, with what crossed the wire for each. */
final class Demo {
  private static final List<String> SHOWN_HEADERS =
      List.of(
          "Location",
          "Set-Cookie",
          "Cookie",
          "Content-Encoding",
          "Cache-Control",
          "ETag",
          "If-None-Match");

  private final Shell shell;
  private final DemoServer server;
  private final Cache cache = Cache.inMemory(1 << 20);
  private final OkHttpClient client;
  private final List<Object> connections = new ArrayList<>();

  private Demo(Shell shell, DemoServer server, HeldCertificate certificate, Inspection inspection) {
    this.shell = shell;
    this.server = server;
    HandshakeCertificates trust =
        new HandshakeCertificates.Builder()
            .addTrustedCertificate(certificate.certificate())
            .build();
    client =
        inspection
            .attachTo(new OkHttpClient.Builder())
            .proxy(Proxy.NO_PROXY)
            .sslSocketFactory(trust.sslSocketFactory(), trust.trustManager())
            .cache(cache)
            .cookieJar(BrowserCookieJar.inMemory())
            .addInterceptor(new Retries().backoff(Duration.ofMillis(100), Duration.ofSeconds(1)))
            .addNetworkInterceptor(this::showExchange)
            .build();
  }

  static void run(Shell shell, Inspection inspection) throws Failure {
    HeldCertificate certificate =
        new HeldCertificate.Builder().addSubjectAlternativeName(DemoServer.HOST).build();
    try (DemoServer server = new DemoServer(certificate)) {
      Demo demo = new Demo(shell, server, certificate, inspection);
      try {
        demo.showAll();
        if (inspection.isOn()) {
          DemoTraffic.run(inspection);
        } else {
          shell.print("\nNext: tern demo --inspect, tern -i URL, or tern --help\n");
        }
      } finally {
        demo.client.close();
      }
    } catch (IOException e) {
      throw e instanceof Failure failure
          ? failure
          : new Failure(Exit.NO_CONNECTION, "The demo failed: " + Failure.reason(e));
    }
  }

  private void showAll() throws IOException {
    shell.print("Calling a server inside this process, at " + server.url("/") + "\n");
    RequestBody order =
        RequestBody.create("{\"item\":\"sand eel\"}", MediaType.get("application/json"));
    show("A GET", to("/hello"));
    show("A POST of JSON, on the same connection", to("/orders").post(order));
    show("A redirect that sets a cookie", to("/login"));
    show("A gzipped body, decoded as it is read", to("/report"));
    show("A 503, retried", to("/busy"));
    show("A response that may be cached for a minute", to("/tides"));
    show("The same again: a cache hit", to("/tides"));
    show("A response that must be checked before each use", to("/news"));
    show("The same again: a revalidation", to("/news"));
    show("HTTPS", new Request.Builder().url(server.tlsUrl("/hello")));
  }

  private Request.Builder to(String path) {
    return new Request.Builder().url(server.url(path));
  }

  private void show(String title, Request.Builder request) throws IOException {
    shell.print("\n" + title + "\n");
    try (Response response = client.newCall(request.build()).execute()) {
      String source =
          response.cacheResponse() == null
              ? "from the network"
              : response.networkResponse() == null
                  ? "from the cache"
                  : "from the cache, revalidated";
      String tls =
          response.handshake() == null
              ? ""
              : " over " + response.handshake().tlsVersion().javaName();
      shell.print(
          "  = " + response.code() + " " + source + tls + ": " + response.body().string() + "\n");
    }
  }

  private Response showExchange(Interceptor.Chain chain) throws IOException {
    Request request = chain.request();
    Object connection = requireNonNull(chain.connection());
    if (!connections.contains(connection)) {
      connections.add(connection);
    }
    String line = request.method() + " " + request.url().encodedPath();
    String number = " on connection " + (connections.indexOf(connection) + 1);
    shell.print("  > " + line + number + notable(request.headers()) + "\n");
    Response response = chain.proceed(request);
    shell.print("  < " + Heads.statusLine(response) + notable(response.headers()) + "\n");
    return response;
  }

  private static String notable(Headers headers) {
    StringBuilder text = new StringBuilder();
    for (String name : SHOWN_HEADERS) {
      for (String value : headers.values(name)) {
        text.append("  [").append(name).append(": ").append(value).append(']');
      }
    }
    return text.toString();
  }
}
