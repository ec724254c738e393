package dev.tern.interop.calls;

import dev.tern.interop.Bodies;
import dev.tern.testing.Nginx;
import java.io.IOException;
import java.util.List;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.Response;

/** Calls over HTTP/2, against nginx. */
final class Http2Scenarios extends Scenarios {
  private static final String SITE =
      """
      gzip on;
      gzip_min_length 1;
      location /echo { return 200 "$request $http_host $http_accept_encoding $http_content_length $http_a"; }
      location /gzip { default_type text/html; return 200 "hello hello hello"; }
      location /empty { return 204; }
      location /moved { return 307 /echo; }
      location /trailers { add_trailer Set-Cookie a=b; return 200 "hello"; }
      location /upload { dav_methods PUT; }
      location /reset { return 444; }
      """;

  private interface Calls {
    void make(Stage stage, String base) throws Exception;
  }

  Http2Scenarios() {
    for (boolean tls : new boolean[] {true, false}) {
      against("HTTP/2 calls, TLS: " + tls, tls, Http2Scenarios::ordinaryCalls);
    }
    against("a new connection's stream is reset", false, (s, base) -> s.getUrl(base + "/reset"));
    against(
        "a reused connection's stream is reset",
        false,
        (s, base) -> {
          s.getUrl(base + "/empty");
          s.getUrl(base + "/reset");
        });
  }

  private static void ordinaryCalls(Stage s, String base) throws IOException {
    s.client.cookieJar(CookieScenarios.jar(s));
    for (String path : List.of("/echo?q", "/gzip", "/empty", "/moved", "/missing")) {
      s.getUrl(base + path);
    }
    s.call(to(base + "/echo").head());
    s.call(
        to(base + "/echo")
            .header("A", "b")
            .header("Host", "mine.test")
            .header("Connection", "Keep-Alive"));
    s.call(to(base + "/upload/a").put(Bodies.text("")));
    s.call(to(base + "/upload/b").put(Bodies.oneShot("x".repeat(200_000))));
    try (Response response = s.newCall(to(base + "/trailers")).execute()) {
      s.attempt("body", () -> response.body().source().readUtf8());
      s.attempt("trailers", response::trailers);
    }
    s.getUrl(base.replace("localhost", "127.0.0.1") + "/echo");
    s.recordPool();
  }

  private static Request.Builder to(String url) {
    return new Request.Builder().url(url);
  }

  private void against(String name, boolean tls, Calls calls) {
    same(
        name,
        s -> {
          Nginx nginx = s.closing(Nginx.start(SITE));
          int port = tls ? nginx.tlsPort() : nginx.h2cPort();
          s.log.name(port);
          if (!tls) {
            s.client.protocols(List.of(Protocol.H2_PRIOR_KNOWLEDGE));
          }
          calls.make(s, (tls ? "https" : "http") + "://localhost:" + port);
        });
  }
}
