package dev.tern.interop.calls;

import dev.tern.interop.Bodies;
import dev.tern.testing.ClosedPort;
import dev.tern.testing.Loopback;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import dev.tern.testing.SilentPort;
import dev.tern.testing.TestCertificates;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import okhttp3.Dns;
import okhttp3.EventListener;
import okhttp3.OkHttpClient;

/** Dns, and failing over from one address to the next. */
final class RouteScenarios extends Scenarios {
  RouteScenarios() {
    same("an unknown host", s -> s.getUrl(s.server.url("unknown.test", "/")));
    resolves("no address", host -> List.of());
    resolves(
        "an unchecked exception",
        host -> {
          throw new IllegalArgumentException("mine");
        });
    for (boolean fast : new boolean[] {true, false}) {
      for (boolean retry : new boolean[] {true, false}) {
        failover(
            ", fast fallback: " + fast + ", retries: " + retry,
            client -> client.fastFallback(fast).retryOnConnectionFailure(retry));
      }
    }
    same(
        "an address that failed is tried last",
        s -> {
          s.closing(new ClosedPort(Loopback.address(2), s.server.port()));
          s.server.onRequest(request -> Reply.ok("a").header("Connection", "close"));
          OkHttpClient client = s.client.dns(addresses(2, 1)).fastFallback(false).build();
          s.run(client.newCall(s.request("/").build()));
          s.run(client.newCall(s.request("/").build()));
        });
    except(
        "an address that failed is tried last",
        "tried last",
        "connectStart",
        "127.0.0.2:PORT0 DIRECT",
        "127.0.0.1:PORT0 DIRECT",
        "127.0.0.1:PORT0 DIRECT");
    same(
        "the first address is silent, without fast fallback",
        s -> {
          s.closing(new SilentPort(Loopback.address(2), s.server.port()));
          s.server.enqueue(Reply.ok("a"));
          s.client.dns(addresses(2, 1)).fastFallback(false).connectTimeout(Duration.ofMillis(300));
          s.get("/");
        });
    same(
        "the first address is silent, with fast fallback",
        s -> {
          s.recordResultsOnly();
          s.closing(new SilentPort(Loopback.address(2), s.server.port()));
          s.server.enqueue(Reply.ok("a"));
          s.client.dns(addresses(2, 1)).connectTimeout(Duration.ZERO);
          s.get("/");
        });
    same(
        "the first address hangs up on a GET",
        s -> {
          s.add(new ScriptedServer(Loopback.address(2), s.server.port(), null))
              .onConnection(peer -> peer.readRequest().close());
          s.server.enqueue(Reply.ok("a"));
          s.client.dns(addresses(2, 1)).fastFallback(false);
          s.get("/");
        });
    same(
        "the first address has a wrong certificate",
        s -> {
          ScriptedServer good = s.addTls().enqueue(Reply.ok("a"));
          s.add(
              new ScriptedServer(
                  Loopback.address(2), good.port(), TestCertificates.localhost().sslContext()));
          s.client.dns(addresses(2, 1)).fastFallback(false);
          s.getUrl(good.url("a.test", "/"));
        });
  }

  private void failover(String settings, Consumer<OkHttpClient.Builder> setUp) {
    same(
        "the only address refuses" + settings,
        s -> {
          setUp.accept(s.client);
          s.getUrl("http://a.test:" + s.closedPort().port());
        });
    same(
        "every address refuses" + settings,
        s -> {
          int port = s.closedPort().port();
          s.closing(new ClosedPort(Loopback.address(2), port));
          setUp.accept(s.client.dns(addresses(2, 1)));
          eventsUnlessRacing(s);
          s.getUrl("http://a.test:" + port);
        });
    same(
        "the first address refuses a POST" + settings,
        s -> {
          s.closing(new ClosedPort(Loopback.address(2), s.server.port()));
          s.server.onRequest(request -> Reply.ok("a").header("Connection", "close"));
          setUp.accept(s.client.dns(addresses(2, 1)));
          eventsUnlessRacing(s);
          s.call(s.request("/").post(Bodies.text("b")));
        });
  }

  /** On a busy machine, racing attempts overlap in an order that differs from run to run. */
  private static void eventsUnlessRacing(Stage s) {
    if (s.client.build().fastFallback()) {
      s.client.eventListener(EventListener.NONE);
    }
  }

  private void resolves(String what, Dns dns) {
    same(
        "Dns answers with " + what,
        s -> {
          s.client.dns(dns);
          s.get("/");
        });
  }

  private static Dns addresses(int first, int second) {
    return host -> List.of(Loopback.address(first), Loopback.address(second));
  }
}
