package dev.tern.interop.limits;

import static dev.tern.interop.limits.Limit.ENDLESS;
import static dev.tern.interop.limits.Limit.acceptedIf;

import dev.tern.DigestAuth;
import dev.tern.VirtualTime;
import dev.tern.sse.ReconnectingEventSources;
import dev.tern.testing.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import okhttp3.HttpUrl;
import okhttp3.Interceptor;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.Response;
import okhttp3.sse.EventSource;
import okhttp3.sse.EventSourceListener;

/** The limits of the additions and reconnecting event sources. */
final class AdditionLimits {
  private AdditionLimits() {}

  static List<Limit> all() {
    return List.of(
        new Limit(
            "a pause after a 429", 30, 3_600, ENDLESS, "ended after PT1H", AdditionLimits::pause),
        new Limit("retry budgets", 10, 1_024, 1_025, "forgotten", AdditionLimits::spendBudgets),
        new Limit("a download's stalls", 1, 4, 5, "after 1 of 2 bytes", AdditionLimits::download),
        new Limit("Digest answers", 1, 3, 4, "status 401", AdditionLimits::digest),
        new Limit("reconnections", 1, 9, ENDLESS, "gave up", AdditionLimits::reconnect));
  }

  private static String pause(Rig rig, int seconds) throws IOException {
    VirtualTime time = new VirtualTime();
    OkHttpClient client = rig.client.newBuilder().addInterceptor(time.rateLimit(1_000)).build();
    rig.repeat(Reply.status(429).header("Retry-After", seconds), 1);
    Rig.fetch(client, rig.request("/"));
    Rig.fetch(client, rig.request("/"));
    return acceptedIf(time.elapsed().toSeconds() == seconds, "ended after " + time.elapsed());
  }

  /** Each host spends its one retry, and then the first is called again. */
  private static String spendBudgets(Rig rig, int hosts) throws IOException {
    AtomicInteger attempts = new AtomicInteger();
    Interceptor unavailable =
        chain -> {
          attempts.incrementAndGet();
          return new Response.Builder()
              .request(chain.request())
              .protocol(Protocol.HTTP_1_1)
              .code(503)
              .message("")
              .build();
        };
    OkHttpClient client =
        rig.client
            .newBuilder()
            .addInterceptor(new VirtualTime().retries().budget(1, 0))
            .addInterceptor(unavailable)
            .build();
    for (int i = 0; i <= hosts; i++) {
      attempts.set(0);
      Rig.fetch(client, new Request.Builder().url("http://h" + i % hosts + ".test"));
    }
    return acceptedIf(attempts.get() == 1, "forgotten");
  }

  /** After the first attempt, this many more break off at the same byte. */
  private static String download(Rig rig, int stalls) throws IOException {
    rig.repeat(Reply.transcript("HTTP/1.1 200 OK\nContent-Length: 2\n\nx").thenClose(), 1 + stalls);
    Path file = rig.folder.resolve("download");
    new VirtualTime()
        .download(file.toFile())
        .newCall(rig.client, rig.request("/").build())
        .execute()
        .close();
    return acceptedIf(Files.exists(file), "no file");
  }

  private static String digest(Rig rig, int challenges) throws IOException {
    AtomicInteger nonce = new AtomicInteger();
    rig.server.onRequest(
        request ->
            nonce.incrementAndGet() > challenges
                ? Reply.ok("")
                : Reply.status(401)
                    .header(
                        "WWW-Authenticate",
                        "Digest realm=r, qop=auth, stale=true, nonce=n" + nonce));
    DigestAuth auth = new DigestAuth(HttpUrl.get(rig.server.url("/")), "user", "password");
    return Rig.fetch(rig.client.newBuilder().addInterceptor(auth).build(), rig.request("/"));
  }

  /** After its first event the server hangs up on this many attempts, and then sends another. */
  private static String reconnect(Rig rig, int failures) {
    Reply event =
        Reply.ok("data: a\n\n")
            .header("Content-Type", "text/event-stream")
            .header("Connection", "close");
    rig.server.onEveryConnection(
        peer -> {
          peer.readRequest();
          if (peer.index() == 0 || peer.index() > failures) {
            peer.reply(event);
          }
          peer.close();
        });
    CompletableFuture<String> outcome = new CompletableFuture<>();
    AtomicInteger events = new AtomicInteger();
    new ReconnectingEventSources(rig.client, Duration.ofMillis(1), 10)
        .newEventSource(
            rig.request("/").build(),
            new EventSourceListener() {
              @Override
              public void onEvent(EventSource source, String id, String type, String data) {
                if (events.incrementAndGet() == 2) {
                  outcome.complete(Limit.ACCEPTED);
                  source.cancel();
                }
              }

              @Override
              public void onFailure(EventSource source, Throwable cause, Response response) {
                outcome.complete("gave up");
              }
            });
    return outcome.join();
  }
}
