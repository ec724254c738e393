package dev.tern.interop.limits;

import static dev.tern.interop.limits.Limit.ENDLESS;
import static dev.tern.interop.limits.Limit.KIB;
import static dev.tern.interop.limits.Limit.MIB;
import static dev.tern.interop.limits.Limit.acceptedIf;

import dev.tern.DigestAuth;
import dev.tern.inspector.Inspector;
import dev.tern.sse.ReconnectingEventSources;
import dev.tern.testing.Reply;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import okhttp3.Response;
import okhttp3.sse.EventSource;
import okhttp3.sse.EventSourceListener;

/** The limits of the inspector, Digest and reconnecting event sources. */
final class AdditionLimits {
  private AdditionLimits() {}

  static List<Limit> all() {
    return List.of(
        new Limit(
            "a recorded body",
            10 * KIB,
            MIB,
            100 * MIB,
            "not all kept",
            (rig, n) -> inspect(rig, 1, n)),
        new Limit("recorded calls", 1, 14, 80, "not all kept", (rig, n) -> inspect(rig, n, MIB)),
        new Limit("Digest answers", 1, 3, 4, "status 401", AdditionLimits::digest),
        new Limit("reconnections", 1, 9, ENDLESS, "gave up", AdditionLimits::reconnect));
  }

  private static String inspect(Rig rig, int calls, int size) throws IOException {
    try (Inspector inspector = new Inspector.Builder().logger(null).build()) {
      OkHttpClient client = rig.client.newBuilder().addInterceptor(inspector.interceptor()).build();
      for (int i = 0; i < calls; i++) {
        rig.answer(
            "HTTP/1.1 200 OK\r\nConnection: close\r\nContent-Type: text/plain\r\nContent-Length: "
                + size
                + "\r\n\r\n",
            "x",
            size,
            "");
        Rig.fetch(client, rig.request("/"));
      }
      Path har = rig.folder.resolve("calls.har");
      try (OutputStream out = Files.newOutputStream(har)) {
        inspector.writeHar(out);
      }
      return acceptedIf(Files.size(har) > (long) calls * size, "not all kept");
    }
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
