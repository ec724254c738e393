package dev.tern.interop.differential;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.testing.Identity;
import dev.tern.testing.TestCertificates;
import java.lang.reflect.Field;
import java.lang.reflect.Proxy;
import java.security.KeyPair;
import java.security.cert.Certificate;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import javax.net.ssl.HostnameVerifier;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSession;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import okhttp3.CertificatePinner;
import okhttp3.CipherSuite;
import okhttp3.ConnectionSpec;
import okhttp3.Handshake;
import okhttp3.OkHttpClient;
import okhttp3.TlsVersion;
import okhttp3.tls.Certificates;
import okhttp3.tls.HandshakeCertificates;
import okhttp3.tls.HeldCertificate;
import org.junit.jupiter.api.Test;

/** The TLS value types and okhttp3.tls give OkHttp's values, exception types and messages. */
class TlsDifferentialTest {
  @Test
  void sameResults() {
    Identity rsa = TestCertificates.named("rsa").hosts("a.com", "*.b.com").rsa().build();
    Identity ec =
        TestCertificates.leaf("::1", "10.0.0.1", "*.com", "f*.a.com", "C.com.", "*", "k.a");
    List<KeyPair> keys = List.of(rsa.keyPair(), ec.keyPair());
    List<X509Certificate> certificates = List.of(rsa.certificate(), ec.certificate());

    BiFunction<List<KeyPair>, List<X509Certificate>, List<String>> real =
        RealOkHttp.load(Probe.class);

    List<String> expected = real.apply(keys, certificates);

    assertThat(new Probe().apply(keys, certificates)).hasSizeGreaterThan(1000).isEqualTo(expected);
  }

  static final class Probe
      implements BiFunction<List<KeyPair>, List<X509Certificate>, List<String>> {
    private static final String[] HOSTS = {
      "a.com",
      "b.com",
      "x.a.com",
      "x.b.com",
      "y.x.b.com",
      "xa.com",
      ".a.com",
      "A.com",
      "foo.a.com",
      "c.com",
      "com",
      "",
      "::1",
      "0:0::1",
      "::2",
      "10.0.0.1",
      "10.0.0.2",
      "xn--9ca.com",
      "\u212a.a",
      "x..com"
    };

    private final Random random = new Random(7);
    private final List<String> lines = new ArrayList<>();

    @Override
    public List<String> apply(List<KeyPair> keys, List<X509Certificate> certificates) {
      names();
      handshakes(certificates);
      specs();
      pins(certificates);
      clientsPinner(certificates.get(1), certificates.get(0));
      hostnames(certificates);
      held(keys.get(0), keys.get(1));
      return lines;
    }

    private void note(Object label, Callable<?> step) {
      try {
        lines.add(label + " => " + step.call());
      } catch (Exception e) {
        lines.add(label + " threw " + e);
      }
    }

    private String pick(String... choices) {
      return choices[random.nextInt(choices.length)];
    }

    private String[] some(String... choices) {
      String[] chosen = new String[random.nextInt(4)];
      Arrays.setAll(chosen, i -> pick(choices));
      return chosen;
    }

    private static SSLSession session(String suite, String version, Certificate... peer) {
      return (SSLSession)
          Proxy.newProxyInstance(
              Probe.class.getClassLoader(),
              new Class<?>[] {SSLSession.class},
              (self, method, arguments) ->
                  switch (method.getName()) {
                    case "getCipherSuite" -> suite;
                    case "getProtocol" -> version;
                    case "getPeerCertificates" -> peer;
                    default -> null;
                  });
    }

    private void names() {
      Field[] fields = CipherSuite.class.getFields();
      Arrays.sort(fields, Comparator.comparing(Field::getName));
      for (Field field : fields) {
        if (field.getType() == CipherSuite.class) {
          String other = "SSL_" + field.getName().substring(4);
          note(
              field,
              () -> field.get(null) + " " + (field.get(null) == CipherSuite.forJavaName(other)));
        }
      }
      for (String name : List.of("SSL_NEW", "TLS_NEW", "NEW", "")) {
        note(name, () -> CipherSuite.forJavaName(name).javaName());
        note(name, () -> TlsVersion.forJavaName(name));
      }
      for (TlsVersion version : TlsVersion.values()) {
        note(version.javaName(), () -> TlsVersion.forJavaName(version.javaName()));
      }
    }

    private void handshakes(List<X509Certificate> certificates) {
      Certificate[] chain = certificates.toArray(Certificate[]::new);
      for (String suite :
          Arrays.asList(null, "SSL_NULL_WITH_NULL_NULL", "TLS_AES_128_GCM_SHA256")) {
        for (String version : Arrays.asList(null, "NONE", "TLSv9", "TLSv1.3")) {
          note(
              suite + version,
              () -> {
                Handshake it = Handshake.get(session(suite, version, chain));
                Handshake copy =
                    Handshake.get(it.tlsVersion(), it.cipherSuite(), List.of(chain), List.of());
                return Arrays.asList(it, it.peerPrincipal(), it.localPrincipal(), it.equals(copy));
              });
        }
      }
    }

    private void specs() {
      List<ConnectionSpec> stock =
          List.of(
              ConnectionSpec.RESTRICTED_TLS,
              ConnectionSpec.MODERN_TLS,
              ConnectionSpec.COMPATIBLE_TLS,
              ConnectionSpec.CLEARTEXT);
      for (int i = 0; i < 300; i++) {
        note(
            "spec " + i,
            () -> {
              var builder = new ConnectionSpec.Builder(stock.get(random.nextInt(4)));
              for (int steps = random.nextInt(3); steps > 0; steps--) {
                change(builder);
              }
              ConnectionSpec spec = builder.build();
              try (var socket = (SSLSocket) SSLSocketFactory.getDefault().createSocket()) {
                return Arrays.asList(
                    spec, spec.isTls(), spec.isCompatible(socket), stock.indexOf(spec));
              }
            });
      }
    }

    private void change(ConnectionSpec.Builder builder) {
      switch (random.nextInt(7)) {
        case 0 -> builder.allEnabledCipherSuites();
        case 1 -> builder.allEnabledTlsVersions();
        case 2 -> builder.supportsTlsExtensions(random.nextBoolean());
        case 3 -> builder.tlsVersions(some("TLSv1.3", "TLSv1.2", "SSLv3", "TLSv9"));
        case 4 -> builder.tlsVersions(TlsVersion.TLS_1_3, TlsVersion.TLS_1_2);
        case 5 -> builder.cipherSuites(CipherSuite.TLS_RSA_WITH_NULL_MD5);
        default ->
            builder.cipherSuites(
                some("TLS_AES_128_GCM_SHA256", "SSL_AES_256_GCM_SHA384", "TLS_NO"));
      }
    }

    private void pins(List<X509Certificate> certificates) {
      String sha256 = CertificatePinner.pin(certificates.get(0));
      String sha1 = "sha1/" + CertificatePinner.sha1Hash(certificates.get(1)).base64();
      for (int i = 0; i < 600; i++) {
        String pattern =
            pick("", "", "*.", "**.", "**.", "*")
                + pick("a.com", "B.com", "é.com", "a.*", "a b", "com");
        String[] pins = some(sha256, sha1, sha256, sha1, "sha256/AA", "sha256/%", "md5/AA");
        String host = pick(HOSTS);
        List<Certificate> chain = List.copyOf(certificates.subList(0, random.nextInt(3)));
        note(
            pattern + Arrays.toString(pins) + host,
            () -> {
              CertificatePinner pinner = new CertificatePinner.Builder().add(pattern, pins).build();
              pinner.check(host, chain);
              return Arrays.asList(
                  pinner.getPins().stream()
                      .map(p -> p.getPattern() + p.getHashAlgorithm())
                      .toList(),
                  pinner.findMatchingPins(host),
                  pinner.equals(CertificatePinner.DEFAULT));
            });
      }
    }

    /** It knows the client's roots, so it sees past a stray and up to a root that was not sent. */
    private void clientsPinner(X509Certificate leaf, X509Certificate stray) {
      for (Certificate pinned : List.of(leaf, stray, TestCertificates.authority().certificate())) {
        OkHttpClient client =
            new OkHttpClient.Builder()
                .sslSocketFactory(TestCertificates.socketFactory(), TestCertificates.trustManager())
                .certificatePinner(
                    new CertificatePinner.Builder()
                        .add("a.com", CertificatePinner.pin(pinned))
                        .build())
                .build();
        try {
          client.certificatePinner().check("a.com", List.of(leaf, stray));
          lines.add("pinned");
        } catch (SSLPeerUnverifiedException e) {
          lines.add("not pinned");
        }
      }
    }

    private void hostnames(List<X509Certificate> certificates) {
      HostnameVerifier verifier = new OkHttpClient().hostnameVerifier();
      for (X509Certificate certificate : certificates) {
        for (String host : HOSTS) {
          note(host, () -> verifier.verify(host, session(null, null, certificate)));
        }
      }
    }

    private static HeldCertificate.Builder fixed(KeyPair keys) {
      return new HeldCertificate.Builder()
          .keyPair(keys)
          .commonName("root, é")
          .validityInterval(1500, 3_000_000_000_500L);
    }

    private void held(KeyPair rsa, KeyPair ec) {
      // RSA signatures are deterministic, so whole certificates can be compared.
      HeldCertificate root = fixed(rsa).certificateAuthority(2).organizationalUnit("unit").build();
      HeldCertificate leaf =
          fixed(ec)
              .signedBy(root)
              .serialNumber(1L << 40)
              .addSubjectAlternativeName("*.A_b.com")
              .addSubjectAlternativeName("::1")
              .addSubjectAlternativeName("10.0.0.1")
              .build();
      String pem = leaf.certificatePem();
      String key = leaf.privateKeyPkcs8Pem();
      note("root", () -> root.certificatePem() + root.privateKeyPkcs1Pem());
      note("leaf", () -> pem + key);
      note("pkcs1", leaf::privateKeyPkcs1Pem);
      note(
          "self",
          () -> HexFormat.of().formatHex(fixed(ec).build().certificate().getTBSCertificate()));
      note("interval", () -> fixed(ec).validityInterval(2, 1));
      note("interval", () -> fixed(ec).validityInterval(-1, 1));
      note("authority", () -> fixed(ec).certificateAuthority(-1));
      String other = "-----BEGIN X-----\nAA==\n-----END X-----\n";
      for (String text :
          List.of("", pem, key, key + pem, pem + pem + key, pem + key + key, pem + key + other)) {
        note("decode", () -> HeldCertificate.decode(text).privateKeyPkcs8Pem());
      }
      for (String text : List.of("", pem, key, pem + pem, "text\n" + pem)) {
        note("decode", () -> Certificates.certificatePem(Certificates.decodeCertificatePem(text)));
      }
      HandshakeCertificates both =
          new HandshakeCertificates.Builder()
              .heldCertificate(leaf)
              .addTrustedCertificate(root.certificate())
              .build();
      note("roots", () -> both.trustManager().getAcceptedIssuers()[0].equals(root.certificate()));
      note("aliases", () -> Arrays.toString(both.keyManager().getServerAliases("EC", null)));
    }
  }
}
