package dev.tern.interop.differential.mockwebserver;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import mockwebserver3.MockResponse;
import mockwebserver3.RecordedRequest;
import mockwebserver3.SocketEffect;
import okhttp3.Headers;
import okhttp3.mockwebserver.SocketPolicy;
import okio.Buffer;

/** What the mock server puts on the wire in HTTP/1.1, and what it says that it received. */
final class MockWireProbe extends MockProbe {
  private static final String GET =
      "GET /a?b=c HTTP/1.1\r\nHost: h.test:81\r\nX: 1\r\nx: 2\r\n\r\n";
  private static final String POST = "POST /p HTTP/1.1\r\nContent-Length: 6\r\n\r\nabcdef";
  private static final String CHUNKED =
      "PUT /c HTTP/1.1\r\nTransfer-Encoding: chunked\r\n\r\n2\r\nab\r\n3\r\ncde\r\n0\r\n\r\n";

  @Override
  void runCases() {
    requests();
    responses();
    policies();
  }

  /** Sends everything, half-closes, and reads until the server hangs up. */
  private static String exchange(int port, String requests) throws IOException {
    StringBuilder received = new StringBuilder();
    try (Socket socket = new Socket(InetAddress.getByName("localhost"), port)) {
      socket.setSoTimeout(30_000);
      try {
        socket.getOutputStream().write(requests.getBytes(ISO_8859_1));
        socket.shutdownOutput();
      } catch (SocketException closedAlready) {
        // What the server sent before it closed can still be read.
      }
      try {
        for (int b; (b = socket.getInputStream().read()) != -1; ) {
          received.append((char) b);
        }
      } catch (SocketException reset) {
        // Whether a close arrives as a reset depends on how much the server had buffered.
      }
    }
    return received.toString();
  }

  private static List<?> describe(RecordedRequest it) {
    return Arrays.asList(
        it,
        it.getConnectionIndex(),
        it.getExchangeIndex(),
        it.getMethod(),
        it.getTarget(),
        it.getVersion(),
        it.getUrl(),
        it.getHeaders(),
        it.getBody(),
        it.getBodySize(),
        it.getChunkSizes(),
        it.getFailure() != null,
        it.getHandshakeServerNames());
  }

  private static List<?> describe(okhttp3.mockwebserver.RecordedRequest it) {
    return Arrays.asList(
        it,
        it.getSequenceNumber(),
        it.getMethod(),
        it.getPath(),
        it.getRequestUrl(),
        it.getHeader("x"),
        it.getUtf8Body(),
        it.getBodySize(),
        it.getChunkSizes(),
        it.getFailure() != null,
        it.getTlsVersion());
  }

  private void wire(String name, String requests, UnaryOperator<MockResponse.Builder> first) {
    fresh(
        name,
        s -> {
          s.start();
          s.setBodyLimit(5);
          s.enqueue(first.apply(reply().body("first!")).build());
          s.enqueue(reply().body("second").build());
          List<Object> seen = new ArrayList<>(List.of(exchange(s.getPort(), requests)));
          s.close();
          for (RecordedRequest r; (r = s.takeRequest(0, SECONDS)) != null; ) {
            seen.add(describe(r));
          }
          seen.add(s.getRequestCount());
          return portless(seen, s.getPort());
        });
  }

  private void requests() {
    for (String request :
        List.of(
            GET + POST,
            CHUNKED + GET,
            "",
            "HEAD / HTTP/1.0\r\n\r\n" + GET,
            "OPTIONS * HTTP/1.1\r\n\r\n",
            "GET http://p.test/x HTTP/1.1\r\nHost: q.test\r\n\r\n",
            "CONNECT p.test:443 HTTP/1.1\r\nHost: p.test:443\r\n\r\n",
            "GET / HTTP/1.1\r\nConnection: close\r\n\r\n" + GET,
            "POST / HTTP/1.1\r\nContent-Length: 0\r\n\r\n",
            "POST / HTTP/1.1\r\n\r\n",
            "POST / HTTP/1.1\r\nExpect: 100-continue\r\nContent-Length: 1\r\n\r\nx",
            "POST / HTTP/1.1\r\nContent-Length: 9\r\n\r\nx",
            "GET / HTTP/1.1\r\nHo",
            "nonsense\r\n\r\n",
            "GET / HTTP/1.1\r\nX: \u00c3\u00a9\r\n\r\n")) {
      wire("request " + request, request, r -> r);
    }
  }

  private void responses() {
    wire("chunks", GET + GET, r -> r.chunkedBody("abcde", 2).trailers(Headers.of("t", "1")));
    wire("no chunks", GET, r -> r.chunkedBody("", 2));
    wire("header alone", GET, r -> r.clearHeaders().addHeader("Transfer-Encoding", "chunked"));
    wire("short", GET, r -> r.setHeader("Content-Length", 2).trailers(Headers.of("t", "1")));
    wire("odd status", GET, r -> r.status("ICY 200 é").addHeaderLenient("a", "é"));
    wire("throttled", POST, r -> r.throttleBody(2, 1, MILLISECONDS));
    wire(
        "interim",
        POST + GET,
        r -> r.add100Continue().addInformationalResponse(reply().code(103).build()));
    wire("unread", "POST / HTTP/1.1\r\nContent-Length: 6\r\n\r\n", r -> r.doNotReadRequestBody());
    Map<String, SocketEffect> effects = new LinkedHashMap<>();
    effects.put("close", new SocketEffect.CloseSocket());
    effects.put("output", new SocketEffect.CloseSocket(false, false, true));
    effects.put("stream", new SocketEffect.CloseStream(7));
    effects.put("shutdown", SocketEffect.ShutdownConnection.INSTANCE);
    effects.forEach(
        (name, effect) -> {
          fresh(
              name + " at a later request's start",
              s -> {
                s.start();
                s.enqueue(reply().body("first!").build());
                s.enqueue(reply().body("second").onRequestStart(effect).build());
                s.enqueue(reply().body("third").build());
                return exchange(s.getPort(), GET + GET + GET) + s.getRequestCount();
              });
          wire(name + " at request start", POST + GET, r -> r.onRequestStart(effect));
          wire(name + " in request body", POST, r -> r.onRequestBody(effect));
          wire(name + " at response start", POST, r -> r.onResponseStart(effect));
          wire(name + " in response body", POST, r -> r.onResponseBody(effect));
          wire(name + " at response end", POST + GET, r -> r.onResponseEnd(effect));
        });
    wire("close in no body", GET + GET, r -> r.onRequestBody(effects.get("close")));
    wire("close in empty body", GET + GET, r -> r.body("").onResponseBody(effects.get("close")));
    wire(
        "close in chunked reply",
        GET,
        r -> r.chunkedBody("abcdefgh", 2).onResponseBody(effects.get("close")));
    fresh(
        "fail fast",
        s -> {
          s.start();
          ((mockwebserver3.QueueDispatcher) s.getDispatcher()).setFailFast(true);
          return exchange(s.getPort(), "GET /favicon.ico HTTP/1.1\r\n\r\n" + GET);
        });
    fresh(
        "after a bad request",
        s -> {
          s.start();
          s.enqueue(reply().body("first!").build());
          s.enqueue(reply().body("second").build());
          return exchange(s.getPort(), "nonsense\r\n\r\n") + exchange(s.getPort(), GET);
        });
    freshOld(
        "targets",
        s -> {
          for (int i = 0; i < 3; i++) s.enqueue(old());
          exchange(
              s.getPort(),
              "CONNECT a:1 HTTP/1.1\r\n\r\nGET http://p.test/x?y HTTP/1.1\r\n\r\nOPTIONS * HTTP/1.1\r\n\r\n");
          return portless(
              List.of(
                  describe(s.takeRequest()), describe(s.takeRequest()), describe(s.takeRequest())),
              s.getPort());
        });
    freshOld(
        "own request",
        s -> {
          List<Object> seen = new ArrayList<>();
          try (Socket socket = new Socket(s.getHostName(), s.getPort())) {
            for (String line :
                List.of(
                    "", "GET /a?b HTTP/1.1", "CONNECT a:1 HTTP/1.1", "GET http://a/b HTTP/1.1")) {
              var request =
                  new okhttp3.mockwebserver.RecordedRequest(
                      line,
                      Headers.of("Host", "h"),
                      List.of(1),
                      1,
                      new Buffer().writeUtf8("x"),
                      2,
                      socket);
              seen.add(portless(describe(request), socket.getLocalPort()));
            }
          }
          return seen;
        });
    wire("favicon", "GET /favicon.ico HTTP/1.1\r\n\r\n" + GET, r -> r);
  }

  private void policies() {
    // Two never answer, one needs TLS, and at a shutdown OkHttp's own thread throws later on.
    EnumSet<SocketPolicy> unfit =
        EnumSet.of(
            SocketPolicy.NO_RESPONSE,
            SocketPolicy.STALL_SOCKET_AT_START,
            SocketPolicy.UPGRADE_TO_SSL_AT_END,
            SocketPolicy.SHUTDOWN_SERVER_AFTER_RESPONSE);
    for (SocketPolicy policy : EnumSet.complementOf(unfit)) {
      freshOld(
          "policy " + policy,
          s -> {
            s.enqueue(old().setChunkedBody("first!", 4).setSocketPolicy(policy));
            s.enqueue(old().setBody("second"));
            int port = s.getPort();
            List<Object> seen = new ArrayList<>(List.of(exchange(port, POST + GET)));
            s.close();
            for (okhttp3.mockwebserver.RecordedRequest r;
                (r = s.takeRequest(0, SECONDS)) != null; ) {
              seen.add(describe(r));
            }
            return portless(seen, port);
          });
    }
  }
}
