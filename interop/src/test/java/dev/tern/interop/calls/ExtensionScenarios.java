package dev.tern.interop.calls;

import dev.tern.interop.Bodies;
import dev.tern.testing.Loopback;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import dev.tern.testing.SuppliedSockets;
import dev.tern.testing.TestCertificates;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.SocketException;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import okhttp3.Authenticator;
import okhttp3.ConnectionSpec;
import okhttp3.Cookie;
import okhttp3.CookieJar;
import okhttp3.EventListener;
import okhttp3.HttpUrl;
import okhttp3.Response;
import okhttp3.TlsVersion;

/** What the application's own factories, listeners and bodies see, and what their faults do. */
final class ExtensionScenarios extends Scenarios {
  ExtensionScenarios() {
    socketFactories();
    threads();
    faultyListeners();
    clientCertificates();
    same(
        "a body is asked for its type, length and bytes",
        s -> {
          s.server.enqueue(Reply.redirect(307, "/next"), Reply.ok("a"));
          AtomicInteger writes = new AtomicInteger();
          s.call(
              s.request("/")
                  .post(Bodies.streamed(1, sink -> sink.writeUtf8("" + writes.incrementAndGet()))));
        });
    same(
        "a flushed body reaches the server before its end",
        s -> {
          s.server.enqueue(Reply.ok("a"));
          s.call(
              s.request("/")
                  .post(
                      Bodies.streamed(
                          -1,
                          sink -> {
                            sink.writeUtf8("a").flush();
                            s.server.awaitRequest(0);
                            sink.writeUtf8("b");
                          })));
        });
    same(
        "a cookie jar throws",
        s -> {
          s.server.onRequest(request -> Reply.ok("a").header("Set-Cookie", "a=1"));
          s.client.cookieJar(
              new CookieJar() {
                @Override
                public void saveFromResponse(HttpUrl url, List<Cookie> cookies) {}

                @Override
                public List<Cookie> loadForRequest(HttpUrl url) {
                  throw new IllegalStateException("mine");
                }
              });
          s.get("/");
        });
    same(
        "a verifier throws",
        s -> {
          s.client.hostnameVerifier(
              (host, session) -> {
                throw new IllegalStateException("mine");
              });
          s.getUrl(s.addTls().url("a.test", "/"));
        });
    same(
        "a verifier sees the host and the session",
        s -> {
          s.client.hostnameVerifier(
              (host, session) -> {
                s.log.add(
                    "verify",
                    host,
                    session.getProtocol(),
                    session.getPeerHost(),
                    ":" + session.getPeerPort());
                return true;
              });
          s.getUrl(s.addTls().enqueue(Reply.ok("a")).url("a.test", "/"));
        });
    same(
        "the JVM's authenticator answers an origin and a proxy",
        s -> {
          java.net.Authenticator before = java.net.Authenticator.getDefault();
          s.closing(() -> java.net.Authenticator.setDefault(before));
          java.net.Authenticator.setDefault(
              new java.net.Authenticator() {
                @Override
                protected PasswordAuthentication getPasswordAuthentication() {
                  s.log.add(
                      "asked",
                      getRequestorType(),
                      getRequestingHost(),
                      getRequestingSite(),
                      ":" + getRequestingPort(),
                      getRequestingProtocol(),
                      getRequestingPrompt(),
                      getRequestingScheme(),
                      getRequestingURL());
                  return new PasswordAuthentication("ü", "p".toCharArray());
                }
              });
          s.server.enqueue(
              Reply.status(407).header("Proxy-Authenticate", "Digest realm=d, Basic realm=p"),
              Reply.status(401).header("WWW-Authenticate", "basic realm=o, charset=\"UTF-8\""),
              Reply.ok("a"));
          s.client
              .authenticator(Authenticator.JAVA_NET_AUTHENTICATOR)
              .proxyAuthenticator(Authenticator.JAVA_NET_AUTHENTICATOR)
              .proxy(
                  new Proxy(
                      Proxy.Type.HTTP,
                      new InetSocketAddress(
                          InetAddress.getByAddress("proxy.test", Loopback.ADDRESS.getAddress()),
                          s.server.port())));
          s.get("/path");
        });
  }

  private void socketFactories() {
    for (boolean tls : new boolean[] {false, true}) {
      same(
          "a socket factory makes the socket, TLS: " + tls,
          s -> {
            ScriptedServer server =
                (tls ? s.addTls() : s.server).enqueue(Reply.ok("a"), Reply.ok("b"));
            s.client.socketFactory(
                new SuppliedSockets(
                    () -> {
                      s.log.add("createSocket");
                      return new Socket();
                    }));
            s.getUrl(server.url("a.test", "/"));
            s.getUrl(server.url("a.test", "/"));
          });
    }
    same(
        "a socket factory throws",
        s -> {
          s.client.socketFactory(
              new SuppliedSockets(
                  () -> {
                    throw new SocketException("mine");
                  }));
          s.get("/");
        });
    same(
        "a socket ignores the address that it is given",
        s -> {
          s.server.enqueue(Reply.ok("a"));
          s.client.socketFactory(
              new SuppliedSockets(
                  () ->
                      new Socket() {
                        @Override
                        public void connect(SocketAddress endpoint, int timeout)
                            throws IOException {
                          s.log.add("connect", endpoint, timeout);
                          super.connect(s.server.address(), timeout);
                        }
                      }));
          s.getUrl("http://a.test:" + s.closedPort().port());
        });
  }

  private void threads() {
    same(
        "a blocking call's steps run on its thread",
        s -> {
          Thread caller = Thread.currentThread();
          Consumer<String> note = step -> s.log.add(step, Thread.currentThread() == caller);
          s.server.enqueue(Reply.status(401), Reply.ok("a"));
          s.client
              .fastFallback(false)
              .eventListener(listener(note))
              .authenticator(
                  (route, response) -> {
                    note.accept("authenticate");
                    return response.request();
                  })
              .addNetworkInterceptor(
                  chain -> {
                    note.accept("network");
                    return chain.proceed(chain.request());
                  });
          s.call(s.request("/").post(Bodies.streamed(0, sink -> note.accept("body"))));
        });
    same(
        "an interceptor proceeds on another thread",
        s -> {
          s.server.enqueue(Reply.ok("a"));
          s.client.addInterceptor(
              chain -> {
                FutureTask<Response> task = new FutureTask<>(() -> chain.proceed(chain.request()));
                s.meanwhile(task);
                try {
                  return task.get();
                } catch (InterruptedException | ExecutionException e) {
                  throw new IOException(e);
                }
              });
          s.get("/");
        });
  }

  private void faultyListeners() {
    for (String event :
        List.of(
            "callStart",
            "dnsStart",
            "connectionAcquired",
            "requestHeadersEnd",
            "responseHeadersEnd",
            "responseBodyEnd",
            "callEnd")) {
      same(
          "a listener throws at " + event,
          s -> {
            s.recordResultsOnly();
            s.server.onRequest(request -> Reply.ok("a"));
            s.client.eventListener(
                listener(
                    name -> {
                      if (name.equals(event)) {
                        throw new IllegalStateException("mine");
                      }
                    }));
            s.attempt("call", () -> s.newCall(s.request("/")).execute().body().string());
            s.client.eventListener(EventListener.NONE);
            s.get("/next");
          });
    }
  }

  private void clientCertificates() {
    for (TlsVersion version : List.of(TlsVersion.TLS_1_2, TlsVersion.TLS_1_3)) {
      same(
          "a client certificate on " + version,
          s -> {
            ScriptedServer secure =
                s.addTls()
                    .enqueue(Reply.ok("a"))
                    .onConnection(
                        peer -> {
                          peer.tlsSocket().setNeedClientAuth(true);
                          peer.serve();
                        });
            s.client
                .sslSocketFactory(
                    TestCertificates.localhost().sslContext().getSocketFactory(),
                    TestCertificates.trustManager())
                .connectionSpecs(
                    List.of(
                        new ConnectionSpec.Builder(ConnectionSpec.MODERN_TLS)
                            .tlsVersions(version)
                            .build()));
            s.getUrl(secure.url("a.test", "/"));
          });
    }
  }

  /** Returns a listener that gives {@code action} the name of each event. */
  private static EventListener listener(Consumer<String> action) {
    return new EventRecorder((name, values) -> action.accept(name));
  }
}
