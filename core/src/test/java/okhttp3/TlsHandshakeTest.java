package okhttp3;

import static dev.tern.testing.TestCertificates.authority;
import static dev.tern.testing.TestCertificates.leaf;
import static dev.tern.testing.TestCertificates.localhost;
import static dev.tern.testing.TestCertificates.named;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tern.testing.Identity;
import dev.tern.testing.ScriptedServer;
import dev.tern.testing.TestCertificates;
import java.io.IOException;
import java.net.UnknownServiceException;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import javax.net.ssl.ExtendedSSLSession;
import javax.net.ssl.SNIHostName;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSession;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.X509TrustManager;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class TlsHandshakeTest extends TlsCalls {
  private static ConnectionSpec only(TlsVersion version) {
    return new ConnectionSpec.Builder(ConnectionSpec.MODERN_TLS).tlsVersions(version).build();
  }

  private ScriptedServer serving(Identity identity, Consumer<SSLSocket> setUp) {
    return serving(identity)
        .onEveryConnection(
            peer -> {
              setUp.accept(peer.tlsSocket());
              peer.serve();
            });
  }

  private ScriptedServer tls12Server() {
    return serving(localhost(), socket -> socket.setEnabledProtocols(new String[] {"TLSv1.2"}));
  }

  private static SSLSession firstSession(ScriptedServer server) {
    return server.awaitConnection(0).tlsSocket().getSession();
  }

  @Test
  void specChoosesVersionAndSuite() throws IOException {
    CipherSuite suite = CipherSuite.TLS_ECDHE_ECDSA_WITH_CHACHA20_POLY1305_SHA256;
    client.connectionSpecs(
        List.of(new ConnectionSpec.Builder(only(TlsVersion.TLS_1_2)).cipherSuites(suite).build()));

    Handshake handshake = get(serving(localhost()), "localhost");

    assertThat(handshake.tlsVersion()).isEqualTo(TlsVersion.TLS_1_2);
    assertThat(handshake.cipherSuite()).isSameAs(suite);
  }

  @Test
  void restrictedTlsRefusesASuiteThatModernTlsAllows() throws IOException {
    String[] cbc = {"TLS_ECDHE_RSA_WITH_AES_128_CBC_SHA"};
    Identity rsa = named("rsa").hosts("localhost").rsa().signedBy(authority()).build();
    ScriptedServer server = serving(rsa, socket -> socket.setEnabledCipherSuites(cbc));

    assertThat(get(server, "localhost").cipherSuite()).hasToString(cbc[0]);
    client.connectionSpecs(List.of(ConnectionSpec.RESTRICTED_TLS));
    assertThatThrownBy(() -> get(server, "localhost")).isInstanceOf(SSLException.class);
  }

  @Test
  void nextSpecIsTriedOnANewSocket() throws IOException {
    ScriptedServer server = tls12Server();
    client.connectionSpecs(
        List.of(
            only(TlsVersion.TLS_1_3),
            ConnectionSpec.CLEARTEXT,
            only(TlsVersion.SSL_3_0),
            only(TlsVersion.TLS_1_2)));

    assertThat(get(server, "localhost").tlsVersion()).isEqualTo(TlsVersion.TLS_1_2);
    assertThat(server.connectionCount()).isEqualTo(2);
  }

  @Test
  void noFallbackWithoutRetries() {
    ScriptedServer server = tls12Server();
    client
        .connectionSpecs(List.of(only(TlsVersion.TLS_1_3), only(TlsVersion.TLS_1_2)))
        .retryOnConnectionFailure(false);

    assertThatThrownBy(() -> get(server, "localhost")).isInstanceOf(SSLException.class);
    assertThat(server.connectionCount()).isEqualTo(1);
  }

  @Test
  void noSpecSuitsThePlatform() {
    client.connectionSpecs(List.of(only(TlsVersion.SSL_3_0)));

    assertThatThrownBy(() -> get(serving(localhost()), "localhost"))
        .isInstanceOf(UnknownServiceException.class)
        .hasMessageStartingWith("Unable to find acceptable protocols. isFallback=false, modes=[");
  }

  @ParameterizedTest
  @CsvSource({
    "a.example.test, a.example.test",
    "a.example.test., a.example.test",
    "intranet, intranet",
    "127.0.0.1,"
  })
  @Tag("jvm") // Conscrypt decides for itself which names to send.
  void serverNameIsSent(String host, String expected) throws IOException {
    ScriptedServer server = serving(leaf("*.Example.test", "intranet", "127.0.0.1"));

    get(server, host);

    assertThat(((ExtendedSSLSession) firstSession(server)).getRequestedServerNames())
        .isEqualTo(expected == null ? List.of() : List.of(new SNIHostName(expected)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"intranet", "under_score", "under_score.example.test"})
  @Tag("jvm") // Conscrypt decides for itself which names to send.
  void serverThatRefusesAnUnusualNameIsReachedWithoutIt(String host) throws IOException {
    ScriptedServer server =
        serving(
            leaf(host),
            socket -> {
              SSLParameters parameters = socket.getSSLParameters();
              parameters.setSNIMatchers(List.of(SNIHostName.createSNIMatcher("real\\.test")));
              socket.setSSLParameters(parameters);
            });
    client.retryOnConnectionFailure(false);

    assertThat(get(server, host).peerCertificates()).isNotEmpty();
    assertThat(server.connectionCount()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({"true, http/1.1", "false, ''"})
  void alpnNeedsExtensions(boolean extensions, String expected) throws IOException {
    ScriptedServer server =
        serving(
            localhost(),
            socket -> {
              SSLParameters parameters = socket.getSSLParameters();
              parameters.setApplicationProtocols(new String[] {"http/1.1"});
              socket.setSSLParameters(parameters);
            });
    ConnectionSpec.Builder spec = new ConnectionSpec.Builder(ConnectionSpec.MODERN_TLS);
    client.connectionSpecs(List.of(spec.supportsTlsExtensions(extensions).build()));

    get(server, "localhost");

    assertThat(server.awaitConnection(0).tlsSocket().getApplicationProtocol()).isEqualTo(expected);
  }

  @ParameterizedTest
  @EnumSource(names = {"TLS_1_2", "TLS_1_3"})
  void clientCertificate(TlsVersion version) throws IOException {
    Identity me = named("me").signedBy(authority()).build();
    ScriptedServer server = serving(localhost(), socket -> socket.setNeedClientAuth(true));
    client
        .connectionSpecs(List.of(only(version)))
        .sslSocketFactory(me.sslContext().getSocketFactory(), TestCertificates.trustManager());

    assertThat(get(server, "localhost").localCertificates()).containsExactly(me.certificate());
    assertThat(firstSession(server).getPeerPrincipal()).hasToString("CN=me");
  }

  @ParameterizedTest
  @EnumSource(names = {"TLS_1_2", "TLS_1_3"})
  void missingClientCertificate(TlsVersion version) {
    ScriptedServer server = serving(localhost(), socket -> socket.setNeedClientAuth(true));
    client.connectionSpecs(List.of(only(version)));

    assertThatIOException().isThrownBy(() -> get(server, "localhost"));
    assertThat(server.requests()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(names = {"TLS_1_2", "TLS_1_3"})
  void sessionIsResumedAndStillPinned(TlsVersion version) throws Exception {
    AtomicInteger fullHandshakes = new AtomicInteger();
    trust(counting(fullHandshakes));
    client.connectionSpecs(List.of(only(version)));
    ScriptedServer server = serving(localhost());

    Handshake first = get(server, "localhost");
    assertThat(get(server, "localhost")).isEqualTo(first);
    client.certificatePinner(
        new CertificatePinner.Builder().add("localhost", leaf("other").pin()).build());
    assertThatThrownBy(() -> get(server, "localhost"))
        .isInstanceOf(SSLPeerUnverifiedException.class);

    assertThat(server.connectionCount()).isEqualTo(3);
    assertThat(fullHandshakes).hasValue(1);
  }

  @Test
  void peerCertificatesOmitStraysAndGainTheRoot() throws IOException {
    Identity issuer = named("middle").authority().signedBy(authority()).build();
    Identity identity = named("api").hosts("localhost").signedBy(issuer).build();
    Identity untidy = identity.presenting(leaf("stray").certificate(), issuer.certificate());

    assertThat(get(serving(untidy), "localhost").peerCertificates())
        .containsExactly(identity.certificate(), issuer.certificate(), authority().certificate());
  }

  @Test
  void trustedSelfSignedCertificateIsItsOwnChain() throws Exception {
    Identity identity = named("self").hosts("localhost").build();
    trust(identity.trustManager());

    assertThat(get(serving(identity), "localhost").peerCertificates()).isEqualTo(identity.chain());
  }

  private static X509TrustManager counting(AtomicInteger checks) {
    X509TrustManager real = TestCertificates.trustManager();
    return new X509TrustManager() {
      @Override
      public void checkServerTrusted(X509Certificate[] chain, String authType)
          throws CertificateException {
        checks.incrementAndGet();
        real.checkServerTrusted(chain, authType);
      }

      @Override
      public void checkClientTrusted(X509Certificate[] chain, String authType)
          throws CertificateException {
        throw new CertificateException("only for clients");
      }

      @Override
      public X509Certificate[] getAcceptedIssuers() {
        return real.getAcceptedIssuers();
      }
    };
  }
}
