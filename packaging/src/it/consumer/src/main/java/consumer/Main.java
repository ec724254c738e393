package consumer;

import dev.tern.dispatch.WorkQueue;
import dev.tern.inspector.Inspector;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Proxy;
import java.util.concurrent.CompletableFuture;
import mockwebserver3.MockResponse;
import mockwebserver3.MockWebServer;
import okhttp3.CompressionInterceptor;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import okhttp3.brotli.Brotli;
import okhttp3.dnsoverhttps.DnsOverHttps;
import okhttp3.logging.HttpLoggingInterceptor;
import okhttp3.sse.EventSource;
import okhttp3.sse.EventSourceListener;
import okhttp3.sse.EventSources;
import okhttp3.tls.HandshakeCertificates;
import okhttp3.tls.HeldCertificate;
import okhttp3.zstd.Zstd;
import okio.Buffer;
import okio.ByteString;

/** Uses each jar once, over loopback, and prints what came of it. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) throws Exception {
    System.out.println("module " + OkHttpClient.class.getModule().getName());
    System.out.println(HttpUrl.get("https://www.bücher.co.uk/").topPrivateDomain());

    HeldCertificate held =
        new HeldCertificate.Builder().addSubjectAlternativeName("localhost").build();
    HandshakeCertificates tls =
        new HandshakeCertificates.Builder()
            .heldCertificate(held)
            .addTrustedCertificate(held.certificate())
            .build();
    try (MockWebServer server = new MockWebServer();
        Inspector inspector = new Inspector.Builder().logger(null).build()) {
      server.useHttps(tls.sslSocketFactory());
      server.start(InetAddress.getByName("localhost"), 0);
      HttpUrl url = server.url("/").newBuilder().host("localhost").build();
      OkHttpClient client =
          new OkHttpClient.Builder()
              .proxy(Proxy.NO_PROXY)
              .sslSocketFactory(tls.sslSocketFactory(), tls.trustManager())
              .addInterceptor(inspector.interceptor())
              .addInterceptor(
                  new HttpLoggingInterceptor(line -> {})
                      .setLevel(HttpLoggingInterceptor.Level.BODY))
              .addInterceptor(new CompressionInterceptor(Brotli.INSTANCE, Zstd.INSTANCE))
              .build();

      server.enqueue(reply("Content-Encoding", "br", "8b028062726f746c6903"));
      System.out.println(get(client, url));
      server.enqueue(reply("Content-Encoding", "zstd", "28b52ffd20042100007a737464"));
      System.out.println(WorkQueue.io().async(() -> get(client, url)).start().future().get());

      server.enqueue(reply("Content-Type", "text/event-stream", "646174613a7373650a0a"));
      System.out.println(firstEvent(client, url));

      String answer = "000081800000000100000000016104746573740000010001" + "0000003c00047f000001";
      server.enqueue(reply("Content-Type", "application/dns-message", answer));
      DnsOverHttps dns =
          new DnsOverHttps.Builder().client(client).url(url).includeIPv6(false).build();
      System.out.println(dns.lookup("a.test").get(0).getHostAddress());

      OkHttpClient plain = new OkHttpClient.Builder().proxy(Proxy.NO_PROXY).build();
      System.out.println("page " + get(plain, inspector.url()).contains("<html"));
      client.dispatcher().executorService().shutdown();
    }
  }

  private static MockResponse reply(String name, String value, String hex) {
    Buffer body = new Buffer().write(ByteString.decodeHex(hex));
    return new MockResponse.Builder().addHeader(name, value).body(body).build();
  }

  private static String get(OkHttpClient client, HttpUrl url) throws IOException {
    try (Response response = client.newCall(new Request.Builder().url(url).build()).execute()) {
      return response.protocol() + " " + response.body().string();
    }
  }

  private static String firstEvent(OkHttpClient client, HttpUrl url) {
    CompletableFuture<String> first = new CompletableFuture<>();
    EventSourceListener listener =
        new EventSourceListener() {
          @Override
          public void onEvent(EventSource source, String id, String type, String data) {
            first.complete(data);
          }

          @Override
          public void onFailure(EventSource source, Throwable failure, Response response) {
            first.complete("failed: " + failure);
          }
        };
    EventSources.createFactory(client)
        .newEventSource(new Request.Builder().url(url).build(), listener);
    return first.join();
  }
}
