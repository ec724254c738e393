package okhttp3;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.internal.platform.Platform;
import dev.tern.testing.Nginx;
import dev.tern.testing.TestCertificates;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.net.InetAddress;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.X509TrustManager;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Conscrypt against nginx, with the engine's socket of Android 11 and the native one before it. */
@EnabledIfSystemProperty(named = "tern.conscrypt", matches = ".+")
class ConscryptTest {
  private static final String ECHO =
      "location / { return 200 '$ssl_server_name $ssl_session_reused'; }";

  @BeforeAll
  static void runsOnAndroidsPath() {
    assertThat(Platform.IS_ANDROID).isTrue();
    assertThat(
            TestCertificates.socketFactory()
                .getClass()
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .getPath())
        .endsWith("conscrypt-openjdk-uber-" + System.getProperty("tern.conscrypt") + ".jar");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void alpnChoosesAmongTheClientsProtocols(boolean engine) throws Exception {
    try (Nginx nginx = Nginx.start(ECHO)) {
      OkHttpClient both = client(engine).build();
      OkHttpClient old = client(engine).protocols(List.of(Protocol.HTTP_1_1)).build();

      assertThat(get(both, nginx, "localhost")).startsWith("h2 ");
      assertThat(get(old, nginx, "localhost")).startsWith("http/1.1 ");
    }
  }

  @ParameterizedTest
  @CsvSource({"true, TLSv1.2", "false, TLSv1.2", "true, TLSv1.3", "false, TLSv1.3"})
  void aSecondConnectionResumesByTicket(boolean engine, String version) throws Exception {
    try (Nginx nginx =
        Nginx.builder().identity(TestCertificates.leaf("a.test")).server(ECHO).start()) {
      ConnectionSpec spec =
          new ConnectionSpec.Builder(ConnectionSpec.MODERN_TLS).tlsVersions(version).build();
      OkHttpClient client = client(engine).connectionSpecs(List.of(spec)).build();

      assertThat(get(client, nginx, "a.test")).isEqualTo("h2 a.test .");
      assertThat(get(client, nginx, "a.test")).isEqualTo("h2 a.test r");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aHostWithAnUnderscoreIsReached(boolean engine) throws Exception {
    try (Nginx nginx =
        Nginx.builder().identity(TestCertificates.leaf("a_b.test")).server(ECHO).start()) {
      // An extended trust manager asks for the socket's parameters, and Conscrypt then throws.
      X509TrustManager plain =
          (X509TrustManager)
              Proxy.newProxyInstance(
                  getClass().getClassLoader(),
                  new Class<?>[] {X509TrustManager.class},
                  (proxy, method, arguments) ->
                      method.invoke(TestCertificates.trustManager(), arguments));

      assertThat(get(client(engine, plain).build(), nginx, "a_b.test")).isEqualTo("h2 a_b.test .");
    }
  }

  private static OkHttpClient.Builder client(boolean engine) throws Exception {
    return client(engine, TestCertificates.trustManager());
  }

  private static OkHttpClient.Builder client(boolean engine, X509TrustManager trust)
      throws Exception {
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(null, new X509TrustManager[] {trust}, null);
    SSLSocketFactory factory = context.getSocketFactory();
    Class.forName("org.conscrypt.Conscrypt")
        .getMethod("setUseEngineSocket", SSLSocketFactory.class, boolean.class)
        .invoke(null, factory, engine);
    return new OkHttpClient.Builder()
        .sslSocketFactory(factory, trust)
        .dns(host -> List.of(InetAddress.getLoopbackAddress()));
  }

  /** Makes a call on a connection of its own, and returns the protocol and the body. */
  private static String get(OkHttpClient client, Nginx nginx, String host) throws IOException {
    Request request = new Request.Builder().url("https://" + host + ":" + nginx.tlsPort()).build();
    try (Response response = client.newCall(request).execute()) {
      return response.protocol() + " " + response.body().string();
    } finally {
      client.connectionPool().evictAll();
    }
  }
}
