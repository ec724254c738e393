package dev.tern.interop.differential.mockwebserver;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mockwebserver3.MockResponse;
import mockwebserver3.MockWebServer;
import mockwebserver3.RecordedRequest;
import mockwebserver3.SocketEffect;
import okhttp3.Headers;
import okhttp3.Protocol;
import okio.Buffer;

/** What the mock server's value types, dispatchers and life cycle report. */
final class MockApiProbe extends MockProbe {
  @Override
  void runCases() {
    values();
    bodies();
    dispatchers();
    lifecycle();
  }

  private static List<?> describe(MockResponse it) throws IOException {
    Buffer body = new Buffer();
    if (it.getBody() != null) {
      it.getBody().writeTo(body);
    }
    return Arrays.asList(
        it,
        it.getCode(),
        it.getMessage(),
        it.getHeaders(),
        it.getBody() == null ? null : it.getBody().getContentLength(),
        body.readUtf8(),
        it.getThrottleBytesPerPeriod(),
        it.getThrottlePeriodNanos(),
        it.getInTunnel(),
        it.getInformationalResponses());
  }

  private static List<?> describe(okhttp3.mockwebserver.MockResponse it) {
    return Arrays.asList(
        it,
        it.getHeaders(),
        it.getBody() == null ? null : it.getBody().readUtf8(),
        it.getSocketPolicy(),
        it.getHttp2ErrorCode(),
        it.getThrottleBytesPerPeriod(),
        it.getThrottlePeriod(MILLISECONDS));
  }

  private void values() {
    var listener = new okhttp3.WebSocketListener() {};
    for (int code : new int[] {99, 100, 204, 302, 404, 599, 600}) {
      note("code " + code, () -> describe(reply().code(code).build()));
      note("old code " + code, () -> describe(old().setResponseCode(code)));
    }
    for (String status : List.of("HTTP/1.1 200 a b", "x", "a b c")) {
      note("status " + status, () -> describe(reply().status(status).build()));
    }
    note("constructor", () -> describe(new MockResponse(201, Headers.of("a", "b"), "é")));
    note(
        "body", () -> describe(reply().addHeader("a: b").body("abc").build().newBuilder().build()));
    note("chunked", () -> describe(reply().chunkedBody("abcde", 2).build()));
    note("rebodied", () -> describe(reply().chunkedBody("abcde", 2).body("x").build()));
    note("upgrade", () -> describe(reply().body("x").webSocketUpgrade(listener).build()));
    note("tunnel", () -> describe(reply().inTunnel().add100Continue().build()));
    note(
        "continue",
        () -> describe(reply().add100Continue().build().getInformationalResponses().get(0)));
    note("lenient", () -> describe(reply().addHeaderLenient("a b", " é\u0001 ").build()));
    note("strict", () -> reply().addHeader("a b", "c"));
    note(
        "headers", () -> describe(reply().headers(Headers.of("a", "b")).setHeader("A", 1).build()));
    note("old body", () -> describe(old().addHeader("a: b").setBody("abc").clone()));
    note("old chunked", () -> describe(old().setChunkedBody("abcde", 2)));
    note("old upgrade", () -> describe(old().setBody("x").withWebSocketUpgrade(listener)));
    note("old throttle", () -> describe(old().clearHeaders().throttleBody(3, 2, SECONDS)));
    note(
        "effects",
        () -> {
          var close = new SocketEffect.CloseSocket();
          return List.of(
              close.getCloseSocket(),
              close.getShutdownInput(),
              close.getShutdownOutput(),
              new SocketEffect.CloseStream().getHttp2ErrorCode());
        });
  }

  private void lifecycle() {
    fresh(
        "defaults",
        s ->
            Arrays.asList(
                s.toString(),
                s.getStarted(),
                s.getBodyLimit(),
                s.getProtocols(),
                s.getProtocolNegotiationEnabled(),
                s.getServerSocketFactory(),
                s.getRequestCount()));
    fresh("early port", MockWebServer::getPort);
    fresh("early url", s -> s.url("/"));
    fresh("early proxy", MockWebServer::getProxyAddress);
    fresh(
        "started",
        s -> {
          s.start();
          s.start();
          s.start(s.getPort());
          return portless(
              List.of(
                  s, s.url("a b?c"), s.getHostName(), s.getProxyAddress(), s.getSocketAddress()),
              s.getPort());
        });
    fresh(
        "started elsewhere",
        s -> {
          s.start();
          s.start(1);
          return "";
        });
    fresh(
        "closed",
        s -> {
          s.start();
          s.close();
          s.close();
          return portless(List.of(s, s.getStarted(), s.getPort()), s.getPort());
        });
    fresh(
        "restarted",
        s -> {
          s.start();
          s.close();
          s.start();
          return "";
        });
    fresh(
        "late factory",
        s -> {
          s.start();
          s.setServerSocketFactory(javax.net.ServerSocketFactory.getDefault());
          return "";
        });
    for (List<Protocol> protocols :
        List.of(
            List.of(Protocol.HTTP_2), List.of(Protocol.H2_PRIOR_KNOWLEDGE, Protocol.HTTP_1_1))) {
      fresh(
          "protocols " + protocols,
          s -> {
            s.setProtocols(protocols);
            return "";
          });
    }
    freshOld("lazy start", s -> portless(List.of(s.url("/"), s, s.toProxyAddress()), s.getPort()));
    freshOld("defaults", s -> Arrays.asList(s.toString(), s.getServerSocketFactory()));
    freshOld(
        "start after use",
        s -> {
          s.getPort();
          s.start();
          return "";
        });
  }

  private void dispatchers() {
    note(
        "closed queue",
        () -> {
          var queue = new mockwebserver3.QueueDispatcher();
          var request =
              new RecordedRequest(
                  0,
                  0,
                  null,
                  List.of(),
                  "GET",
                  "/",
                  "HTTP/1.1",
                  okhttp3.HttpUrl.get("http://a/"),
                  Headers.of(),
                  null,
                  0,
                  null,
                  null);
          List<Object> seen = new ArrayList<>(List.of(describe(queue.peek())));
          queue.close();
          seen.addAll(
              List.of(describe(queue.dispatch(request)), queue.dispatch(request), queue.peek()));
          queue.clear();
          queue.setFailFast(reply().code(500).build());
          seen.addAll(List.of(queue.dispatch(request), queue.peek()));
          return seen;
        });
    fresh(
        "enqueue elsewhere",
        s -> {
          s.setDispatcher(
              new mockwebserver3.Dispatcher() {
                @Override
                public MockResponse dispatch(RecordedRequest request) {
                  return reply().build();
                }
              });
          try {
            s.enqueue(reply().build());
            return "queued";
          } catch (ClassCastException e) {
            return describe(s.getDispatcher().peek());
          }
        });
  }

  private void bodies() {
    note(
        "builder",
        () -> {
          var b =
              reply()
                  .code(404)
                  .body("x")
                  .bodyDelay(1, SECONDS)
                  .headersDelay(2, SECONDS)
                  .trailersDelay(3, SECONDS)
                  .throttleBody(1, 2, SECONDS)
                  .clone();
          return List.of(
              b.getCode(),
              b.getStatus(),
              b.getHeaders(),
              b.getBodyDelayNanos(),
              b.getHeadersDelayNanos(),
              b.getTrailersDelayNanos(),
              b.getThrottlePeriodNanos());
        });
    note(
        "body after upgrade",
        () ->
            reply()
                    .webSocketUpgrade(new okhttp3.WebSocketListener() {})
                    .body("x")
                    .build()
                    .getWebSocketListener()
                == null);
    note(
        "consumed buffer",
        () -> {
          Buffer a = new Buffer().writeUtf8("ab");
          reply().body(a);
          long n = a.size();
          old().setBody(a);
          long o = a.size();
          reply().chunkedBody(a, 1);
          long c = a.size();
          a.writeUtf8("ab");
          old().setChunkedBody(a, 1);
          return List.of(n, o, c, a.size());
        });
    note(
        "unsized",
        () ->
            reply()
                .body(
                    new mockwebserver3.MockResponseBody() {
                      @Override
                      public long getContentLength() {
                        return -1;
                      }

                      @Override
                      public void writeTo(okio.BufferedSink sink) {}
                    })
                .getHeaders());
  }
}
