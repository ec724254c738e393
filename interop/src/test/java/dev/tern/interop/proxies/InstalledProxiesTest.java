package dev.tern.interop.proxies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.awaitility.Awaitility.await;

import dev.tern.Proxies;
import dev.tern.interop.Jetty;
import dev.tern.testing.ClosedPort;
import dev.tern.testing.ProxyServer;
import dev.tern.testing.TestCertificates;
import java.io.IOException;
import java.net.UnknownHostException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.X509TrustManager;
import okhttp3.Authenticator;
import okhttp3.Credentials;
import okhttp3.Dns;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okio.ByteString;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Calls through tinyproxy, Squid and microsocks, each of which demands a login. */
class InstalledProxiesTest {
  private static final ProxyServer.Login PLAIN = new ProxyServer.Login("ada", "secret");
  private static final ProxyServer.Login AWKWARD = new ProxyServer.Login("ada", "p@ss:w/rd %");
  private static final String AWKWARD_IN_URL = "ada:p%40ss%3Aw%2Frd%20%25";
  private static final AtomicInteger ARRIVALS = new AtomicInteger();
  private static final Deque<AutoCloseable> STARTED = new ArrayDeque<>();

  private static Jetty origin;
  private static ProxyServer tinyproxy;
  private static ProxyServer squid;
  private static ProxyServer microsocks;

  enum Via {
    TINYPROXY,
    SQUID,
    SQUID_OVER_TLS,
    MICROSOCKS;

    String url(String login) {
      return switch (this) {
        case TINYPROXY -> "http://" + login + "@127.0.0.1:" + tinyproxy.port();
        case SQUID -> "http://" + login + "@127.0.0.1:" + squid.port();
        case SQUID_OVER_TLS -> "https://" + login + "@127.0.0.1:" + squid.tlsPort();
        case MICROSOCKS -> "socks5://" + login + "@127.0.0.1:" + microsocks.port();
      };
    }

    String url() {
      return url(this == TINYPROXY ? "ada:secret" : AWKWARD_IN_URL);
    }

    ProxyServer server() {
      return this == TINYPROXY ? tinyproxy : this == MICROSOCKS ? microsocks : squid;
    }
  }

  @BeforeAll
  static void start() throws Exception {
    tinyproxy = ProxyServer.tinyproxy(PLAIN);
    STARTED.push(tinyproxy);
    squid = ProxyServer.squid(AWKWARD);
    STARTED.push(squid);
    microsocks = ProxyServer.microsocks(AWKWARD);
    STARTED.push(microsocks);
    origin =
        new Jetty(
            (request, in, response, out) -> {
              ARRIVALS.incrementAndGet();
              response
                  .getHeaders()
                  .put("Leaked", "" + request.getHeaders().contains("Proxy-Authorization"));
              out.write(in.readAllBytes());
            });
    STARTED.push(origin);
  }

  @AfterAll
  static void stop() throws Exception {
    while (!STARTED.isEmpty()) {
      STARTED.pop().close();
    }
  }

  @ParameterizedTest
  @EnumSource
  void carriesCleartextAndBothProtocolsOverTls(Via via) throws IOException {
    try (OkHttpClient client = client().proxy(Proxies.parse(via.url())).build();
        OkHttpClient http1 =
            client()
                .proxy(Proxies.parse(via.url()))
                .protocols(List.of(Protocol.HTTP_1_1))
                .build()) {
      for (int size : new int[] {0, 1_000_000, 10}) {
        echo(client, origin.url("/"), size);
        assertThat(echo(client, origin.tlsUrl("/"), size)).isEqualTo(Protocol.HTTP_2);
        assertThat(echo(http1, origin.tlsUrl("/"), size)).isEqualTo(Protocol.HTTP_1_1);
      }
    }
    await()
        .untilAsserted(
            () ->
                assertThat(via.server().log())
                    .contains(":" + origin.port(), ":" + origin.tlsPort()));
  }

  @ParameterizedTest
  @EnumSource
  void aWrongPasswordReachesNoOriginAndStaysOutOfTheMessage(Via via) throws IOException {
    int before = ARRIVALS.get();
    try (OkHttpClient client = client().proxy(Proxies.parse(via.url("ada:hunter2"))).build()) {
      assertThatIOException()
          .isThrownBy(() -> echo(client, origin.tlsUrl("/"), 1))
          .withMessageNotContaining("hunter2")
          .withMessageMatching("(?is).*(40[17]|authenticat|credentials|password).*");
      if (via != Via.MICROSOCKS) {
        try (Response refusal =
            client.newCall(new Request.Builder().url(origin.url("/")).build()).execute()) {
          // tinyproxy says 401.
          assertThat(refusal.code()).isEqualTo(via == Via.TINYPROXY ? 401 : 407);
        }
      }
    }
    assertThat(ARRIVALS).hasValue(before);
  }

  @ParameterizedTest
  @CsvSource({"TINYPROXY,true", "TINYPROXY,false", "SQUID,true", "SQUID,false"})
  void aProxyAuthenticatorAnswers(Via via, boolean inAdvance) throws IOException {
    ProxyServer.Login login = via == Via.TINYPROXY ? PLAIN : AWKWARD;
    List<String> asked = new ArrayList<>();
    Authenticator authenticator =
        (route, response) -> {
          String scheme = response.challenges().get(0).scheme();
          asked.add(scheme);
          return inAdvance || scheme.equals("Basic")
              ? response
                  .request()
                  .newBuilder()
                  .header("Proxy-Authorization", Credentials.basic(login.user(), login.password()))
                  .build()
              : null;
        };
    try (OkHttpClient client =
        client().proxy(via.server().proxy()).proxyAuthenticator(authenticator).build()) {
      echo(client, origin.tlsUrl("/"), 10);
      assertThat(asked)
          .isEqualTo(
              inAdvance ? List.of("OkHttp-Preemptive") : List.of("OkHttp-Preemptive", "Basic"));
      echo(client, origin.url("/"), 10);
      assertThat(asked).last().isEqualTo("Basic");
    }
  }

  @Test
  void socksCredentialsBelongToOneClient() throws IOException {
    try (OkHttpClient known =
            client()
                .proxy(
                    Proxies.socks5(
                        "127.0.0.1", microsocks.port(), AWKWARD.user(), AWKWARD.password()))
                .build();
        OkHttpClient stranger =
            known
                .newBuilder()
                .proxy(Proxies.socks5("127.0.0.1", microsocks.port(), "bob", "no"))
                .build();
        OkHttpClient anonymous = known.newBuilder().proxy(microsocks.proxy()).build()) {
      echo(known, origin.url("/"), 1);
      assertThatIOException().isThrownBy(() -> echo(stranger, origin.url("/"), 1));
      assertThatIOException().isThrownBy(() -> echo(anonymous, origin.url("/"), 1));
    }
  }

  @ParameterizedTest
  @EnumSource
  void theProxyResolvesTheOriginsName(Via via) throws IOException {
    Dns none =
        host -> {
          throw new UnknownHostException("the client looked up " + host);
        };
    try (OkHttpClient client =
        client()
            .dns(none)
            .proxySelector(Proxies.fromEnvironment(Map.of("https_proxy", via.url())))
            .build()) {
      echo(client, "https://localhost:" + origin.tlsPort(), 1);
    }
    await()
        .untilAsserted(
            () -> assertThat(via.server().log()).contains("localhost:" + origin.tlsPort()));
  }

  @ParameterizedTest
  @EnumSource
  void anOriginThatIsDownFailsTheCall(Via via) throws IOException {
    try (ClosedPort down = new ClosedPort();
        OkHttpClient client = client().proxy(Proxies.parse(via.url())).build()) {
      assertThatIOException()
          .isThrownBy(() -> echo(client, "https://127.0.0.1:" + down.port(), 1))
          .withMessageMatching("(?is).*(: 50[0-4]|refused).*");
    }
  }

  @Test
  void anUntrustedTlsProxyIsRefused() {
    X509TrustManager other = TestCertificates.named("Other").authority().build().trustManager();
    SSLSocketFactory factory = TestCertificates.localhost().sslContext(other).getSocketFactory();
    try (OkHttpClient client =
        client()
            .sslSocketFactory(factory, other)
            .proxy(Proxies.parse(Via.SQUID_OVER_TLS.url()))
            .build()) {
      assertThatIOException()
          .isThrownBy(() -> echo(client, origin.url("/"), 1))
          .isInstanceOf(SSLHandshakeException.class);
    }
  }

  private static OkHttpClient.Builder client() {
    return new OkHttpClient.Builder()
        .sslSocketFactory(TestCertificates.socketFactory(), TestCertificates.trustManager());
  }

  /** Posts {@code size} bytes, and checks that they come back and no credentials went along. */
  private static Protocol echo(OkHttpClient client, String url, int size) throws IOException {
    byte[] bytes = new byte[size];
    new Random(size).nextBytes(bytes);
    Request request = new Request.Builder().url(url).post(RequestBody.create(bytes, null)).build();
    try (Response response = client.newCall(request).execute()) {
      assertThat(response.code()).isEqualTo(200);
      assertThat(response.header("Leaked")).isEqualTo("false");
      assertThat(response.body().byteString()).isEqualTo(ByteString.of(bytes));
      return response.protocol();
    }
  }
}
