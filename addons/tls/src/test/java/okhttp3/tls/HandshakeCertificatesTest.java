package okhttp3.tls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import java.io.IOException;
import java.net.InetAddress;
import java.util.List;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.SSLPeerUnverifiedException;
import okhttp3.CertificatePinner;
import okhttp3.Handshake;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class HandshakeCertificatesTest {
  private static final HeldCertificate ROOT =
      new HeldCertificate.Builder().commonName("root").certificateAuthority(1).build();
  private static final HeldCertificate ISSUER =
      new HeldCertificate.Builder().certificateAuthority(0).signedBy(ROOT).rsa2048().build();
  private static final HeldCertificate LEAF =
      new HeldCertificate.Builder()
          .addSubjectAlternativeName("*.example.test")
          .signedBy(ISSUER)
          .build();

  @RegisterExtension
  final ScriptedServer server =
      ScriptedServer.tls(
              new HandshakeCertificates.Builder()
                  .heldCertificate(LEAF, ISSUER.certificate())
                  .addTrustedCertificate(ROOT.certificate())
                  .build()
                  .sslContext())
          .onRequest(request -> Reply.ok("hello"));

  private final HandshakeCertificates.Builder client = new HandshakeCertificates.Builder();

  private Handshake get(String host) throws IOException {
    HandshakeCertificates certificates = client.build();
    try (OkHttpClient http =
            new OkHttpClient.Builder()
                .sslSocketFactory(certificates.sslSocketFactory(), certificates.trustManager())
                .dns(name -> List.of(InetAddress.getLoopbackAddress()))
                .build();
        Response response =
            http.newCall(new Request.Builder().url(server.url(host, "/")).build()).execute()) {
      return response.handshake();
    }
  }

  @Test
  void chainLeadsToTheTrustedRoot() throws IOException {
    client.addPlatformTrustedCertificates().addTrustedCertificate(ROOT.certificate());

    assertThat(get("a.example.test").peerCertificates())
        .containsExactly(LEAF.certificate(), ISSUER.certificate(), ROOT.certificate());
  }

  @Test
  void clientPresentsItsCertificate() throws IOException {
    HeldCertificate me = new HeldCertificate.Builder().commonName("me").signedBy(ROOT).build();
    client.addTrustedCertificate(ROOT.certificate()).heldCertificate(me);
    server.onConnection(
        peer -> {
          peer.tlsSocket().setNeedClientAuth(true);
          peer.serve();
        });

    assertThat(get("a.example.test").localPrincipal()).hasToString("CN=me");
  }

  @Test
  void refusalListsThePresentedChain() {
    client.addPlatformTrustedCertificates();

    assertThatThrownBy(() -> get("a.example.test"))
        .isInstanceOf(SSLHandshakeException.class)
        .hasMessageContainingAll(
            "unknown issuer",
            CertificatePinner.pin(LEAF.certificate()),
            CertificatePinner.pin(ISSUER.certificate()));
  }

  @Test
  void insecureHostWaivesTrustForThatHostAlone() throws IOException {
    client.addInsecureHost("A.example.test");

    assertThat(get("a.example.test").peerCertificates()).isEmpty();
    assertThatThrownBy(() -> get("b.example.test"))
        .isInstanceOf(SSLHandshakeException.class)
        .hasMessageContaining("trust no certificate at all");
  }

  @Test
  void insecureHostMustStillBeNamedByItsCertificate() {
    client.addInsecureHost("other.test");

    assertThatThrownBy(() -> get("other.test")).isInstanceOf(SSLPeerUnverifiedException.class);
  }

  @Test
  void insecureHostThatIsAUrlWaivesNothing() {
    client.addInsecureHost("https://a.example.test");

    assertThatThrownBy(() -> get("a.example.test")).isInstanceOf(SSLHandshakeException.class);
  }

  @Test
  void intermediatesOutOfOrderAreNamed() {
    client.heldCertificate(LEAF, ROOT.certificate(), ISSUER.certificate());

    assertThatIllegalArgumentException()
        .isThrownBy(client::build)
        .withMessageEndingWith("but is followed by CN=root");
  }
}
