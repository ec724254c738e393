package dev.tern.interop.calls;

import dev.tern.interop.Bodies;
import dev.tern.testing.Peer;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.function.UnaryOperator;
import okhttp3.CacheControl;
import okhttp3.FormBody;
import okhttp3.Headers;
import okhttp3.MultipartBody;
import okhttp3.Request;
import okhttp3.RequestBody;
import okio.BufferedSink;

/** What goes on the wire for a request. */
final class RequestScenarios extends Scenarios {
  RequestScenarios() {
    for (String method : List.of("GET", "HEAD", "DELETE", "OPTIONS", "TRACE", "PURGE", "get")) {
      sends(method + " without a body", r -> r.method(method, null));
    }
    for (String method :
        List.of("POST", "PUT", "PATCH", "DELETE", "PROPFIND", "QUERY", "OPTIONS")) {
      sends(method + " with a body", r -> r.method(method, Bodies.text("héllo")));
    }
    sends("the default DELETE", Request.Builder::delete);
    sends("an empty body", r -> r.post(RequestBody.create(new byte[0], null)));
    sends("a form", r -> r.post(new FormBody.Builder().add("a b", "c&d").build()));
    sends(
        "a multipart body",
        r ->
            r.post(
                new MultipartBody.Builder("b")
                    .setType(MultipartBody.FORM)
                    .addFormDataPart("f", "a.txt", Bodies.text("x"))
                    .build()));
    sends(
        "a chunked body",
        r -> r.post(Bodies.streamed(-1, sink -> sink.writeUtf8("a").emit().writeUtf8("bc"))));
    sends("an empty chunked body", r -> r.post(Bodies.streamed(-1, sink -> {})));
    sends(
        "a long chunked body",
        r -> r.post(Bodies.streamed(-1, sink -> sink.writeUtf8("x".repeat(70_000)))));
    sends(
        "a body that closes its sink",
        r -> r.post(Bodies.streamed(2, sink -> sink.writeUtf8("ab").close())));
    sends(
        "a chunked body that closes its sink",
        r -> r.post(Bodies.streamed(-1, sink -> sink.writeUtf8("ab").close())));
    sends(
        "a body through an OutputStream",
        r ->
            r.post(
                Bodies.streamed(
                    3,
                    sink -> {
                      try (OutputStream out = sink.outputStream()) {
                        out.write(new byte[] {65, 66, 67});
                      }
                    })));
    sends("a one-shot body", r -> r.post(Bodies.oneShot("once")));
    for (String header :
        List.of(
            "Host: other.test",
            "host: other.test:1",
            "Connection: close",
            "Connection: keep-alive",
            "Connection: Upgrade",
            "Accept-Encoding: br",
            "accept-encoding: identity",
            "Accept-Encoding: ",
            "Range: bytes=0-1",
            "User-Agent: mine",
            "user-agent: ",
            "Content-Type: a/b",
            "Content-Length: 99",
            "content-length: 2",
            "Transfer-Encoding: chunked",
            "TE: trailers",
            "Cookie: a=b",
            "X-Empty: ",
            "Cache-Control: no-cache",
            "If-None-Match: \"a\"",
            "Proxy-Authorization: x")) {
      String[] field = header.split(": ", 2);
      if (!field[0].equalsIgnoreCase("Content-Length") && !field[0].equals("Transfer-Encoding")) {
        sends("GET with " + header, r -> r.header(field[0], field[1]).addHeader("Z", "z"));
      }
      sends(
          "POST with " + header,
          r -> r.header(field[0], field[1]).addHeader("Z", "z").post(Bodies.text("ab")));
      sends(
          "chunked POST with " + header,
          r -> r.header(field[0], field[1]).addHeader("Z", "z").post(Bodies.oneShot("ab")));
    }
    sends("GET with Content-Length: 0", r -> r.header("Content-Length", "0"));
    sends("repeated headers", r -> r.addHeader("A", "1").addHeader("B", "2").addHeader("a", "3"));
    sends(
        "a header in UTF-8",
        r -> r.headers(new Headers.Builder().addUnsafeNonAscii("A", "é☃").build()));
    sends("a long header", r -> r.header("A", "x".repeat(40_000)));
    sends("only-if-cached without a cache", r -> r.cacheControl(CacheControl.FORCE_CACHE));
    for (String path :
        List.of("", "?", "/a b/é?q=é ü#fragment", "/a/../b//c;d?x=%zz&y", "/[|]^`{}?[|]^`{}")) {
      same(
          "the target of '" + path + "'",
          s -> {
            s.server.enqueue(Reply.ok("a"));
            s.get(path);
          });
    }
    same(
        "credentials in the URL are not sent",
        s -> {
          s.server.enqueue(Reply.ok("a"));
          s.getUrl(s.server.url("user:password@a.test", "/"));
        });
    same(
        "an IP address as the host",
        s -> {
          s.server.enqueue(Reply.ok("a"));
          s.getUrl(s.server.url("/"));
        });
    same(
        "an international host",
        s -> {
          s.server.enqueue(Reply.ok("a"));
          s.getUrl(s.server.url("Bücher.test.", "/"));
        });
    brokenBodies();
    expectations();
  }

  private void brokenBodies() {
    fails("a body shorter than it said", Bodies.streamed(5, sink -> sink.writeUtf8("ab")));
    fails("a body longer than it said", Bodies.streamed(1, sink -> sink.writeUtf8("ab")));
    fails(
        "a body that throws IOException",
        Bodies.streamed(
            5,
            sink -> {
              throw new IOException("mine");
            }));
    fails(
        "a body whose file is missing", RequestBody.create(new File("no such file"), Bodies.TEXT));
    fails(
        "a body that throws unchecked",
        Bodies.streamed(
            5,
            sink -> {
              throw new IllegalStateException("mine");
            }));
    fails(
        "a body that writes after closing",
        Bodies.streamed(
            -1,
            sink -> {
              sink.close();
              sink.writeUtf8("a");
            }));
    except("a body that writes after closing", "`writeTo` closes its sink", "requestBodyEnd");
    fails("a duplex body on HTTP/1.1", Bodies.duplex(BufferedSink::close));
    departs(
        "a broken body leaves no connection behind",
        "The pool's counts",
        List.of("call ProtocolException unexpected end of stream", "pool 0 0"),
        s -> {
          s.server.onEveryConnection(Peer::awaitHangUp);
          s.call(s.request("/").post(Bodies.streamed(5, sink -> {})));
          s.recordPool();
        });
  }

  private void expectations() {
    expects(
        "is answered with 100",
        peer ->
            peer.readHead().reply("HTTP/1.1 100 Continue").readBody().reply(Reply.ok("a")).serve());
    expects(
        "is answered with 100 twice",
        peer ->
            peer.readHead()
                .reply("HTTP/1.1 100 Continue")
                .readBody()
                .reply("HTTP/1.1 100 Continue")
                .reply(Reply.ok("a"))
                .serve());
    for (int code : new int[] {200, 401, 417}) {
      expects(
          "is answered with " + code,
          peer -> peer.readHead().reply(Reply.status(code).body("no")).awaitHangUp());
    }
    expects("is answered with a close", peer -> peer.readHead().close());
    except(
        "Expect is answered with a close",
        "reported once",
        "responseFailed",
        "IOException unexpected end of stream on http://a.test:PORT0/...");
    same(
        "Expect without a body",
        s -> {
          s.server.enqueue(Reply.ok("a"));
          s.call(s.request("/").header("Expect", "100-continue"));
        });
    departs(
        "Expect is ignored",
        "ignores `Expect: 100-continue`",
        List.of("call 200 a"),
        s -> {
          s.server.onConnection(peer -> peer.readRequest().reply(Reply.ok("a")));
          s.client.readTimeout(Duration.ofMillis(1300));
          s.call(s.request("/").header("Expect", "100-continue").post(Bodies.text("body")));
        });
  }

  private void sends(String name, UnaryOperator<Request.Builder> change) {
    same(
        name,
        s -> {
          s.server.enqueue(Reply.status(200));
          s.call(change.apply(s.request("/")));
          s.recordPool();
        });
  }

  private void fails(String name, RequestBody body) {
    same(
        name,
        s -> {
          // Whether the head of a broken request leaves the client's buffer is no part of the
          // contract.
          s.server.onEveryConnection(Peer::awaitHangUp);
          s.call(s.request("/").post(body));
        });
  }

  private void expects(String outcome, ScriptedServer.Script script) {
    same(
        "Expect " + outcome,
        s -> {
          s.server.onConnection(script).enqueue(Reply.ok("next"));
          s.call(s.request("/").header("Expect", "100-continue").post(Bodies.text("body")));
          s.get("/next");
        });
  }
}
