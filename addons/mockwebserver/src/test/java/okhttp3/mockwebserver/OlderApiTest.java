package okhttp3.mockwebserver;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.concurrent.TimeUnit.HOURS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.awaitility.Awaitility.await;

import dev.tern.testing.TestCertificates;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.List;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.Response;
import okhttp3.TlsVersion;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What tests that were written for OkHttp 3.14 and 4.12 rely on. */
class OlderApiTest {
  private final MockWebServer server = new MockWebServer();
  private final OkHttpClient.Builder client =
      new OkHttpClient.Builder()
          .dns(host -> List.of(InetAddress.getLoopbackAddress()))
          .sslSocketFactory(TestCertificates.socketFactory(), TestCertificates.trustManager());

  private String get() throws IOException {
    try (OkHttpClient http = client.build();
        Response response =
            http.newCall(new Request.Builder().url(server.url("/a")).build()).execute()) {
      return response.body().string();
    }
  }

  @AfterEach
  void shutDown() throws IOException {
    server.shutdown();
  }

  @Test
  void enqueueTakesACopy() throws IOException {
    MockResponse response = new MockResponse().setBody("one");
    server.enqueue(response);
    server.enqueue(response.setBody("two"));

    assertThat(List.of(get(), get())).containsExactly("one", "two");
  }

  @Test
  void queueDispatcherCanBeExtended() throws IOException {
    server.setDispatcher(
        new QueueDispatcher() {
          @Override
          public MockResponse dispatch(RecordedRequest request) throws InterruptedException {
            MockResponse next = super.dispatch(request);
            return next.setBody(
                request.getPath() + responseQueue.size() + getResponseQueue().size());
          }
        });
    server.enqueue(new MockResponse());
    server.enqueue(new MockResponse());

    assertThat(get()).isEqualTo("/a11");
  }

  @Test
  void failFastAnswersAnEmptyQueue() throws IOException {
    ((QueueDispatcher) server.getDispatcher()).setFailFast(new MockResponse().setBody("none"));

    assertThat(get()).isEqualTo("none");
  }

  @Test
  void tunnelProxyChallengesAndThenStartsTls() throws Exception {
    server.useHttps(TestCertificates.localhost().sslContext().getSocketFactory(), true);
    server.enqueue(
        new MockResponse().setResponseCode(407).addHeader("Proxy-Authenticate: Basic realm=a"));
    server.enqueue(new MockResponse().setSocketPolicy(SocketPolicy.UPGRADE_TO_SSL_AT_END));
    server.enqueue(new MockResponse().setBody("inside"));
    client
        .proxy(server.toProxyAddress())
        .proxyAuthenticator(
            (route, response) ->
                response.challenges().get(0).scheme().equals("Basic")
                    ? response.request().newBuilder().header("Proxy-Authorization", "key").build()
                    : null);

    assertThat(get()).isEqualTo("inside");

    assertThat(server.takeRequest().getMethod()).isEqualTo("CONNECT");
    assertThat(server.takeRequest().getHeader("Proxy-Authorization")).isEqualTo("key");
    assertThat(server.takeRequest().getTlsVersion()).isEqualTo(TlsVersion.TLS_1_3);
  }

  @Test
  void streamIsResetWithTheResponsesCode() {
    server.setProtocols(List.of(Protocol.H2_PRIOR_KNOWLEDGE));
    client.protocols(server.protocols()).retryOnConnectionFailure(false);
    server.enqueue(
        new MockResponse()
            .setSocketPolicy(SocketPolicy.RESET_STREAM_AT_START)
            .setHttp2ErrorCode(11));

    assertThatIOException().isThrownBy(this::get).withMessageContaining("ENHANCE_YOUR_CALM");
  }

  @Test
  void policyShutsTheServerDown() throws IOException {
    server.enqueue(new MockResponse().setSocketPolicy(SocketPolicy.SHUTDOWN_SERVER_AFTER_RESPONSE));

    get();

    await().until(() -> server.toString().equals("MockWebServer{closed}"));
  }

  @ParameterizedTest
  @CsvSource({"NO_RESPONSE, /a", "STALL_SOCKET_AT_START, /"})
  void silentPolicyTimesTheClientOut(SocketPolicy policy, String recorded) throws Exception {
    server.enqueue(new MockResponse().setSocketPolicy(policy));
    client.readTimeout(Duration.ofMillis(200));

    assertThatIOException().isThrownBy(this::get).isInstanceOf(SocketTimeoutException.class);
    assertThat(server.takeRequest().getPath()).isEqualTo(recorded);
  }

  @Test
  void interimResponseComesBeforeADelayedOne() throws IOException {
    server.enqueue(
        new MockResponse()
            .addInformationalResponse(new MockResponse().setResponseCode(103))
            .setHeadersDelay(1, HOURS));

    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.getPort())) {
      socket.getOutputStream().write("GET / HTTP/1.1\r\n\r\n".getBytes(US_ASCII));

      assertThat(socket.getInputStream().readNBytes(12)).asString().isEqualTo("HTTP/1.1 103");
    }
  }

  @Test
  void shutdownBeforeTheStartChangesNothing() throws Exception {
    try (MockWebServer unstarted = new MockWebServer()) {
      unstarted.shutdown();
      unstarted.start();

      assertThat(unstarted.getPort()).isPositive();
    }
  }
}
