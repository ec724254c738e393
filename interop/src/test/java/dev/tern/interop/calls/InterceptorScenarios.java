package dev.tern.interop.calls;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.tern.interop.Bodies;
import dev.tern.testing.Peer;
import dev.tern.testing.Reply;
import dev.tern.testing.TestCertificates;
import java.io.IOException;
import java.net.ProtocolException;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.UnknownHostException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import javax.net.SocketFactory;
import okhttp3.Authenticator;
import okhttp3.CertificatePinner;
import okhttp3.Connection;
import okhttp3.ConnectionPool;
import okhttp3.CookieJar;
import okhttp3.Interceptor;
import okhttp3.Protocol;
import okhttp3.Response;
import okhttp3.ResponseBody;

/** The order of interceptors, what each may do, and the chain's overrides. */
final class InterceptorScenarios extends Scenarios {
  private interface Body {
    Response intercept(Stage stage, Interceptor.Chain chain) throws IOException;
  }

  InterceptorScenarios() {
    same(
        "the order of interceptors around a redirect",
        s -> {
          s.server.enqueue(Reply.redirect(302, "/next"), Reply.status(200).gzipBody("a"));
          s.client
              .addNetworkInterceptor(tracing(s, "network 1"))
              .addInterceptor(tracing(s, "application 1"))
              .addNetworkInterceptor(tracing(s, "network 2"))
              .addInterceptor(tracing(s, "application 2"));
          s.call(s.request("/").post(Bodies.text("b")));
        });
    both(
        "answers by itself",
        (s, chain) ->
            new Response.Builder()
                .request(chain.request())
                .protocol(Protocol.HTTP_1_1)
                .code(200)
                .message("mine")
                .body(ResponseBody.create("mine", Bodies.TEXT))
                .build());
    both("returns null", (s, chain) -> null);
    both(
        "throws IOException first",
        (s, chain) -> {
          throw new IOException("mine");
        });
    both(
        "throws unchecked first",
        (s, chain) -> {
          throw new IllegalArgumentException("mine");
        });
    both(
        "throws after closing the response",
        (s, chain) -> {
          chain.proceed(chain.request()).close();
          throw new ProtocolException("mine");
        });
    both(
        "throws with the response open",
        (s, chain) -> {
          s.closing(chain.proceed(chain.request()));
          throw new ProtocolException("mine");
        });
    both(
        "proceeds twice",
        (s, chain) -> {
          chain.proceed(chain.request()).close();
          return chain.proceed(chain.request());
        });
    both(
        "proceeds twice with the response open",
        (s, chain) -> {
          s.closing(chain.proceed(chain.request()));
          return chain.proceed(chain.request());
        });
    both(
        "changes the host",
        (s, chain) ->
            chain.proceed(chain.request().newBuilder().url(s.server.url("b.test", "/")).build()));
    both(
        "changes the path",
        (s, chain) -> chain.proceed(chain.request().newBuilder().url(s.url("/other")).build()));
    both(
        "changes the headers",
        (s, chain) ->
            chain.proceed(
                chain
                    .request()
                    .newBuilder()
                    .removeHeader("Accept-Encoding")
                    .removeHeader("User-Agent")
                    .header("A", "b")
                    .build()));
    both(
        "adds a body",
        (s, chain) ->
            chain.proceed(
                chain
                    .request()
                    .newBuilder()
                    .put(Bodies.text("b"))
                    .header("Content-Length", "1")
                    .build()));
    both(
        "replaces the body",
        (s, chain) -> {
          Response response = chain.proceed(chain.request());
          return response
              .newBuilder()
              .body(ResponseBody.create(response.body().string() + "!", Bodies.TEXT))
              .build();
        });
    both(
        "peeks at the body",
        (s, chain) -> {
          Response response = chain.proceed(chain.request());
          s.log.add("peek", response.peekBody(10).string());
          return response;
        });
    both(
        "turns the response into a redirect",
        (s, chain) -> {
          Response response = chain.proceed(chain.request());
          return chain.request().url().encodedPath().equals("/")
              ? response.newBuilder().code(302).header("Location", "/next").build()
              : response;
        });
    both(
        "cancels first",
        (s, chain) -> {
          chain.call().cancel();
          s.server.onEveryConnection(Peer::awaitHangUp);
          return chain.proceed(chain.request());
        });
    both(
        "cancels afterwards",
        (s, chain) -> {
          Response response = chain.proceed(chain.request());
          response.body().source().request(100);
          chain.call().cancel();
          return response;
        });
    both(
        "reads the settings",
        (s, chain) -> {
          s.log.add(
              "settings",
              chain.connectTimeoutMillis(),
              chain.readTimeoutMillis(),
              chain.writeTimeoutMillis(),
              chain.getFollowRedirects(),
              chain.getFollowSslRedirects(),
              chain.getRetryOnConnectionFailure(),
              chain.getProxy(),
              chain.getCache(),
              chain.getCookieJar() == CookieJar.NO_COOKIES,
              chain.getAuthenticator() == Authenticator.NONE,
              chain.getProxyAuthenticator() == Authenticator.NONE,
              chain.getCertificatePinner().getPins(),
              chain.getSslSocketFactoryOrNull() != null,
              chain.getX509TrustManagerOrNull() == TestCertificates.trustManager(),
              chain.getEventListener() instanceof EventRecorder,
              chain.getConnectionPool().connectionCount());
          return chain.proceed(chain.request());
        });
    for (String does : List.of("throws", "proceeds twice")) {
      except(
          "a network interceptor " + does + " with the response open",
          "No event follows",
          "responseBody");
    }
    except(
        "a network interceptor cancels first",
        "`IOException(\"Canceled\")`",
        RESULTS,
        "call IOException Canceled");
    overrides();
    same(
        "an interceptor tries again after a failure",
        s -> {
          s.server.onConnection(peer -> peer.readRequest().close()).enqueue(Reply.ok("a"));
          s.client.addInterceptor(
              chain -> {
                s.attempt("first", () -> chain.proceed(chain.request()));
                return chain.proceed(chain.request());
              });
          s.get("/");
        });
  }

  private void overrides() {
    overriding(
        "timeouts",
        (s, c) ->
            c.withConnectTimeout(7, SECONDS)
                .withReadTimeout(8, SECONDS)
                .withWriteTimeout(0, SECONDS));
    overriding("a negative timeout", (s, c) -> c.withReadTimeout(-1, SECONDS));
    overriding("a huge timeout", (s, c) -> c.withWriteTimeout(Integer.MAX_VALUE, SECONDS));
    overriding("a tiny timeout", (s, c) -> c.withConnectTimeout(1, TimeUnit.NANOSECONDS));
    overriding(
        "Dns",
        (s, c) ->
            c.withDns(
                host -> {
                  throw new UnknownHostException(host);
                }));
    overriding(
        "the authenticator",
        (s, c) -> c.withAuthenticator(AuthenticationScenarios.basic(s, "Authorization")));
    overriding("the cookie jar", (s, c) -> c.withCookieJar(CookieScenarios.jar(s)));
    overriding("the proxy", (s, c) -> c.withProxy(new Proxy(Proxy.Type.HTTP, s.server.address())));
    overriding(
        "the proxy selector", (s, c) -> c.withProxySelector(ProxySelector.of(s.server.address())));
    overriding(
        "the proxy authenticator", (s, c) -> c.withProxyAuthenticator((route, response) -> null));
    overriding(
        "the pool",
        (s, c) -> {
          ConnectionPool pool = new ConnectionPool();
          s.closing(pool::evictAll);
          return c.withConnectionPool(pool);
        });
    overriding("retries", (s, c) -> c.withRetryOnConnectionFailure(false));
    overriding("the cache", (s, c) -> c.withCache(null));
    overriding("the socket factory", (s, c) -> c.withSocketFactory(SocketFactory.getDefault()));
    overriding(
        "TLS",
        (s, c) ->
            c.withSslSocketFactory(null, null)
                .withHostnameVerifier((host, session) -> false)
                .withCertificatePinner(CertificatePinner.DEFAULT));
  }

  private interface Change {
    Interceptor.Chain apply(Stage stage, Interceptor.Chain chain);
  }

  private void overriding(String what, Change change) {
    both(
        "overrides " + what,
        (s, chain) -> {
          s.server.enqueue(Reply.status(401).header("Set-Cookie", "a=1"));
          return change.apply(s, chain).proceed(chain.request());
        });
  }

  /** Plays {@code body} as an application interceptor, and as a network interceptor. */
  private void both(String does, Body body) {
    for (boolean network : new boolean[] {false, true}) {
      same(
          (network ? "a network" : "an application") + " interceptor " + does,
          s -> {
            s.server.onRequest(request -> Reply.ok("a"));
            (network ? s.client.networkInterceptors() : s.client.interceptors())
                .add(chain -> body.intercept(s, chain));
            s.client.addNetworkInterceptor(tracing(s, "last"));
            s.get("/");
            // OkHttp goes on counting a connection that a network interceptor's failure has closed.
            if (!network) {
              s.recordPool();
            }
          });
    }
  }

  private static Interceptor tracing(Stage s, String name) {
    return chain -> {
      Connection connection = chain.connection();
      s.log.add(
          name,
          chain.request(),
          chain.call().request().url(),
          connection == null ? null : connection.socket().getRemoteSocketAddress(),
          chain.connectTimeoutMillis(),
          chain.readTimeoutMillis(),
          chain.writeTimeoutMillis());
      Response response = chain.proceed(chain.request());
      s.log.add(
          name,
          response,
          response.networkResponse() != null,
          response.priorResponse() != null,
          response.body().contentLength(),
          response.sentRequestAtMillis() > 0,
          response.receivedResponseAtMillis() >= response.sentRequestAtMillis());
      return response;
    };
  }
}
