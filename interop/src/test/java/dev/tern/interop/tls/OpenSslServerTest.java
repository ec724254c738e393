package dev.tern.interop.tls;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.testing.Nginx;
import dev.tern.testing.TestCertificates;
import dev.tern.tls.PemFiles;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import okhttp3.ConnectionSpec;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import okhttp3.TlsVersion;
import okhttp3.tls.HandshakeCertificates;
import okhttp3.tls.HeldCertificate;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** nginx says what OpenSSL made of Tern's handshakes and of the certificates that Tern writes. */
class OpenSslServerTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(names = {"TLS_1_2", "TLS_1_3"})
  void namesTheServerShowsItsCertificateAndResumes(TlsVersion version) throws IOException {
    HeldCertificate root =
        new HeldCertificate.Builder().commonName("clients").certificateAuthority(0).build();
    HeldCertificate me = new HeldCertificate.Builder().commonName("me").signedBy(root).build();
    Path roots = Files.writeString(folder.resolve("roots.pem"), root.certificatePem());
    Path mine =
        Files.writeString(folder.resolve("me.pem"), me.certificatePem() + me.privateKeyPkcs8Pem());
    HandshakeCertificates certificates =
        new HandshakeCertificates.Builder()
            .addTrustedCertificate(TestCertificates.authority().certificate())
            .heldCertificate(PemFiles.heldCertificate(mine, mine))
            .build();
    String site =
        """
        ssl_client_certificate %s;
        ssl_verify_client on;
        return 200 "$ssl_protocol $ssl_server_name $ssl_client_s_dn $ssl_session_reused";
        """;

    try (Nginx nginx = Nginx.start(site.formatted(roots));
        OkHttpClient client =
            new OkHttpClient.Builder()
                .dns(host -> List.of(InetAddress.getLoopbackAddress()))
                .sslSocketFactory(certificates.sslSocketFactory(), certificates.trustManager())
                .connectionSpecs(
                    List.of(
                        new ConnectionSpec.Builder(ConnectionSpec.RESTRICTED_TLS)
                            .tlsVersions(version)
                            .build()))
                .build()) {
      Request request = new Request.Builder().url("https://localhost:" + nginx.tlsPort()).build();
      // Each close races with the connection's reader, and must leave the session usable.
      for (int i = 0; i < 100; i++) {
        String reused = i == 0 ? "." : "r";
        try (Response response = client.newCall(request).execute()) {
          assertThat(response.body().string())
              .isEqualTo(version.javaName() + " localhost CN=me " + reused);
        }
        client.connectionPool().evictAll();
      }
    }
  }
}
