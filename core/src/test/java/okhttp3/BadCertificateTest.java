package okhttp3;

import static dev.tern.testing.TestCertificates.authority;
import static dev.tern.testing.TestCertificates.leaf;
import static dev.tern.testing.TestCertificates.named;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.tern.internal.tls.ChainWitness;
import dev.tern.testing.Identity;
import dev.tern.testing.ScriptedServer;
import dev.tern.testing.TestCertificates;
import java.io.IOException;
import java.math.BigInteger;
import java.net.InetAddress;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.X509TrustManager;
import org.assertj.core.api.AbstractThrowableAssert;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each refusal says why, and comes before the server sees any of the request. */
class BadCertificateTest extends TlsCalls {
  private static final String HOST = "api.example.test";

  private static TestCertificates.Builder api() {
    return named("api").hosts(HOST);
  }

  private static Identity intermediate(String name) {
    return named(name).authority().signedBy(authority()).build();
  }

  private AbstractThrowableAssert<?, ?> refusal(Identity identity, String host) {
    ScriptedServer server = serving(identity);
    client.connectionSpecs(List.of(ConnectionSpec.MODERN_TLS, ConnectionSpec.COMPATIBLE_TLS));

    Throwable failure = catchThrowable(() -> get(server, host));

    assertThat(failure).isNotNull();
    server.awaitClosed(0);
    assertThat(server.requests()).isEmpty();
    assertThat(server.connectionCount()).as("no fallback").isEqualTo(1);
    return assertThat(failure);
  }

  /** The trust manager is wrapped as the platform's own and HandshakeCertificates' are. */
  private AbstractThrowableAssert<?, ?> untrusted(Identity identity) throws Exception {
    trust(ChainWitness.around(TestCertificates.trustManager()));
    return refusal(identity, HOST)
        .isInstanceOf(SSLHandshakeException.class)
        .hasCauseInstanceOf(CertificateException.class)
        .hasMessageContainingAll(
            identity.chain().stream().map(CertificatePinner::pin).toArray(String[]::new));
  }

  private void pin(String pattern, Identity pinned) {
    client.certificatePinner(new CertificatePinner.Builder().add(pattern, pinned.pin()).build());
  }

  @Test
  void expired() throws Exception {
    Identity identity = api().signedBy(authority()).expired().build();

    untrusted(identity)
        .hasMessageContaining(
            "CN=api expired at " + identity.certificate().getNotAfter().toInstant());
  }

  @Test
  void expiredIntermediate() throws Exception {
    Identity issuer = named("old").authority().signedBy(authority()).expired().build();

    untrusted(api().signedBy(issuer).build()).hasMessageContaining("CN=old expired at");
  }

  @Test
  void notYetValid() throws Exception {
    Instant tomorrow = Instant.now().plus(Duration.ofDays(1));

    untrusted(api().signedBy(authority()).valid(tomorrow, tomorrow.plusSeconds(60)).build())
        .hasMessageContaining("CN=api is not yet valid");
  }

  @Test
  void selfSigned() throws Exception {
    untrusted(api().build()).hasMessageContaining("unknown issuer: it is self-signed");
  }

  @Test
  void untrustedRoot() throws Exception {
    Identity root = named("stranger").authority().build();

    untrusted(api().signedBy(root).build().presenting(root.certificate()))
        .hasMessageContaining("unknown issuer: its root CN=stranger is not trusted");
  }

  @Test
  void missingIntermediate() throws Exception {
    untrusted(api().signedBy(intermediate("middle")).build().presenting())
        .hasMessageContaining("missing intermediate: CN=middle is neither trusted nor among");
  }

  @Test
  void signedByALeaf() throws Exception {
    untrusted(api().signedBy(leaf("other.test")).build()).hasMessageContaining("not a CA");
  }

  @Test
  void defaultClientListsTheChain() {
    Identity identity = api().build();
    Request request = new Request.Builder().url(serving(identity).url(HOST, "/")).build();

    try (OkHttpClient plain =
        new OkHttpClient.Builder().dns(h -> List.of(InetAddress.getLoopbackAddress())).build()) {
      assertThat(catchThrowable(() -> plain.newCall(request).execute()))
          .hasMessageContainingAll("self-signed", identity.pin() + ": CN=api");
    }
  }

  @Test
  @Tag("jvm") // Conscrypt does reveal the chain.
  void usersOwnFactoryStillGetsTheReason() {
    Identity expired = api().signedBy(authority()).expired().build();

    refusal(expired, HOST).hasMessageContainingAll("CN=api expired at", expired.pin());
    refusal(api().build(), HOST).hasMessageContainingAll("unknown issuer", "does not reveal");
  }

  @Test
  void subjectCannotForgeLinesOfTheMessage() throws Exception {
    untrusted(named("a\u001b[2Jb").hosts(HOST).build()).hasMessageContaining("CN=a?[2Jb");
  }

  @ParameterizedTest
  @CsvSource({
    "other.test, api.example.test",
    "*.example.test, example.test",
    "*.example.test, a.b.example.test",
    "a*.example.test, api.example.test",
    "api.*.test, api.example.test",
    "*.*.test, api.example.test",
    "*, intranet",
    "*.0.0.1, 127.0.0.1",
    "localhost, 127.0.0.1",
    "127.0.0.2, 127.0.0.1"
  })
  void wrongHost(String name, String host) {
    Identity identity = leaf(name);

    refusal(identity, host)
        .isInstanceOf(SSLPeerUnverifiedException.class)
        .hasMessageStartingWith("Hostname " + host + " not verified:")
        .hasMessageContainingAll("Wrong host", "[" + name + "]", identity.pin());
  }

  @Test
  void commonNameDoesNotCount() {
    refusal(named(HOST).signedBy(authority()).build(), HOST)
        .hasMessageContaining("its CN does not count");
  }

  @Test
  void customVerifierDecides() throws IOException {
    client.hostnameVerifier((host, session) -> host.equals("alias.test"));

    refusal(leaf(HOST), HOST).hasMessageContaining("HostnameVerifier refused");
    assertThat(get(serving(leaf(HOST)), "alias.test")).isNotNull();
  }

  @Test
  void pinMismatch() {
    Identity expected = leaf(HOST);
    Identity actual = leaf(HOST);
    pin("*.example.test", expected);

    for (String host : List.of(HOST, HOST + ".")) {
      refusal(actual, host)
          .isInstanceOf(SSLPeerUnverifiedException.class)
          .hasMessageStartingWith("Certificate pinning failure!")
          .hasMessageContainingAll("Pin mismatch", expected.pin(), actual.pin(), authority().pin());
    }
  }

  @Test
  void anyKeyOfTheVerifiedChainMayBePinned() throws IOException {
    Identity issuer = intermediate("middle");
    Identity identity = api().signedBy(issuer).build();
    ScriptedServer server = serving(identity);

    for (Identity pinned : List.of(identity, issuer, authority())) {
      pin(HOST, pinned);
      assertThat(get(server, HOST).peerCertificates())
          .containsExactly(identity.certificate(), issuer.certificate(), authority().certificate());
    }
  }

  @Test
  void pinnedCertificateAppendedToAForeignChain() {
    Identity pinned = intermediate("pinned");
    Identity foreign = intermediate("foreign");
    pin(HOST, pinned);

    refusal(
            api().signedBy(foreign).build().presenting(foreign.certificate(), pinned.certificate()),
            HOST)
        .hasMessageStartingWith("Certificate pinning failure!")
        .hasMessageEndingWith(pinned.pin() + ": CN=pinned");
  }

  @Test
  void signaturesThatReachThePinThroughAnInvalidLinkDoNotCount() throws Exception {
    Identity pinned = intermediate("pinned");
    Identity foreign = intermediate("foreign");
    Identity bought = named("bought").signedBy(pinned).build();
    Identity lapsed = named("lapsed").authority().signedBy(pinned).expired().build();
    pin(HOST, pinned);

    for (Identity link : List.of(bought, lapsed)) {
      Identity server =
          api()
              .signedBy(foreign)
              .build()
              .presenting(
                  crossSign(foreign, link),
                  link.certificate(),
                  pinned.certificate(),
                  foreign.certificate());
      refusal(server, HOST).hasMessageStartingWith("Certificate pinning failure!");
    }
  }

  @Test
  void pinsHoldUnderATrustManagerThatAcceptsEverything() throws Exception {
    trust(
        new X509TrustManager() {
          @Override
          public void checkClientTrusted(X509Certificate[] chain, String authType) {}

          @Override
          public void checkServerTrusted(X509Certificate[] chain, String authType) {}

          @Override
          public X509Certificate[] getAcceptedIssuers() {
            return new X509Certificate[0];
          }
        });
    pin(HOST, authority());

    refusal(api().build().presenting(authority().certificate()), HOST)
        .hasMessageContaining("no chain leads from the server");
  }

  private static X509Certificate crossSign(Identity subject, Identity signer) throws Exception {
    X509Certificate original = subject.certificate();
    return new JcaX509CertificateConverter()
        .getCertificate(
            new JcaX509v3CertificateBuilder(
                    signer.certificate(),
                    BigInteger.TEN,
                    original.getNotBefore(),
                    original.getNotAfter(),
                    original.getSubjectX500Principal(),
                    original.getPublicKey())
                .addExtension(Extension.basicConstraints, true, new BasicConstraints(true))
                .build(
                    new JcaContentSignerBuilder("SHA256withECDSA")
                        .build(signer.keyPair().getPrivate())));
  }
}
