package okhttp3;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static okhttp3.Calls.get;
import static okhttp3.Calls.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import dev.tern.testing.TestCertificates;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import okhttp3.internal.NamedRunnable;
import okhttp3.internal.Util;
import okhttp3.internal.connection.RealConnection;
import okhttp3.internal.http.HttpHeaders;
import okhttp3.internal.http.RealResponseBody;
import okhttp3.internal.platform.Platform;
import okhttp3.internal.tls.OkHostnameVerifier;
import okio.GzipSource;
import okio.Okio;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The adapters in {@code okhttp3.internal} that act on calls, sockets and threads. */
class AdaptedInternalsTest {
  @RegisterExtension final ScriptedServer server = new ScriptedServer();
  private final List<RealConnection> used = new ArrayList<>();

  @AutoClose
  final OkHttpClient client =
      new OkHttpClient.Builder()
          .addNetworkInterceptor(
              chain -> {
                used.add((RealConnection) chain.connection());
                return chain.proceed(chain.request());
              })
          .build();

  @Test
  void retiredConnectionFinishesItsCallAndThenCloses() throws IOException {
    server.onRequest(request -> Reply.ok("whole"));

    try (Response response = client.newCall(get(server.url("/"))).execute()) {
      used.get(0).noNewExchanges();
      assertThat(response.body().string()).isEqualTo("whole");
    }

    server.awaitClosed(0);
    assertThat(used.get(0).getNoNewExchanges()).isTrue();
    assertThat(text(client, get(server.url("/")))).isEqualTo("whole");
  }

  @Test
  void idleConnectionClosesOnceItIsRetired() throws IOException {
    server.onRequest(request -> Reply.ok("whole"));
    text(client, get(server.url("/")));

    used.get(0).setNoNewExchanges(true);

    server.awaitClosed(0);
    assertThat(client.connectionPool().connectionCount()).isZero();
  }

  @Test
  void canceledConnectionFailsItsCall() throws IOException {
    stallInMidBody();

    try (Response response = client.newCall(get(server.url("/"))).execute()) {
      used.get(0).cancel();
      assertThatIOException().isThrownBy(response.body()::string);
    }
  }

  @Test
  void discardGivesUpOnABodyThatStalls() throws IOException {
    stallInMidBody();
    OkHttpClient patient = client.newBuilder().readTimeout(0, MILLISECONDS).build();

    try (Response response = patient.newCall(get(server.url("/"))).execute()) {
      assertThat(Util.discard(response.body().source(), 20, MILLISECONDS)).isFalse();
      assertThat(response.body().source().timeout().hasDeadline()).isFalse();
    }
  }

  private void stallInMidBody() {
    server.onConnection(
        peer -> peer.readRequest().write("HTTP/1.1 200 OK\r\nContent-Length: 9\r\n\r\na").stall());
  }

  @Test
  void interceptorDecodesABodyAsTutorialsDo() throws IOException {
    server.enqueue(Reply.status(200).gzipBody("text"));
    Interceptor unzip =
        chain -> {
          Response response =
              chain.proceed(chain.request().newBuilder().header("Accept-Encoding", "gzip").build());
          assertThat(HttpHeaders.hasBody(response)).isTrue();
          var plain = Okio.buffer(new GzipSource(response.body().source()));
          return response.newBuilder().body(new RealResponseBody("text/plain", -1, plain)).build();
        };

    assertThat(text(Calls.client(unzip), get(server.url("/")))).isEqualTo("text");
  }

  @Test
  void platformMakesASocketFactoryForATrustManager() throws IOException {
    try (ScriptedServer secure = ScriptedServer.tls().enqueue(Reply.ok("trusted"))) {
      var trust = TestCertificates.trustManager();
      var factory = Platform.get().newSslSocketFactory(trust);
      OkHttpClient trusting = client.newBuilder().sslSocketFactory(factory, trust).build();

      assertThat(text(trusting, get(secure.url("/")))).isEqualTo("trusted");
      assertThat(trusting.hostnameVerifier()).isSameAs(OkHostnameVerifier.INSTANCE);
    }
  }

  @Test
  void namedRunnableNamesItsThreadOnlyWhileItRuns() {
    List<String> names = new ArrayList<>();
    String own = Thread.currentThread().getName();

    new NamedRunnable("job %d", 7) {
      @Override
      protected void execute() {
        names.add(Thread.currentThread().getName());
      }
    }.run();

    assertThat(names).containsExactly("job 7");
    assertThat(Thread.currentThread().getName()).isEqualTo(own);
  }
}
