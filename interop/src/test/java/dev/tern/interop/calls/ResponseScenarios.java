package dev.tern.interop.calls;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tern.interop.Bodies;
import dev.tern.testing.Reply;
import java.util.Arrays;
import java.util.List;
import okhttp3.Response;
import okio.Buffer;

/** How a response's bytes are understood, and whether its connection is used again. */
final class ResponseScenarios extends Scenarios {
  private static final String OK = "HTTP/1.1 200 OK\n";
  private static final String CHUNKED = OK + "Transfer-Encoding: chunked\n\n";

  ResponseScenarios() {
    statusLines();
    headers();
    framing();
    compression();
  }

  private void statusLines() {
    for (int code :
        new int[] {
          200, 201, 204, 205, 206, 299, 300, 304, 305, 400, 401, 403, 404, 421, 425, 429, 500, 503,
          599, 999
        }) {
      reads("status " + code, Reply.status(code));
    }
    for (String line :
        List.of(
            "HTTP/1.1 200",
            "HTTP/1.1 200 ",
            "HTTP/1.1 200  two  words ",
            "HTTP/1.1 200 Ã©",
            "ICY 200 OK",
            "HTTP/1.1 20 OK",
            "HTTP/1.1 2000 OK",
            "HTTP/1.1 abc OK",
            "HTTP/1.1 200OK",
            "HTTP/1.1",
            "HTTP/2 200 OK",
            "SSH-2.0-x")) {
      reads(
          "the status line '" + line + "'",
          Reply.transcript(line + "\nConnection: close\nContent-Length: 1\n\na"));
    }
    reads(
        "HTTP/1.0 with keep-alive",
        Reply.transcript("HTTP/1.0 200 OK\nConnection: keep-alive\nContent-Length: 1\n\na"));
    for (String interim :
        List.of("100 Continue", "102 Processing", "103 Early Hints\r\nLink: </a>", "199 Unknown")) {
      script(
          "the interim response " + interim.substring(0, 3),
          "HTTP/1.1 " + interim + "\r\n\r\n" + Reply.ok("a"));
    }
    script("three interim responses", "HTTP/1.1 103 Early\r\n\r\n".repeat(3) + Reply.ok("a"));
    for (String retryAfter : List.of("", "0", "1", "soon", "00", "99999999999")) {
      for (int code : new int[] {408, 503}) {
        Reply reply =
            retryAfter.isEmpty()
                ? Reply.status(code)
                : Reply.status(code).header("Retry-After", retryAfter);
        same(
            code + " twice with Retry-After '" + retryAfter + "'",
            s -> {
              s.server.enqueue(reply, reply, Reply.ok("a"));
              s.get("/");
            });
      }
    }
    for (Reply reply : List.of(Reply.status(408), Reply.status(503).header("Retry-After", 0))) {
      String code = reply.toString().substring(9, 12);
      same(
          code + " without retries",
          s -> {
            s.server.enqueue(reply, Reply.ok("a"));
            s.client.retryOnConnectionFailure(false);
            s.get("/");
          });
      same(
          code + " to a PUT",
          s -> {
            s.server.enqueue(reply, Reply.ok("a"));
            s.call(s.request("/").put(Bodies.text("b")));
          });
      same(
          code + " to a POST",
          s -> {
            s.server.enqueue(reply, Reply.ok("a"));
            s.call(s.request("/").post(Bodies.text("b")));
          });
      except(code + " to a POST", "408, or 503 with", RESULTS, "call " + code);
      except(
          code + " twice with Retry-After '99999999999'",
          "`Retry-After` too large",
          RESULTS,
          "call " + code);
    }
  }

  private void headers() {
    for (String field :
        List.of(
            "A:b",
            "A:  b \t",
            "A:",
            "A: 1\nB: 2\na: 3",
            "A: Ã©",
            "A: b:c",
            "A B: c",
            "A: b\u0001c",
            "Connection: close",
            "connection: CLOSE",
            "Connection: keep-alive",
            "Keep-Alive: timeout=60",
            "Content-Type: text/plain; charset=ISO-8859-1",
            "Content-Type: nonsense",
            "Content-Type: a/b\nContent-Type: c/d",
            "Content-Length: 2",
            "Upgrade: h2c\nConnection: Upgrade")) {
      reads(
          "the header '" + field + "'", Reply.transcript(OK + field + "\nContent-Length: 2\n\nÃ©"));
    }
    tidies("A : b", "A: b | ");
    tidies("A: b\n c", "A: b c | ");
    tidies("no colon", "");
    tidies(": b", "");
    tidies(":a: b", "");
    script("lines that end in LF", "HTTP/1.1 200 OK\nContent-Length: 1\n\na");
    reads("a long header", Reply.ok("a").header("A", "x".repeat(100_000)));
    reads("a head past the limit", Reply.ok("a").header("A", "x".repeat(300_000)));
    except(
        "a head past the limit", "a subclass", RESULTS, "call ProtocolException", "call 200 next");
    closes("nothing", "");
    closes("half a status line", "HTTP/1.1 2");
    closes("half a head", "HTTP/1.1 200 OK\r\nA: b\r\n");
  }

  private void framing() {
    reads("chunks", Reply.ok("hello world").chunked(4));
    reads("no chunks", Reply.ok("").chunked(4));
    reads("trailers", Reply.ok("hello").chunked(4, "A: 1", "b: 2"));
    reads("a long body", Reply.ok("x".repeat(200_000)));
    reads("a long chunked body", Reply.ok("x".repeat(200_000)).chunked(9001));
    for (String size :
        List.of(
            "A",
            "a",
            "000a",
            "a;x=y",
            "a ;x",
            "a ",
            "g",
            "-a",
            "a x",
            "0xa",
            "fffffffffffffffff")) {
      reads(
          "the chunk size '" + size + "'",
          Reply.transcript(CHUNKED + size + "\r\n0123456789\r\n0\r\n\r\n"));
    }
    reads("a blank line before a chunk", Reply.transcript(CHUNKED + "\r\n1\r\na\r\n0\r\n\r\n"));
    except(
        "a blank line before a chunk",
        "blank lines before",
        RESULTS,
        "call 200 a",
        "call 200 next");
    reads("a blank line before the status", Reply.transcript("\n" + OK + "Content-Length: 1\n\na"));
    except(
        "a blank line before the status",
        "blank lines before",
        RESULTS,
        "call 200 a",
        "call 200 next");
    reads("chunk lines that end in LF", Reply.transcript(CHUNKED + "1\na\n0\n\n"));
    reads(
        "Chunked in capitals",
        Reply.transcript(OK + "Transfer-Encoding: CHUNKED\n\n1\r\na\r\n0\r\n\r\n"));
    closes("a body without a length", "HTTP/1.1 200 OK\r\n\r\nabc");
    closes("an HTTP/1.0 body without a length", "HTTP/1.0 200 OK\r\n\r\nabc");
    closes(
        "an identity transfer coding", "HTTP/1.1 200 OK\r\nTransfer-Encoding: identity\r\n\r\nabc");
    closes("a short body", "HTTP/1.1 200 OK\r\nContent-Length: 5\r\n\r\nab");
    String head = "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n";
    for (String part : List.of("", "5", "5\r\na", "2\r\nab", "2\r\nab\r\n")) {
      closes("chunks cut at " + part.length() + " bytes", head + part);
    }
    reads(
        "a length and chunks",
        Reply.transcript(
            OK + "Content-Length: 9\nTransfer-Encoding: chunked\n\n1\r\na\r\n0\r\n\r\n"));
    reads("a length with leading zeros", Reply.transcript(OK + "Content-Length: 001\n\na"));
    reads("a length with a plus sign", Reply.transcript(OK + "Content-Length: +1\n\na"));
    reads("a chunk longer than it said", Reply.transcript(CHUNKED + "1\r\nab\r\n0\r\n\r\n"));
    reads("205 with a body", Reply.status(205).body("a"));
    closes(
        "101 unasked",
        "HTTP/1.1 101 Switching Protocols\r\nUpgrade: x\r\nConnection: Upgrade\r\n\r\nabc");
    closes("an HTTP/1.0 body with a length", "HTTP/1.0 200 OK\r\nContent-Length: 1\r\n\r\na");
    closes(
        "Connection: close among others",
        "HTTP/1.1 200 OK\r\nConnection: close, TE\r\nContent-Length: 1\r\n\r\na");
    closes("the status 099", "HTTP/1.1 099 Odd\r\nContent-Length: 1\r\n\r\na");
    closes("HTTP/1.2", "HTTP/1.2 200 OK\r\nContent-Length: 1\r\n\r\na");
    closes("a status line in lower case", "http/1.1 200 OK\r\nContent-Length: 1\r\n\r\na");
    except("a length and chunks", "both a length and chunks", "connectionReleased", "0", "1");
    except(
        "a chunk longer than it said",
        "longer than its size",
        RESULTS,
        "call ProtocolException",
        "call 200 next");
    except("205 with a body", "205 with a body", RESULTS, "call 205 a", "call 200 next");
    for (String last :
        List.of(
            "101 unasked", "an HTTP/1.0 body with a length", "Connection: close among others")) {
      except("the server closes after " + last, "HTTP/1.0 without `keep-alive`", "=> pool", "0 0");
    }

    for (String line : List.of("HTTP/1.2", "a status line in lower case")) {
      except("the server closes after " + line, "`HTTP/1.2`", "=> call", "200 a");
    }
    same(
        "the server resets in the body",
        s -> {
          s.server.onConnection(
              peer -> peer.readRequest().reply(OK + "Content-Length: 5").stall().reset());
          try (Response response = s.newCall(s.request("/")).execute()) {
            s.server.release();
            s.attempt("body", response.body()::string);
          }
        });
    same(
        "an upgrade by hand",
        s -> {
          s.server.enqueue("HTTP/1.1 101 Switching Protocols\nUpgrade: x\nConnection: Upgrade");
          s.recordResultsOnly();
          s.call(s.request("/").header("Connection", "Upgrade").header("Upgrade", "x"));
        });
    except("an upgrade by hand", "hand-set `Upgrade`", RESULTS, "call 101");
    reads("304 with a length", Reply.transcript("HTTP/1.1 304 Not Modified\nContent-Length: 0"));
    for (String field :
        List.of(
            "Content-Length: 5", "Transfer-Encoding: chunked", "Content-Encoding: gzip", "A: b")) {
      same(
          "HEAD answered with " + field,
          s -> {
            s.server.enqueue(OK + field).enqueue(Reply.ok("next"));
            s.call(s.request("/").head());
            s.get("/next");
          });
    }
    departs(
        "204 with a length",
        "204 or 304 with a length",
        List.of("call 204"),
        s -> {
          s.server.enqueue("HTTP/1.1 204 No Content\nContent-Length: 5");
          s.get("/");
        });
    departs(
        "two lengths that disagree",
        "Two different `Content-Length`",
        List.of("call ProtocolException"),
        s -> {
          s.server.enqueue(OK + "Content-Length: 2\nContent-Length: 1\n\nab");
          s.get("/");
        });
  }

  private void compression() {
    byte[] gzip = Reply.gzip("hello".getBytes(UTF_8));
    Reply encoded = Reply.status(200).header("Content-Encoding", "gzip");
    reads("gzip", Reply.status(200).header("Content-Type", "text/plain").gzipBody("héllo"));
    reads("gzip in chunks", Reply.status(200).gzipBody("hello").chunked(3, "A: b"));
    reads("gzip of nothing", Reply.status(200).gzipBody(""));
    reads("a long gzip body", Reply.status(200).gzipBody("abc".repeat(100_000)));
    reads("GZIP in capitals", Reply.status(200).header("content-encoding", "GZIP").body(gzip));
    reads("gzip on an error", Reply.status(500).gzipBody("oops"));
    reads("gzip on a 204", Reply.status(204).header("Content-Encoding", "gzip"));
    reads("gzip on a 304", Reply.status(304).header("Content-Encoding", "gzip"));
    reads("two codings", Reply.status(200).header("Content-Encoding", "gzip, gzip").body(gzip));
    reads("deflate", Reply.ok("raw").header("Content-Encoding", "deflate"));
    reads("gzip of a range", Reply.status(206).gzipBody("hello"));
    reads("gzip with a byte-order mark", encoded.body(Reply.gzip(new byte[] {-1, -2, 97, 0})));
    reads("an unknown coding", Reply.ok("raw").header("Content-Encoding", "br"));
    reads("gzip that is not gzip", encoded.body("this is plain text"));
    reads("gzip cut short", encoded.body(Arrays.copyOf(gzip, gzip.length - 3)));
    byte[] corrupt = gzip.clone();
    corrupt[corrupt.length - 6] ^= 1;
    reads("gzip with a wrong checksum", encoded.body(corrupt));
    for (String header : List.of("Accept-Encoding", "Range")) {
      same(
          "gzip stays encoded with a hand-set " + header,
          s -> {
            s.server.enqueue(encoded.body(gzip));
            s.call(s.request("/").header(header, "gzip"));
          });
    }
    departs(
        "two gzip members",
        "Several gzip members",
        List.of("call 200 hellohello"),
        s -> {
          s.server.enqueue(encoded.body(new Buffer().write(gzip).write(gzip).readByteArray()));
          s.get("/");
        });
  }

  private void tidies(String field, String tidied) {
    departs(
        "the header '" + field + "'",
        "Folded header lines",
        List.of("headers [" + tidied + "Content-Length: 0]"),
        s -> {
          s.server.enqueue(OK + field + "\nContent-Length: 0");
          s.attempt("headers", () -> s.newCall(s.request("/")).execute().headers());
        });
  }

  private void reads(String name, Reply reply) {
    script(name, reply.toString());
  }

  /** Answers one call with {@code bytes}; a second call shows whether the connection was kept. */
  private void script(String name, String bytes) {
    same(
        name,
        s -> {
          s.server
              .onConnection(peer -> peer.readRequest().write(bytes).serve())
              .enqueue(Reply.ok("next"));
          s.get("/");
          s.get("/next");
        });
  }

  private void closes(String name, String bytes) {
    same(
        "the server closes after " + name,
        s -> {
          s.server.onConnection(peer -> peer.readRequest().write(bytes).close());
          s.get("/");
          s.recordPool();
        });
  }
}
