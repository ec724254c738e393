package dev.tern.interop.calls;

import dev.tern.testing.Reply;
import java.io.BufferedReader;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import okhttp3.Response;

/** Each way of reading or abandoning a body, on each kind of framing. */
final class BodyReadingScenarios extends Scenarios {
  private interface Reading {
    void read(Stage stage, Response response) throws Exception;
  }

  BodyReadingScenarios() {
    reading("bytes", (s, r) -> s.attempt("bytes", () -> r.body().bytes().length));
    reading("byteString", (s, r) -> s.attempt("byteString", r.body()::byteString));
    reading(
        "byteStream",
        (s, r) -> s.attempt("all", () -> r.body().byteStream().readAllBytes().length));
    reading(
        "charStream",
        (s, r) -> s.attempt("line", () -> new BufferedReader(r.body().charStream()).readLine()));
    reading("source", (s, r) -> s.attempt("all", () -> r.body().source().readUtf8()));
    reading("nothing", (s, r) -> {});
    reading("one byte", (s, r) -> s.attempt("byte", () -> r.body().byteStream().read()));
    reading(
        "past the end",
        (s, r) -> {
          InputStream in = r.body().byteStream();
          s.attempt("all", () -> in.readAllBytes().length);
          s.attempt("more", in::read);
          s.attempt("available", in::available);
        });
    reading(
        "twice",
        (s, r) -> {
          s.attempt("first", r.body()::string);
          s.attempt("second", r.body()::string);
          s.attempt("third", () -> r.body().bytes().length);
          s.attempt("fourth", r.body()::byteString);
          s.attempt("fifth", () -> r.body().source().readUtf8());
        });
    String closed = " IllegalStateException";
    except(
        "a gzip body, reading twice",
        "A gzip body is read again",
        RESULTS,
        "first hello",
        "second" + closed,
        "third" + closed,
        "fourth" + closed,
        "fifth" + closed,
        "pool 1 1");
    reading(
        "after closing",
        (s, r) -> {
          r.close();
          s.attempt("source", () -> r.body().source().readByte());
          s.attempt("stream", () -> r.body().byteStream().read());
          s.attempt("bytes", () -> r.body().bytes().length);
          s.attempt("trailers", r::trailers);
        });
    reading(
        "through source, then stream",
        (s, r) -> {
          s.attempt("byte", () -> r.body().source().readByte());
          s.attempt("rest", () -> r.body().byteStream().readAllBytes().length);
        });
    reading(
        "through stream, then string",
        (s, r) -> {
          s.attempt("byte", () -> r.body().byteStream().read());
          s.attempt("rest", r.body()::string);
        });
    reading(
        "after peeking",
        (s, r) -> {
          s.attempt("part", () -> r.peekBody(3).string());
          s.attempt("whole", () -> r.peekBody(100).string());
          s.attempt("body", r.body()::string);
        });
    reading(
        "trailers last",
        (s, r) -> {
          s.attempt("peek", r::peekTrailers);
          s.attempt("body", () -> r.body().source().readUtf8());
          s.attempt("peek", r::peekTrailers);
          s.attempt("trailers", r::trailers);
        });
    reading(
        "trailers after string",
        (s, r) -> {
          s.attempt("body", r.body()::string);
          s.attempt("trailers", r::trailers);
        });
    reading(
        "trailers first",
        (s, r) -> {
          s.attempt("trailers", r::trailers);
          s.attempt("body", r.body()::string);
        });
    for (String kind :
        List.of("a sized body", "a chunked body", "a gzip body", "a body up to the close")) {
      except(
          kind + ", reading trailers first",
          "after `trailers()` has discarded",
          "=> body",
          "IOException");
    }

    reading(
        "networkResponse's body",
        (s, r) -> s.attempt("body", () -> r.networkResponse().body().string()));
    same(
        "a body that never ends is abandoned",
        s -> {
          s.server.onConnection(
              peer -> peer.readRequest().reply("HTTP/1.1 200 OK\nContent-Length: 100"));
          s.newCall(s.request("/")).execute().close();
          s.recordPool();
        });
    same(
        "trailers of a body that was cut",
        s -> {
          s.server.enqueue(
              Reply.transcript("HTTP/1.1 200 OK\nTransfer-Encoding: chunked\n\n5\r\nab")
                  .thenClose());
          try (Response response = s.newCall(s.request("/")).execute()) {
            s.attempt("trailers", response::trailers);
          }
        });
    same(
        "an open body holds its connection",
        s -> {
          s.server.enqueue(Reply.ok("a"), Reply.ok("b"));
          try (Response first = s.newCall(s.request("/1")).execute()) {
            s.recordPool();
            s.get("/2");
            s.attempt("first", first.body()::string);
          }
          s.recordPool();
        });
  }

  private void reading(String how, Reading reading) {
    Map<String, Reply> replies = new LinkedHashMap<>();
    replies.put("a sized body", Reply.ok("hello"));
    replies.put("an empty body", Reply.ok(""));
    replies.put("a chunked body", Reply.ok("hello").chunked(5, "A: b"));
    replies.put("a gzip body", Reply.status(200).gzipBody("hello"));
    replies.put("a body up to the close", Reply.transcript("HTTP/1.1 200 OK\n\nhello").thenClose());
    replies.forEach(
        (kind, reply) ->
            same(
                kind + ", reading " + how,
                s -> {
                  s.server.enqueue(reply);
                  try (Response response = s.newCall(s.request("/")).execute()) {
                    s.log.add("returned");
                    reading.read(s, response);
                  }
                  s.recordPool();
                }));
  }
}
