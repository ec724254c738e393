package dev.tern.interop.calls;

import dev.tern.interop.Bodies;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.util.List;
import okhttp3.RequestBody;
import okhttp3.Response;
import okhttp3.ResponseBody;

/** Which redirects are followed, and with what request. */
final class RedirectScenarios extends Scenarios {
  RedirectScenarios() {
    for (int code : new int[] {300, 301, 302, 303, 304, 305, 307, 308}) {
      for (String method : List.of("GET", "HEAD", "POST", "PUT", "DELETE", "PROPFIND", "QUERY")) {
        same(
            code + " to a " + method,
            s -> {
              s.server.enqueue(Reply.redirect(code, "/next"), Reply.status(200));
              RequestBody body =
                  method.equals("GET") || method.equals("HEAD") ? null : Bodies.text("b");
              s.call(
                  s.request("/")
                      .method(method, body)
                      .header("Authorization", "a")
                      .header("Content-Type", "a/b")
                      .header("Content-Language", "en"));
            });
      }
    }
    for (String location :
        List.of(
            "next",
            "../up?q#f",
            "?q",
            "",
            "#f",
            "/a b",
            "/Ã©",
            "/%zz",
            "\\back",
            "ftp://a.test/",
            "mailto:a@a.test",
            "http://",
            "http://a.test:99999/",
            "http://unknown.test/")) {
      same(
          "Location '" + location + "'",
          s -> {
            s.server.enqueue(Reply.redirect(302, location), Reply.ok("a"));
            s.get("/dir/page?query#fragment");
          });
    }
    follows("without a Location", Reply.status(302).body("a"));
    follows("with two Locations", Reply.redirect(302, "/1").header("Location", "/2"));
    follows("with a body", Reply.redirect(302, "/next").body("moved"));
    follows("with a chunked body", Reply.redirect(302, "/next").body("moved").chunked(2));
    follows("with a gzip body", Reply.redirect(302, "/next").gzipBody("moved"));
    follows("with Connection: close", Reply.redirect(302, "/next").header("Connection", "close"));
    for (int count : new int[] {20, 21}) {
      same(
          count + " redirects",
          s -> {
            for (int i = 0; i < count; i++) {
              s.server.enqueue(Reply.redirect(302, "/" + i));
            }
            s.server.enqueue(Reply.ok("end"));
            s.get("/");
            s.recordPool();
          });
    }
    same(
        "redirects are switched off",
        s -> {
          s.server.enqueue(Reply.redirect(302, "/next").body("moved"));
          s.client.followRedirects(false);
          s.get("/");
        });
    same(
        "a redirect of a POST with Expect",
        s -> {
          s.server.enqueue(Reply.redirect(307, "/next"), Reply.ok("a"));
          s.call(s.request("/").header("Expect", "100-continue").post(Bodies.text("b")));
        });
    same(
        "a redirect's body is cut short",
        s -> {
          s.server.enqueue(
              Reply.transcript("HTTP/1.1 302 Found\nLocation: /next\nContent-Length: 9\n\nab")
                  .thenClose(),
              Reply.ok("a"));
          s.get("/");
        });
    same(
        "a redirect's body never comes",
        s -> {
          s.server
              .onConnection(
                  peer ->
                      peer.readRequest()
                          .reply("HTTP/1.1 302 Found\nLocation: /next\nContent-Length: 9"))
              .enqueue(Reply.ok("a"));
          s.get("/");
        });
    same(
        "a prior response's body",
        s -> {
          s.server.enqueue(
              Reply.redirect(302, "/next").header("Content-Type", "a/b").body("moved"),
              Reply.ok("a"));
          try (Response response = s.newCall(s.request("/")).execute()) {
            ResponseBody prior = response.priorResponse().body();
            s.log.add(
                "prior",
                prior.contentLength(),
                prior.contentType(),
                response.networkResponse().priorResponse());
            s.attempt("read", prior::string);
          }
        });
    same(
        "a redirect keeps tags",
        s -> {
          s.server.enqueue(Reply.redirect(302, "/next"), Reply.ok("a"));
          try (Response response = s.newCall(s.request("/").tag(String.class, "tag")).execute()) {
            s.log.add("tag", response.request().tag(String.class));
          }
        });
    same(
        "303 to a one-shot body",
        s -> {
          s.server.enqueue(Reply.redirect(303, "/next"), Reply.ok("a"));
          s.call(s.request("/").post(Bodies.oneShot("once")));
        });
    departs(
        "307 to a one-shot body",
        "one-shot body",
        List.of("call 200 once"),
        s -> {
          s.server
              .enqueue(Reply.redirect(307, "/next"))
              .onRequest(request -> Reply.ok(request.bodyText()));
          s.call(s.request("/").post(Bodies.oneShot("once")));
        });
    same(
        "307 to a long one-shot body",
        s -> {
          s.server.enqueue(Reply.redirect(307, "/next"));
          s.call(s.request("/").post(Bodies.oneShot("x".repeat(70_000))));
        });
    origins();
  }

  private void origins() {
    same(
        "a redirect to another host and back",
        s -> {
          s.server.enqueue(
              Reply.redirect(302, s.server.url("b.test", "/b")),
              Reply.redirect(302, s.url("/a")),
              Reply.ok("a"));
          s.call(s.request("/").header("Authorization", "secret").header("X-Mine", "kept"));
        });
    same(
        "a redirect to another port",
        s -> {
          ScriptedServer other = s.add(new ScriptedServer()).enqueue(Reply.ok("a"));
          s.server.enqueue(Reply.redirect(307, "//a.test:" + other.port() + "/"));
          s.call(s.request("/").header("Authorization", "secret").post(Bodies.text("b")));
        });
    for (boolean allowed : new boolean[] {true, false}) {
      same(
          "a redirect to TLS, allowed: " + allowed,
          s -> {
            s.server.enqueue(
                Reply.redirect(301, s.addTls().enqueue(Reply.ok("a")).url("a.test", "/")));
            s.client.followSslRedirects(allowed);
            s.call(s.request("/").header("Authorization", "secret"));
          });
      same(
          "a redirect from TLS, allowed: " + allowed,
          s -> {
            s.server.enqueue(Reply.ok("a"));
            s.client.followSslRedirects(allowed);
            s.getUrl(s.addTls().enqueue(Reply.redirect(301, s.url("/"))).url("a.test", "/"));
          });
    }
    for (String secret : List.of("Cookie", "Proxy-Authorization")) {
      departs(
          "a redirect to another host with a hand-set " + secret,
          "A redirect to another origin",
          List.of("call 200 null"),
          s -> {
            s.server
                .enqueue(Reply.redirect(302, s.server.url("b.test", "/")))
                .onRequest(request -> Reply.ok("" + request.header(secret)));
            s.call(s.request("/").header(secret, "a=b"));
          });
    }
    same(
        "a redirect to another host with a hand-set Host",
        s -> {
          s.server.enqueue(Reply.redirect(302, s.server.url("b.test", "/")), Reply.ok("a"));
          s.call(s.request("/").header("Host", "mine.test"));
        });
    except(
        "a redirect to another host with a hand-set Host",
        "`Host`, if the new URL names another host",
        "followUpDecision",
        "302 GET http://b.test:PORT0/ []",
        "200 null");
  }

  private void follows(String name, Reply redirect) {
    same(
        "a redirect " + name,
        s -> {
          s.server.enqueue(redirect, Reply.ok("a"));
          s.get("/");
        });
  }
}
