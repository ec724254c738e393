package dev.tern.interop.calls;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tern.interop.Bodies;
import dev.tern.testing.Peer;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import okhttp3.Authenticator;
import okhttp3.Request;

/** HTTP proxies, tunnels, SOCKS and ProxySelector. The stage's first server is the proxy. */
final class ProxyScenarios extends Scenarios {
  private static final String ORIGIN = "https://a.test/path";
  private static final Reply ESTABLISHED = Reply.transcript("HTTP/1.1 200 Connection established");
  private static final Reply CHALLENGE =
      Reply.status(407).header("Proxy-Authenticate", "Basic realm=\"r\"");

  ProxyScenarios() {
    forwarding();
    tunnels();
    selectors();
    same(
        "a SOCKS proxy resolves the name",
        s -> {
          s.server.onConnection(
              peer -> {
                InputStream in = peer.input();
                in.skipNBytes(1);
                in.skipNBytes(in.read());
                peer.write(new byte[] {5, 0});
                String command =
                    Arrays.toString(in.readNBytes(4))
                        + new String(in.readNBytes(in.read()), UTF_8)
                        + Arrays.toString(in.readNBytes(2));
                peer.write(new byte[] {5, 0, 0, 1, 0, 0, 0, 0, 0, 0})
                    .readRequest()
                    .reply(Reply.ok(command));
              });
          s.client.proxy(new Proxy(Proxy.Type.SOCKS, s.server.address()));
          s.getUrl("http://unknown.test/");
        });
    for (Proxy.Type type : List.of(Proxy.Type.HTTP, Proxy.Type.SOCKS)) {
      same(
          "a closed " + type + " proxy is not bypassed",
          s -> {
            s.client.proxy(new Proxy(type, s.closedPort().address()));
            s.get("/");
          });
    }
    except(
        "a closed SOCKS proxy is not bypassed",
        "a subclass",
        RESULTS,
        "call ConnectException Failed to connect to /127.0.0.1:PORT1");
  }

  private void forwarding() {
    for (String url :
        List.of("http://unknown.test/a?b", "http://unknown.test:8080", "http://[::1]:81/")) {

      proxied(
          "a proxy forwards " + url,
          s -> {
            s.server.enqueue(Reply.ok("a"));
            s.getUrl(url);
          });
    }
    proxied(
        "a proxy is shown no password or fragment",
        s -> {
          s.server.onRequest(request -> Reply.ok(request.target()));
          s.getUrl("http://u:p@unknown.test/a?b#c");
        });
    except(
        "a proxy is shown no password or fragment",
        "user, password and fragment",
        RESULTS,
        "call 200 http://unknown.test/a?b");
    proxied(
        "a proxy forwards to two origins",
        s -> {
          s.server.enqueue(Reply.redirect(302, "http://b.test/"), Reply.ok("a"));
          s.getUrl("http://a.test/");
        });
    proxied(
        "a forwarding proxy challenges",
        s -> {
          s.server.enqueue(CHALLENGE.body("who?"), Reply.redirect(302, "/next"), Reply.ok("a"));
          s.client.proxyAuthenticator(AuthenticationScenarios.basic(s, "Proxy-Authorization"));
          s.call(new Request.Builder().url("http://a.test/").post(Bodies.text("b")));
        });
    proxied(
        "a forwarding proxy challenges in vain",
        s -> {
          s.server.enqueue(CHALLENGE.body("who?"));
          s.getUrl("http://a.test/");
        });
    for (String host : List.of("proxy.test", "unknown.test")) {
      same(
          "a proxy named " + host,
          s -> {
            s.server.enqueue(Reply.ok("a"));
            s.client.proxy(
                new Proxy(
                    Proxy.Type.HTTP, InetSocketAddress.createUnresolved(host, s.server.port())));
            s.getUrl("http://a.test/");
          });
    }
  }

  private void tunnels() {
    proxied(
        "a tunnel carries two calls",
        s -> {
          s.server.onConnection(ProxyScenarios::tunnel).enqueue(Reply.ok("a"), Reply.ok("b"));
          s.call(
              new Request.Builder()
                  .url(ORIGIN)
                  .header("User-Agent", "mine")
                  .header("Authorization", "secret"));
          s.getUrl(ORIGIN);
        });
    proxied(
        "a tunnel is authenticated in advance",
        s -> {
          s.server.onConnection(ProxyScenarios::tunnel).enqueue(Reply.ok("a"));
          s.client.proxyAuthenticator(AuthenticationScenarios.basic(s, "Proxy-Authorization"));
          s.getUrl(ORIGIN);
        });
    challengedTunnel("", peer -> tunnel(peer.readRequest().reply(CHALLENGE)));
    challengedTunnel(
        " with chunks",
        peer -> tunnel(peer.readRequest().reply(CHALLENGE.body("who?").chunked(2))));
    challengedTunnel(
        " and closed unannounced", peer -> peer.readRequest().reply(CHALLENGE).close());
    except("a tunnel is challenged with chunks", "407 is chunked", RESULTS, "call 200 a");
    except(
        "a tunnel is challenged and closed unannounced",
        "closes unannounced",
        RESULTS,
        "call 200 a");
    proxied(
        "a tunnel opens with 204",
        s -> {
          s.server
              .onConnection(
                  peer ->
                      peer.readRequest()
                          .reply(Reply.status(204))
                          .startTls(Stage.tlsContext())
                          .serve())
              .enqueue(Reply.ok("a"));
          s.getUrl(ORIGIN);
        });
    except("a tunnel opens with 204", "Any 2xx", RESULTS, "call 200 a");
    proxied(
        "a tunnel is challenged without end",
        s -> {
          s.server.onRequest(request -> CHALLENGE.header("Connection", "close").thenClose());
          s.client.proxyAuthenticator(whenChallenged(s));
          s.getUrl(ORIGIN);
        });
    for (String answer :
        List.of(
            "HTTP/1.0 200 OK",
            "HTTP/1.1 200 OK\nContent-Length: 0",
            "HTTP/1.1 200 OK\nConnection: close")) {
      proxied(
          "a tunnel opens with " + answer,
          s -> {
            s.server
                .onConnection(
                    peer -> peer.readRequest().reply(answer).startTls(Stage.tlsContext()).serve())
                .enqueue(Reply.ok("a"), Reply.ok("b"));
            s.getUrl(ORIGIN);
            s.getUrl(ORIGIN);
          });
    }
    challengedTunnel(
        " with a body", peer -> tunnel(peer.readRequest().reply(CHALLENGE.body("who?"))));
    challengedTunnel(
        " and closed",
        peer -> peer.readRequest().reply(CHALLENGE.header("Connection", "close")).close());
    for (Reply refusal :
        List.of(
            CHALLENGE,
            Reply.status(403).body("no"),
            Reply.status(502),
            Reply.redirect(302, "http://b.test/"),
            Reply.transcript("SSH-2.0-xyz nonsense"))) {
      proxied(
          "a tunnel is refused with " + refusal.toString().substring(0, 12),
          s -> {
            s.server.enqueue(refusal);
            s.getUrl(ORIGIN);
          });
    }
    proxied(
        "a proxy hangs up on CONNECT",
        s -> {
          s.server.onEveryConnection(peer -> peer.readRequest().close());
          s.getUrl(ORIGIN);
        });
    proxied(
        "a proxy never answers CONNECT",
        s -> {
          s.server.onEveryConnection(Peer::awaitHangUp);
          s.client.readTimeout(Duration.ofMillis(100));
          s.getUrl(ORIGIN);
        });
    proxied(
        "a proxy authenticator throws",
        s -> {
          s.client.proxyAuthenticator(
              (route, response) -> {
                throw new IOException("mine");
              });
          s.getUrl(ORIGIN);
        });
    proxied(
        "an origin inside a tunnel answers 407",
        s -> {
          s.server.onConnection(ProxyScenarios::tunnel).enqueue(CHALLENGE, Reply.ok("a"));
          s.client.proxyAuthenticator(whenChallenged(s));
          s.getUrl(ORIGIN);
        });
    except("an origin inside a tunnel answers 407", "inside a tunnel", RESULTS, "call 407");
  }

  private void selectors() {
    selects("nothing", s -> List.of());
    selects("null", s -> null);
    selects("a proxy", s -> List.of(http(s.server.address())));
    selects("a closed proxy", s -> List.of(http(s.closedPort().address())));
    selects(
        "a closed proxy, then an open one",
        s -> List.of(http(s.closedPort().address()), http(s.server.address())));
    selects(
        "a closed proxy, then none", s -> List.of(http(s.closedPort().address()), Proxy.NO_PROXY));
    selects(
        "an unknown proxy, then none",
        s ->
            List.of(
                http(InetSocketAddress.createUnresolved("unknown.test", s.server.port())),
                Proxy.NO_PROXY));
    except(
        "a selector chooses an unknown proxy, then none",
        "name does not resolve",
        "selector told",
        "http://a.test:PORT0/ unknown.test:PORT0 UnknownHostException");
  }

  private interface Choice {
    List<Proxy> of(Stage stage) throws IOException;
  }

  private void selects(String what, Choice choice) {
    same(
        "a selector chooses " + what,
        s -> {
          List<Proxy> proxies = choice.of(s);
          s.server.onRequest(request -> Reply.ok("a"));
          s.client
              .fastFallback(false)
              .proxySelector(
                  new ProxySelector() {
                    @Override
                    public List<Proxy> select(URI uri) {
                      s.log.add("select", uri);
                      return proxies;
                    }

                    @Override
                    public void connectFailed(URI uri, SocketAddress address, IOException e) {
                      s.log.add("selector told", uri, address, e);
                    }
                  });
          s.get("/path?query");
          s.get("/again");
        });
  }

  private void challengedTunnel(String how, ScriptedServer.Script first) {
    proxied(
        "a tunnel is challenged" + how,
        s -> {
          s.server.onConnection(first).onConnection(ProxyScenarios::tunnel).enqueue(Reply.ok("a"));
          s.client.proxyAuthenticator(whenChallenged(s));
          s.getUrl(ORIGIN);
        });
  }

  private static Authenticator whenChallenged(Stage s) {
    Authenticator basic = AuthenticationScenarios.basic(s, "Proxy-Authorization");
    return (route, response) ->
        response.challenges().get(0).scheme().equals("Basic")
            ? basic.authenticate(route, response)
            : null;
  }

  /** Accepts a CONNECT, and then plays the origin itself. */
  private static void tunnel(Peer peer) throws Exception {
    peer.readRequest().reply(ESTABLISHED).startTls(Stage.tlsContext()).serve();
  }

  private static Proxy http(InetSocketAddress address) {
    return new Proxy(Proxy.Type.HTTP, address);
  }

  private void proxied(String name, Scenario scenario) {
    same(
        name,
        s -> {
          s.client.proxy(http(s.server.address()));
          scenario.play(s);
        });
  }
}
