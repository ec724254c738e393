package dev.tern.interop.differential.mockwebserver;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.tern.testing.TestCertificates;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import mockwebserver3.MockResponse;
import mockwebserver3.MockWebServer;
import mockwebserver3.PushPromise;
import mockwebserver3.RecordedRequest;
import mockwebserver3.SocketEffect;
import okhttp3.Headers;
import okhttp3.Protocol;
import okhttp3.Response;
import okhttp3.WebSocket;
import okhttp3.WebSocketListener;

/** Runs a {@link MockClient} against the mock server over HTTP/2, TLS, tunnels and WebSockets. */
@SuppressWarnings("UnnecessaryLambda") // The set-ups are combined with andThen.
final class MockCallsProbe
    implements Function<BiFunction<String, String, List<String>>, Map<String, String>> {
  private final Consumer<MockWebServer> plain =
      server -> server.setProtocols(List.of(Protocol.HTTP_1_1));
  private final Consumer<MockWebServer> h2c =
      server -> server.setProtocols(List.of(Protocol.H2_PRIOR_KNOWLEDGE));
  private final Consumer<MockWebServer> tls =
      server -> server.useHttps(TestCertificates.localhost().sslContext().getSocketFactory());
  private final Map<String, String> results = new LinkedHashMap<>();
  private BiFunction<String, String, List<String>> client;

  @Override
  public Map<String, String> apply(BiFunction<String, String, List<String>> client) {
    this.client = client;
    http2();
    effects();
    tls();
    webSockets();
    return results;
  }

  private static MockResponse.Builder first() {
    return new MockResponse.Builder().body("first!");
  }

  private void run(
      String name, Consumer<MockWebServer> setUp, String script, MockResponse.Builder first) {
    MockWebServer server = new MockWebServer();
    List<Object> seen = new ArrayList<>();
    try {
      try (server) {
        setUp.accept(server);
        server.enqueue(first.build());
        server.enqueue(new MockResponse.Builder().body("second").build());
        server.start();
        seen.add(client.apply(server.url("/a?b").toString(), script));
      }
      for (RecordedRequest r; (r = server.takeRequest(0, SECONDS)) != null; ) {
        seen.add(describe(r));
      }
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(name, e);
    }
    seen.add(server.getRequestCount());
    results.put(name, MockProbe.portless(seen, server.getPort()));
  }

  private static List<?> describe(RecordedRequest it) {
    return Arrays.asList(
        it,
        it.getConnectionIndex(),
        it.getExchangeIndex(),
        it.getUrl(),
        it.getHeaders().newBuilder().removeAll("Sec-WebSocket-Key").build(),
        it.getBody(),
        it.getBodySize(),
        it.getChunkSizes(),
        it.getFailure() != null,
        it.getHandshakeServerNames(),
        it.getHandshake() == null ? "clear" : it.getHandshake().peerPrincipal());
  }

  private void http2() {
    run("h2", h2c, "h2c GET POST", first().addHeader("X-Upper", "v"));
    run("h2 empty", h2c, "h2c GET", new MockResponse.Builder().code(204));
    run("h2 trailers", h2c, "h2c GET", first().trailers(Headers.of("t", "1")));
    run("h2 throttled", h2c, "h2c POST", first().throttleBody(2, 1, MILLISECONDS));
    run("h2 continue", h2c, "h2c expecting POST", first().add100Continue());
    run("h2 hints", h2c, "h2c GET", first().addInformationalResponse(first().code(103).build()));
    run(
        "h2 push",
        h2c,
        "h2c GET",
        first().addPush(new PushPromise("GET", "/pushed", Headers.of("p", "1"), first().build())));
  }

  private void effects() {
    Map.of("close", new SocketEffect.CloseSocket(), "reset", new SocketEffect.CloseStream(2))
        .forEach(
            (name, effect) -> {
              run(name + " at request start", h2c, "h2c GET", first().onRequestStart(effect));
              run(name + " in request body", h2c, "h2c POST", first().onRequestBody(effect));
              run(name + " at response start", h2c, "h2c POST", first().onResponseStart(effect));
              run(name + " in response body", h2c, "h2c POST", first().onResponseBody(effect));
            });
  }

  private void tls() {
    run("tls", tls, "GET POST", first());
    run("tls 1.1", tls.andThen(s -> s.setProtocols(List.of(Protocol.HTTP_1_1))), "GET", first());
    run("no alpn", tls.andThen(s -> s.setProtocolNegotiationEnabled(false)), "GET", first());
    run("failed handshake", tls, "GET", first().failHandshake());
    run("tls close at start", tls, "GET", first().onRequestStart(new SocketEffect.CloseSocket()));
    run("tunnel", tls, "proxied GET", new MockResponse.Builder().inTunnel());
    run("wanted", tls.andThen(MockWebServer::requestClientAuth), "GET identified GET", first());
    run("needed", tls.andThen(MockWebServer::requireClientAuth), "GET identified GET", first());
  }

  private void webSockets() {
    List<Object> events = new CopyOnWriteArrayList<>();
    WebSocketListener echo =
        new WebSocketListener() {
          @Override
          public void onOpen(WebSocket socket, Response response) {
            events.add(
                Arrays.asList(
                    response.code(),
                    response.message(),
                    response.protocol(),
                    response.headers().names(),
                    socket.request().url().scheme(),
                    socket.request().headers().names(),
                    response.handshake() != null));
          }

          @Override
          public void onMessage(WebSocket socket, String text) {
            socket.send(text + "!");
          }

          @Override
          public void onClosing(WebSocket socket, int code, String reason) {
            events.add(code + reason);
            socket.close(1001, "bye");
          }
        };
    run("ws", plain, "WS", new MockResponse.Builder().webSocketUpgrade(echo));
    run("wss", tls, "WS", new MockResponse.Builder().webSocketUpgrade(echo));
    run(
        "ws deflated",
        plain,
        "WS",
        new MockResponse.Builder()
            .addHeader("Sec-WebSocket-Extensions: permessage-deflate")
            .webSocketUpgrade(echo));
    results.put("ws events", events.toString());
  }
}
