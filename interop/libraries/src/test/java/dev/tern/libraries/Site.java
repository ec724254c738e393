package dev.tern.libraries;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;

/**
 * The JDK's server, with a little of each library's service. A stream holds back its second part
 * until the client has read the first and asks for {@code /release}.
 */
final class Site implements AutoCloseable {
  private static final String CHUNK =
      """
      data: {"id":"1","object":"chat.completion.chunk","created":1,"model":"m",\
      "choices":[{"index":0,"delta":{"content":"%s"}}]}

      """;
  private static final String COMPLETION =
      """
      {"id":"1","object":"chat.completion","created":1,"model":"m","choices":[{"index":0,\
      "finish_reason":"stop","message":{"role":"assistant","content":"whole"}}]}
      """;

  /** Each {@code User-Agent} that {@code /echo} has seen. */
  final Set<String> agents = ConcurrentHashMap.newKeySet();

  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Semaphore released = new Semaphore(0);
  private final HttpServer server =
      HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
  private volatile byte[] object = new byte[0];

  Site() throws IOException {
    server.setExecutor(threads);
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            serve(exchange);
          } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
          }
        });
    server.start();
  }

  String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  private void serve(HttpExchange exchange) throws IOException, InterruptedException {
    byte[] bytes = exchange.getRequestBody().readAllBytes();
    String body = new String(bytes, UTF_8);
    switch (exchange.getRequestURI().getPath()) {
      case "/echo" -> {
        agents.add(exchange.getRequestHeaders().getFirst("User-Agent"));
        reply(exchange, 200, (exchange.getRequestMethod() + " " + body).strip());
      }
      case "/trace" ->
          reply(
              exchange, 200, String.valueOf(exchange.getRequestHeaders().getFirst("traceparent")));
      case "/release" -> {
        released.release();
        reply(exchange, 200, "released");
      }
      case "/never" -> new Semaphore(0).acquire();
      case "/lines", "/bucket/lines" -> stream(exchange, "first\n", "second\n");
      case "/events" -> stream(exchange, "data: first\n\n", "data: second\n\n");
      case "/bucket/object" -> {
        exchange.getResponseHeaders().add("ETag", "\"1\"");
        if (exchange.getRequestMethod().equals("PUT")) {
          object = bytes;
          exchange.sendResponseHeaders(200, -1);
        } else {
          exchange.sendResponseHeaders(200, object.length);
          exchange.getResponseBody().write(object);
        }
      }
      case "/v1/chat/completions" -> {
        if (body.contains("\"stream\":true")) {
          stream(
              exchange, CHUNK.formatted("first"), CHUNK.formatted("second") + "data: [DONE]\n\n");
        } else {
          reply(exchange, 200, COMPLETION);
        }
      }
      default -> reply(exchange, 404, "{}");
    }
  }

  private static void reply(HttpExchange exchange, int status, String body) throws IOException {
    byte[] bytes = body.getBytes(UTF_8);
    exchange.sendResponseHeaders(status, bytes.length);
    exchange.getResponseBody().write(bytes);
  }

  private void stream(HttpExchange exchange, String first, String second)
      throws IOException, InterruptedException {
    exchange.getResponseHeaders().add("Content-Type", "text/event-stream");
    exchange.sendResponseHeaders(200, 0);
    exchange.getResponseBody().write(first.getBytes(UTF_8));
    exchange.getResponseBody().flush();
    released.acquire();
    exchange.getResponseBody().write(second.getBytes(UTF_8));
  }

  @Override
  public void close() {
    threads.shutdownNow();
    server.stop(0);
  }
}
