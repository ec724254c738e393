package dev.tern.interop.differential.mockwebserver;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tern.testing.TestCertificates;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import okhttp3.ConnectionPool;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okhttp3.WebSocket;
import okhttp3.WebSocketListener;

/** Follows a script of words against a URL with one client, and says what each call saw. */
final class MockClient implements BiFunction<String, String, List<String>> {
  @Override
  public List<String> apply(String url, String script) {
    InetAddress loopback = InetAddress.getLoopbackAddress();
    OkHttpClient.Builder client =
        new OkHttpClient.Builder()
            .sslSocketFactory(TestCertificates.socketFactory(), TestCertificates.trustManager())
            .dns(host -> List.of(loopback))
            .connectionPool(new ConnectionPool())
            .readTimeout(Duration.ofSeconds(30))
            .retryOnConnectionFailure(false);
    Request.Builder request = new Request.Builder().url(url).header("User-Agent", "probe");
    RequestBody body = RequestBody.create("abcdef".getBytes(UTF_8), null);
    List<String> seen = new ArrayList<>();
    for (String word : script.split(" ", -1)) {
      switch (word) {
        case "h2c" -> client.protocols(List.of(Protocol.H2_PRIOR_KNOWLEDGE));
        case "identified" ->
            client.sslSocketFactory(
                TestCertificates.localhost().sslContext().getSocketFactory(),
                TestCertificates.trustManager());
        case "proxied" -> {
          var address = new InetSocketAddress(loopback, HttpUrl.get(url).port());
          client.proxy(new Proxy(Proxy.Type.HTTP, address));
        }
        case "expecting" -> request.header("Expect", "100-continue");
        case "GET" -> seen.add(call(client.build(), request.get().build()));
        case "POST" -> seen.add(call(client.build(), request.post(body).build()));
        case "WS" -> seen.add(converse(client.build(), request.build()));
        default -> throw new IllegalArgumentException(word);
      }
    }
    client.build().connectionPool().evictAll();
    return seen;
  }

  private static String call(OkHttpClient client, Request request) {
    try (Response response = client.newCall(request).execute()) {
      String body = response.body().source().readUtf8();
      return List.of(
              response.protocol(), response.code(), response.headers(), body, response.trailers())
          .toString();
    } catch (IOException e) {
      // Whether a close arrives as an end, a reset or a TLS error depends on timing.
      return String.valueOf(e.getMessage()).contains("INTERNAL_ERROR") ? e.getMessage() : "failed";
    }
  }

  private static String converse(OkHttpClient client, Request request) {
    CompletableFuture<String> end = new CompletableFuture<>();
    StringBuilder seen = new StringBuilder();
    client.newWebSocket(
        request,
        new WebSocketListener() {
          @Override
          public void onOpen(WebSocket socket, Response response) {
            seen.append(response.headers().names());
            socket.send("hello");
          }

          @Override
          public void onMessage(WebSocket socket, String text) {
            seen.append(text);
            socket.close(1000, "done");
          }

          @Override
          public void onClosed(WebSocket socket, int code, String reason) {
            end.complete(seen + " closed " + code + " " + reason);
          }

          @Override
          public void onFailure(WebSocket socket, Throwable failure, Response response) {
            end.complete(seen + " failed");
          }
        });
    String result = end.join();
    client.dispatcher().executorService().shutdown();
    return result;
  }
}
