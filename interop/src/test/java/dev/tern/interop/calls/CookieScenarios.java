package dev.tern.interop.calls;

import dev.tern.testing.Reply;
import java.util.ArrayList;
import java.util.List;
import okhttp3.Cookie;
import okhttp3.CookieJar;
import okhttp3.HttpUrl;

/** When a CookieJar is consulted, and what it is given. */
final class CookieScenarios extends Scenarios {
  CookieScenarios() {
    sets("one cookie", Reply.ok("a").header("Set-Cookie", "a=1"));
    sets(
        "several cookies",
        Reply.ok("a")
            .header("Set-Cookie", "a=1; HttpOnly")
            .header("set-cookie", "b=\"2\"; Path=/"));
    sets("no cookie", Reply.ok("a"));
    sets("a malformed cookie", Reply.ok("a").header("Set-Cookie", "nonsense"));
    sets("another site's cookie", Reply.ok("a").header("Set-Cookie", "a=1; Domain=b.test"));
    sets("a cookie on an error", Reply.status(500).header("Set-Cookie", "a=1"));
    sets("a cookie on a redirect", Reply.redirect(302, "/moved").header("Set-Cookie", "a=1"));
    sets("a cookie in a trailer", Reply.ok("a").chunked(1, "Set-Cookie: a=1"));
    same(
        "a hand-set Cookie with an empty jar",
        s -> {
          s.server.enqueue(Reply.ok("a"));
          s.client.cookieJar(jar(s));
          s.call(s.request("/").header("Cookie", "mine=1"));
        });
    departs(
        "a hand-set Cookie with a full jar",
        "hand-set `Cookie`",
        List.of("call 200", "call 200 mine=1; a=1"),
        s -> {
          s.server
              .enqueue(Reply.ok("").header("Set-Cookie", "a=1"))
              .onRequest(request -> Reply.ok(request.header("Cookie")));
          s.client.cookieJar(jar(s));
          s.get("/");
          s.call(s.request("/").header("Cookie", "mine=1"));
        });
    same(
        "a network interceptor sets a cookie",
        s -> {
          s.server.enqueue(Reply.ok("a"));
          s.client
              .cookieJar(jar(s))
              .addNetworkInterceptor(
                  chain ->
                      chain
                          .proceed(chain.request())
                          .newBuilder()
                          .header("Set-Cookie", "a=1")
                          .build());
          s.get("/");
        });
  }

  static CookieJar jar(Stage s) {
    List<Cookie> saved = new ArrayList<>();
    return new CookieJar() {
      @Override
      public void saveFromResponse(HttpUrl url, List<Cookie> cookies) {
        s.log.add("save", url, cookies);
        saved.addAll(cookies);
      }

      @Override
      public List<Cookie> loadForRequest(HttpUrl url) {
        s.log.add("load", url);
        return saved.stream().filter(cookie -> cookie.matches(url)).toList();
      }
    };
  }

  private void sets(String what, Reply reply) {
    same(
        "the server sets " + what,
        s -> {
          s.server.enqueue(reply).onRequest(request -> Reply.ok("next"));
          s.client.cookieJar(jar(s));
          s.get("/");
          s.get("/next");
        });
  }
}
