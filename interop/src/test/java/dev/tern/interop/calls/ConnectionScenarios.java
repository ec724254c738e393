package dev.tern.interop.calls;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.tern.interop.Bodies;
import dev.tern.testing.Identity;
import dev.tern.testing.Loopback;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import dev.tern.testing.TestCertificates;
import java.net.Proxy;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import javax.net.ssl.ExtendedSSLSession;
import javax.net.ssl.X509TrustManager;
import okhttp3.CertificatePinner;
import okhttp3.ConnectionPool;
import okhttp3.ConnectionSpec;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.Response;
import okhttp3.TlsVersion;

/** Which calls share a connection, what happens when one breaks, and TLS. */
final class ConnectionScenarios extends Scenarios {
  ConnectionScenarios() {
    reuse("the same settings", client -> {});
    reuse("other timeouts", client -> client.readTimeout(7, SECONDS).connectTimeout(7, SECONDS));
    reuse("another Dns", client -> client.dns(host -> List.of(Loopback.ADDRESS)));
    reuse("other protocols", client -> client.protocols(List.of(Protocol.HTTP_1_1)));
    reuse("an explicit direct proxy", client -> client.proxy(Proxy.NO_PROXY));
    reuse(
        "another proxy authenticator",
        client -> client.proxyAuthenticator((route, response) -> null));
    reuse("another hostname verifier", client -> client.hostnameVerifier((host, session) -> true));
    except("a second call with another hostname verifier", "even in the clear", "=> pool", "2 2");
    reuse("an evicted pool", client -> client.build().connectionPool().evictAll());
    for (int idle : new int[] {0, 1}) {
      same(
          "a pool keeps " + idle + " idle connections",
          s -> {
            ConnectionPool pool = new ConnectionPool(idle, 1, TimeUnit.MINUTES);
            s.closing(pool::evictAll);
            s.server.onRequest(request -> Reply.ok("a"));
            s.client.connectionPool(pool);
            s.get("/");
            s.getUrl(s.server.url("b.test", "/"));
            s.server.awaitClosed(0);
            s.get("/");
          });
    }
    same(
        "the choice among idle connections",
        s -> {
          s.server.onRequest(request -> Reply.ok("a"));
          Response first = s.newCall(s.request("/1")).execute();
          Response second = s.newCall(s.request("/2")).execute();
          s.consume(first);
          s.consume(second);
          s.get("/3");
        });
    except(
        "the choice among idle connections",
        "most recently used",
        "connectionReleased",
        "0",
        "1",
        "1");
    same(
        "evictAll spares a connection in use",
        s -> {
          s.server.onRequest(request -> Reply.ok("a"));
          Response open = s.newCall(s.request("/")).execute();
          s.client.build().connectionPool().evictAll();
          s.attempt("call", () -> s.consume(open));
          s.get("/next");
        });
    same(
        "a network interceptor closes the socket",
        s -> {
          s.server.onRequest(request -> Reply.ok("a"));
          AtomicReference<Socket> socket = new AtomicReference<>();
          s.client.addNetworkInterceptor(
              chain -> {
                socket.set(chain.connection().socket());
                return chain.proceed(chain.request());
              });
          s.get("/");
          socket.get().close();
          s.get("/next");
        });
    same(
        "a reused connection ends inside the head",
        s -> {
          s.server
              .onConnection(
                  peer ->
                      peer.readRequest()
                          .reply(Reply.ok("a"))
                          .readRequest()
                          .write("HTTP/1.1 200 OK\r\nA")
                          .close())
              .enqueue(Reply.ok("b"));
          s.get("/");
          s.get("/");
        });
    same(
        "a connection breaks after a redirect",
        s -> {
          s.server
              .onConnection(
                  peer ->
                      peer.readRequest().reply(Reply.redirect(302, "/next")).readRequest().close())
              .enqueue(Reply.ok("b"));
          s.get("/");
        });
    same(
        "two hosts at one address",
        s -> {
          s.server.enqueue(Reply.ok("a"), Reply.ok("b"));
          s.get("/");
          s.getUrl(s.server.url("b.test", "/"));
          s.recordPool();
        });
    breaks("GET", r -> r);
    breaks("PUT", r -> r.put(Bodies.text("b")));
    breaks(
        "POST with an Idempotency-Key",
        r -> r.header("Idempotency-Key", "k").post(Bodies.text("b")));
    same(
        "a reused connection breaks, without retries",
        s -> {
          s.client.retryOnConnectionFailure(false);
          breakSecondCall(s, s.request("/"));
        });
    departs(
        "a reused connection breaks under a POST",
        "other unsafe request was sent",
        List.of(
            "call 200 a", "call IOException unexpected end of stream on http://a.test:PORT0/..."),
        s -> breakSecondCall(s, s.request("/").post(Bodies.text("b"))));
    departs(
        "the server closes an idle connection",
        "Checked before every request",
        List.of("call 200 a", "call 200 b"),
        s -> {
          s.server.enqueue(Reply.ok("a").thenClose(), Reply.ok("b"));
          s.client.retryOnConnectionFailure(false);
          s.get("/");
          s.server.awaitClosed(0);
          s.call(s.request("/").post(Bodies.text("b")));
        });
    departs(
        "the server sends an unrequested response",
        "holds stray bytes",
        List.of("call 200 a", "call 200 b"),
        s -> {
          s.server
              .onConnection(
                  peer -> peer.readRequest().write(Reply.ok("a") + "" + Reply.ok("forged")))
              .enqueue(Reply.ok("b"));
          s.get("/");
          s.get("/");
        });
    same(
        "a new connection is reset",
        s -> {
          s.server.onConnection(peer -> peer.readRequest().reset());
          s.get("/");
        });
    tls();
  }

  private void tls() {
    same(
        "two calls over TLS",
        s -> {
          ScriptedServer secure = s.addTls().enqueue(Reply.ok("a"), Reply.ok("b"));
          s.getUrl(secure.url("a.test", "/"));
          s.call(new Request.Builder().url(secure.url("a.test", "/")).post(Bodies.text("b")));
        });
    for (String host : List.of("a.test", "127.0.0.1")) {
      same(
          "the server name and protocols offered to " + host,
          s -> {
            ScriptedServer secure =
                s.addTls()
                    .onConnection(
                        peer -> {
                          StringBuilder offer = new StringBuilder();
                          peer.tlsSocket()
                              .setHandshakeApplicationProtocolSelector(
                                  (socket, protocols) -> {
                                    offer
                                        .append(protocols)
                                        .append(
                                            ((ExtendedSSLSession) socket.getHandshakeSession())
                                                .getRequestedServerNames());
                                    return "http/1.1";
                                  });
                          peer.readRequest().reply(Reply.ok(offer.toString())).awaitHangUp();
                        });
            s.getUrl(secure.url(host, "/"));
          });
    }
    secure("a wrong host", "c.test", s -> {});
    secure(
        "a verifier that accepts a wrong host",
        "c.test",
        s -> s.client.hostnameVerifier((host, session) -> true));
    secure(
        "a verifier that refuses",
        "a.test",
        s -> s.client.hostnameVerifier((host, session) -> false));
    secure(
        "a matching pin",
        "a.test",
        s -> s.client.certificatePinner(pin(TestCertificates.authority())));
    secure(
        "a wrong pin",
        "a.test",
        s -> s.client.certificatePinner(pin(TestCertificates.localhost())));
    secure(
        "an unknown issuer",
        "a.test",
        s -> {
          X509TrustManager trust =
              TestCertificates.named("Other").authority().build().trustManager();
          s.client.sslSocketFactory(
              TestCertificates.localhost().sslContext(trust).getSocketFactory(), trust);
        });
    secure("a host name that ends in a dot", "a.test.", s -> {});
    secure(
        "RESTRICTED_TLS",
        "a.test",
        s -> s.client.connectionSpecs(List.of(ConnectionSpec.RESTRICTED_TLS)));
    secure(
        "no version that the platform allows",
        "a.test",
        s ->
            s.client.connectionSpecs(
                List.of(
                    new ConnectionSpec.Builder(ConnectionSpec.MODERN_TLS)
                        .tlsVersions("TLSv9")
                        .build())));
    secure(
        "the cleartext spec first",
        "a.test",
        s ->
            s.client.connectionSpecs(List.of(ConnectionSpec.CLEARTEXT, ConnectionSpec.MODERN_TLS)));
    secure(
        "TLS 1.2 only",
        "a.test",
        s ->
            s.client.connectionSpecs(
                List.of(
                    new ConnectionSpec.Builder(ConnectionSpec.MODERN_TLS)
                        .tlsVersions(TlsVersion.TLS_1_2)
                        .build())));
    secure(
        "cleartext only",
        "a.test",
        s -> s.client.connectionSpecs(List.of(ConnectionSpec.CLEARTEXT)));
    except(
        "TLS with cleartext only",
        "only `ConnectionSpec.CLEARTEXT`",
        RESULTS,
        "call UnknownServiceException",
        "pool 0 0");
    secure(
        "prior knowledge", "a.test", s -> s.client.protocols(List.of(Protocol.H2_PRIOR_KNOWLEDGE)));
    same(
        "cleartext is not allowed",
        s -> {
          s.client.connectionSpecs(List.of(ConnectionSpec.MODERN_TLS));
          s.get("/");
        });
    same(
        "TLS to a cleartext server",
        s -> {
          s.server.onEveryConnection(peer -> peer.reply(Reply.status(400)).awaitHangUp());
          s.getUrl(s.url("/").replace("http:", "https:"));
        });
    same(
        "TLS falls back to the next spec",
        s -> {
          s.server.onEveryConnection(peer -> peer.shutdownOutput().awaitHangUp());
          s.client.connectionSpecs(
              List.of(ConnectionSpec.MODERN_TLS, ConnectionSpec.COMPATIBLE_TLS));
          s.getUrl(s.url("/").replace("http:", "https:"));
        });
  }

  private static CertificatePinner pin(Identity identity) {
    return new CertificatePinner.Builder().add("a.test", identity.pin()).build();
  }

  private void secure(String what, String host, Consumer<Stage> setUp) {
    same(
        "TLS with " + what,
        s -> {
          setUp.accept(s);
          s.getUrl(s.addTls().enqueue(Reply.ok("a")).url(host, "/"));
          s.recordPool();
        });
  }

  private void reuse(String what, Consumer<OkHttpClient.Builder> change) {
    same(
        "a second call with " + what,
        s -> {
          s.server.enqueue(Reply.ok("a"), Reply.ok("b"));
          s.get("/");
          change.accept(s.client);
          s.get("/");
          s.recordPool();
        });
  }

  private void breaks(String what, UnaryOperator<Request.Builder> change) {
    same(
        "a reused connection breaks under a " + what,
        s -> breakSecondCall(s, change.apply(s.request("/"))));
  }

  private static void breakSecondCall(Stage s, Request.Builder second) {
    s.server
        .onConnection(peer -> peer.readRequest().reply(Reply.ok("a")).readRequest().close())
        .enqueue(Reply.ok("b"));
    s.get("/");
    s.call(second);
  }
}
