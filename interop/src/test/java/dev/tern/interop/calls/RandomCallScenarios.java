package dev.tern.interop.calls;

import dev.tern.interop.Bodies;
import dev.tern.testing.ReceivedRequest;
import dev.tern.testing.Reply;
import java.net.Proxy;
import java.util.Random;
import okhttp3.Request;
import okhttp3.RequestBody;

/** Seeded mixtures of settings, requests and replies, several calls to a client. */
final class RandomCallScenarios extends Scenarios {
  static final int SEEDS = Integer.getInteger("tern.calls.seeds", 40);

  RandomCallScenarios() {
    for (int i = 0; i < SEEDS; i++) {
      int seed = i;
      same("random calls, seed " + seed, s -> play(s, new Random(seed * 7919L)));
    }
  }

  @SafeVarargs
  static <T> T pick(Random random, T... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private static void play(Stage s, Random random) {
    s.client
        .followRedirects(random.nextInt(5) > 0)
        .retryOnConnectionFailure(random.nextInt(5) > 0)
        .fastFallback(random.nextBoolean());
    if (random.nextBoolean()) {
      s.client.cookieJar(CookieScenarios.jar(s));
    }
    if (random.nextBoolean()) {
      s.client.authenticator(AuthenticationScenarios.basic(s, "Authorization"));
    }
    if (random.nextInt(4) == 0) {
      s.client.proxy(new Proxy(Proxy.Type.HTTP, s.server.address()));
    }
    Random replies = new Random(random.nextLong());
    s.server.onRequest(request -> reply(s, replies, request));
    for (int i = 0; i < 4; i++) {
      s.call(request(s, random));
      s.recordPool();
    }
  }

  private static Request.Builder request(Stage s, Random random) {
    Request.Builder request = s.request(pick(random, "/", "/a/b?c=d", "/é"));
    String method = pick(random, "GET", "GET", "HEAD", "POST", "PUT", "DELETE", "PATCH");
    String text = "x".repeat(pick(random, 0, 1, 100, 9000));
    RequestBody body =
        pick(random, Bodies.text(text), Bodies.streamed(-1, sink -> sink.writeUtf8(text)));
    request.method(method, method.equals("GET") || method.equals("HEAD") ? null : body);
    if (method.equals("POST") || method.equals("PATCH")) {
      // Without it, Tern would not repeat these after a 408.
      request.header("Idempotency-Key", "k");
    }
    for (int i = random.nextInt(4); i > 0; i--) {
      request.addHeader(
          pick(
              random,
              "Accept",
              "accept-encoding",
              "Authorization",
              "Content-Type",
              "Range",
              "User-Agent",
              "X-A"),
          pick(random, "a", "b c", ""));
    }
    return request;
  }

  private static Reply reply(Stage s, Random random, ReceivedRequest request) {
    int code =
        pick(
            random, 200, 200, 200, 200, 201, 204, 301, 302, 303, 304, 307, 308, 401, 404, 408, 500,
            503);
    Reply reply = Reply.status(code);
    if (code / 100 == 3) {
      reply =
          reply.header("Location", pick(random, "/next", "up/../x?y", s.server.url("b.test", "/")));
    }
    for (int i = random.nextInt(3); i > 0; i--) {
      reply =
          reply.header(
              pick(random, "Set-Cookie", "X-B", "Content-Type"), pick(random, "a=b", "text/plain"));
    }
    if (random.nextInt(6) == 0) {
      reply = reply.header("Connection", "close");
    }
    if (code == 204 || code == 304 || request.method().equals("HEAD")) {
      return reply;
    }
    String text = "y".repeat(pick(random, 0, 1, 100, 3000));
    reply = random.nextInt(3) == 0 ? reply.gzipBody(text) : reply.body(text);
    return random.nextInt(3) == 0 ? reply.chunked(1 + random.nextInt(500), "T: t") : reply;
  }
}
