package dev.tern.samples;

import dev.tern.testing.Loopback;
import dev.tern.testing.TestCertificates;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import mockwebserver3.Dispatcher;
import mockwebserver3.MockResponse;
import mockwebserver3.MockWebServer;
import mockwebserver3.RecordedRequest;
import okhttp3.Credentials;
import okhttp3.WebSocket;
import okhttp3.WebSocketListener;

/** The loopback servers that stand in for the docs' example hosts. */
final class Site implements AutoCloseable {
  private static final Pattern URL =
      Pattern.compile(
          "(https?|wss?)://([^/@\"\\s]*@)?((?:[\\w-]+\\.)*example\\.(?:com|org))(:\\d+)?");

  private final MockWebServer plain = new MockWebServer();
  private final MockWebServer secure = new MockWebServer();

  Site(List<String> hosts) throws IOException {
    secure.useHttps(
        TestCertificates.leaf(hosts.toArray(String[]::new)).sslContext().getSocketFactory());
    for (MockWebServer server : List.of(plain, secure)) {
      server.setDispatcher(
          new Dispatcher() {
            @Override
            public MockResponse dispatch(RecordedRequest request) {
              return answer(request).build();
            }
          });
      server.start(Loopback.ADDRESS, 0);
    }
  }

  static List<String> hostsIn(String text) {
    return URL.matcher(text).results().map(url -> url.group(3)).distinct().toList();
  }

  /** Gives each example URL the port of one of these servers. */
  String redirect(String text) {
    return URL.matcher(text)
        .replaceAll(
            url -> "$1://$2$3:" + (url.group(1).matches("https|wss") ? secure : plain).getPort());
  }

  private static MockResponse.Builder answer(RecordedRequest request) {
    MockResponse.Builder response = new MockResponse.Builder();
    if (request.getHeaders().get("Sec-WebSocket-Key") != null) {
      return response.webSocketUpgrade(new Echo());
    }
    if ("text/event-stream".equals(request.getHeaders().get("Accept"))) {
      return response.addHeader("Content-Type: text/event-stream").body("data: hello\n\n");
    }
    return switch (request.getUrl().encodedPath()) {
      case "/echo" -> response.body(request.getBody() == null ? "" : request.getBody().utf8());
      case "/moved" -> response.code(301).addHeader("Location: /");
      case "/missing" -> response.code(404);
      case "/login" -> response.addHeader("Set-Cookie: session=1; Max-Age=3600");
      case "/private" ->
          Credentials.basic("ann", "secret").equals(request.getHeaders().get("Authorization"))
              ? response.body("Hello, Ann")
              : response.code(401).addHeader("WWW-Authenticate: Basic realm=\"example\"");
      case "/batch" ->
          response
              .addHeader("Content-Type: multipart/mixed; boundary=b")
              .body("--b\r\n\r\nfirst\r\n--b\r\n\r\nsecond\r\n--b--");
      default ->
          response
              .addHeader("Content-Type: text/plain; charset=utf-8")
              .addHeader("Cache-Control: max-age=60")
              .body("Hello");
    };
  }

  private static final class Echo extends WebSocketListener {
    @Override
    public void onMessage(WebSocket socket, String text) {
      socket.send(text);
    }

    @Override
    public void onClosing(WebSocket socket, int code, String reason) {
      socket.close(1000, null);
    }
  }

  @Override
  public void close() {
    plain.close();
    secure.close();
  }
}
