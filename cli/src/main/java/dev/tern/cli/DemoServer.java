package dev.tern.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.zip.GZIPOutputStream;
import okhttp3.tls.HandshakeCertificates;
import okhttp3.tls.HeldCertificate;

/** The demo's site, on the JDK's own server. */
final class DemoServer implements AutoCloseable {
  static final String HOST = "127.0.0.1";

  private final InetSocketAddress anyPort =
      new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0);
  private final HttpServer plain = HttpServer.create(anyPort, 0);
  private final HttpsServer secure = HttpsServer.create(anyPort, 0);
  private final AtomicBoolean busy = new AtomicBoolean(true);

  DemoServer(HeldCertificate certificate) throws IOException {
    HandshakeCertificates own =
        new HandshakeCertificates.Builder().heldCertificate(certificate).build();
    secure.setHttpsConfigurator(new HttpsConfigurator(own.sslContext()));
    for (HttpServer server : List.of(plain, secure)) {
      server.createContext("/", this::serve);
      server.start();
    }
  }

  String url(String path) {
    return "http://" + HOST + ":" + plain.getAddress().getPort() + path;
  }

  String tlsUrl(String path) {
    return "https://" + HOST + ":" + secure.getAddress().getPort() + path;
  }

  private void serve(HttpExchange exchange) throws IOException {
    Headers request = exchange.getRequestHeaders();
    Headers response = exchange.getResponseHeaders();
    String received = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
    switch (exchange.getRequestURI().getPath()) {
      case "/orders" -> reply(exchange, 201, "Ordered " + received);
      case "/login" -> {
        response.add("Set-Cookie", "visitor=arctic; Path=/account");
        response.add("Location", "/account");
        reply(exchange, 302, "");
      }
      case "/account" -> reply(exchange, 200, "Signed in as " + request.getFirst("Cookie"));
      case "/report" -> {
        response.add("Content-Encoding", "gzip");
        exchange.sendResponseHeaders(200, 0);
        try (OutputStream body = new GZIPOutputStream(exchange.getResponseBody())) {
          body.write("All terns accounted for".getBytes(UTF_8));
        }
      }
      case "/busy" -> {
        boolean refused = busy.getAndSet(false);
        reply(exchange, refused ? 503 : 200, refused ? "" : "Ready now");
      }
      case "/tides" -> {
        response.add("Cache-Control", "max-age=60");
        reply(exchange, 200, "High water at noon");
      }
      case "/news" -> {
        response.add("Cache-Control", "no-cache");
        response.add("ETag", "\"v1\"");
        boolean unchanged = "\"v1\"".equals(request.getFirst("If-None-Match"));
        reply(exchange, unchanged ? 304 : 200, unchanged ? "" : "The colony is back");
      }
      default -> reply(exchange, 200, "Hello, " + request.getFirst("User-Agent"));
    }
  }

  private static void reply(HttpExchange exchange, int code, String text) throws IOException {
    byte[] body = text.getBytes(UTF_8);
    exchange.getResponseHeaders().add("Content-Type", "text/plain");
    try (exchange) {
      exchange.sendResponseHeaders(code, body.length == 0 ? -1 : body.length);
      if (body.length > 0) {
        exchange.getResponseBody().write(body);
      }
    }
  }

  @Override
  public void close() {
    plain.stop(0);
    secure.stop(0);
  }
}
