package dev.tern.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import dev.tern.testing.Identity;
import dev.tern.testing.TestCertificates;
import dev.tern.tls.PemFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.stream.Stream;
import okhttp3.tls.Certificates;
import okhttp3.tls.HeldCertificate;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.provider.MethodSource;

class PemFuzzTest {
  @TempDir static Path folder;

  static Stream<byte[]> files() throws Exception {
    Identity curve = TestCertificates.localhost();
    Identity rsa = TestCertificates.named("rsa").rsa().build();
    return Stream.concat(
        Inputs.text(curve.chainPem(), curve.keyPem(), "text\r\n" + rsa.keyPem() + rsa.chainPem()),
        Stream.of(
            curve.certificate().getEncoded(),
            curve.keyPair().getPrivate().getEncoded(),
            curve.keyPair().getPublic().getEncoded(),
            HeldCertificate.decode(rsa.keyPem() + rsa.chainPem())
                .privateKeyPkcs1Pem()
                .getBytes(UTF_8)));
  }

  @MethodSource("files")
  @FuzzTest
  void file(byte[] input) throws IOException {
    Path file = Files.write(folder.resolve("input.pem"), input);
    readsOrNames(
        file,
        () -> {
          for (X509Certificate certificate : PemFiles.certificates(file)) {
            String pem = Certificates.certificatePem(certificate);
            assertThat(Certificates.decodeCertificatePem(pem)).isEqualTo(certificate);
          }
        });
    readsOrNames(file, () -> assertThat(PemFiles.privateKey(file).getEncoded()).isNotEmpty());
    readsOrNames(file, () -> assertThat(PemFiles.pin(file)).startsWith("sha256/"));
    readsOrNames(file, () -> PemFiles.heldCertificate(file, file));
  }

  private static void readsOrNames(Path file, Reading reading) {
    try {
      reading.run();
    } catch (IOException e) {
      assertThat(e.getMessage()).contains(file.toString()).doesNotContain("\n");
    }
  }

  private interface Reading {
    void run() throws IOException;
  }
}
