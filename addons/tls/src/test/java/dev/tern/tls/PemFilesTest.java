package dev.tern.tls;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.junit.jupiter.api.Named.named;

import dev.tern.testing.Identity;
import dev.tern.testing.TestCertificates;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPairGenerator;
import java.security.interfaces.ECPrivateKey;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import okhttp3.tls.HeldCertificate;
import org.bouncycastle.asn1.sec.SECObjectIdentifiers;
import org.bouncycastle.openssl.jcajce.JcaPEMWriter;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PemFilesTest {
  private static final Identity ISSUER =
      TestCertificates.named("issuer").authority().signedBy(TestCertificates.authority()).build();
  private static final Identity EC = TestCertificates.named("ec").signedBy(ISSUER).build();

  @TempDir Path folder;

  private Path file(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("f.pem"), bytes);
  }

  private Path file(String text) throws IOException {
    return file(text.getBytes(UTF_8));
  }

  private static String block(String label, byte[] der) {
    return "-----BEGIN %s-----\n%s\n-----END %1$s-----\n"
        .formatted(label, Base64.getMimeEncoder().encodeToString(der));
  }

  private static Named<Function<String, byte[]>> saved(String how, Function<String, byte[]> save) {
    return named(how, save);
  }

  static List<Named<Function<String, byte[]>>> waysToSave() {
    return List.of(
        saved("CRLF", t -> t.replace("\n", "\r\n").getBytes(UTF_8)),
        saved("CR", t -> t.replace("\n", "\r").getBytes(UTF_8)),
        saved("byte-order marks", t -> t.replace("-----B", "\uFEFF-----B").getBytes(UTF_8)),
        saved("UTF-16 with a mark", t -> t.getBytes(UTF_16)),
        saved("UTF-16 without", t -> t.getBytes(UTF_16LE)),
        saved(
            "prose between",
            t -> t.replace("-----B", "Zürich\n=====\n-----B").getBytes(ISO_8859_1)),
        saved("indented", t -> t.indent(4).getBytes(UTF_8)),
        saved("no-break spaces", t -> t.indent(1).replace(' ', '\u00a0').getBytes(UTF_8)),
        saved("one line", t -> t.replace("\n", "").getBytes(UTF_8)),
        saved("escaped", t -> t.replace("\n", "\\n").getBytes(UTF_8)));
  }

  @ParameterizedTest
  @MethodSource("waysToSave")
  void chainAndKeyAreReadHoweverSaved(Function<String, byte[]> save) throws IOException {
    Path both = file(save.apply(EC.keyPem() + EC.chainPem()));

    assertThat(PemFiles.certificates(both)).isEqualTo(EC.chain());
    assertThat(PemFiles.heldCertificate(both, both).keyPair().getPrivate())
        .isEqualTo(EC.keyPair().getPrivate());
  }

  @Test
  void derFilesAreRead() throws Exception {
    assertThat(PemFiles.certificates(file(EC.certificate().getEncoded())))
        .containsExactly(EC.certificate());
    assertThat(PemFiles.privateKey(file(EC.keyPair().getPrivate().getEncoded())))
        .isEqualTo(EC.keyPair().getPrivate());
    assertThat(PemFiles.pin(file(EC.keyPair().getPublic().getEncoded()))).isEqualTo(EC.pin());
  }

  @Test
  void pinComesFromAPublicKeyOrACertificate() throws IOException {
    String publicKey = block("PUBLIC KEY", EC.keyPair().getPublic().getEncoded());

    assertThat(PemFiles.pin(file(publicKey))).isEqualTo(EC.pin());
    assertThat(PemFiles.pin(file(EC.chainPem()))).isEqualTo(EC.pin());
  }

  @Test
  void pkcs1KeyIsReadAndWritten() throws IOException {
    Identity rsa = TestCertificates.named("rsa").rsa().build();
    StringWriter text = new StringWriter();
    try (JcaPEMWriter writer = new JcaPEMWriter(text)) {
      writer.writeObject(rsa.keyPair().getPrivate());
    }

    HeldCertificate held = HeldCertificate.decode(rsa.chainPem() + text);

    assertThat(held.privateKeyPkcs8Pem()).isEqualTo(rsa.keyPem());
    assertThat(held.privateKeyPkcs1Pem()).isEqualToNormalizingNewlines(text.toString());
  }

  @Test
  void sec1KeyIsReadAfterItsParameters() throws IOException {
    var secret = ((ECPrivateKey) EC.keyPair().getPrivate()).getS();
    var curve = SECObjectIdentifiers.secp256r1;
    byte[] sec1 = new org.bouncycastle.asn1.sec.ECPrivateKey(256, secret, curve).getEncoded();
    Path key = file(block("EC PARAMETERS", curve.getEncoded()) + block("EC PRIVATE KEY", sec1));

    HeldCertificate held = PemFiles.heldCertificate(EC.writeChain(folder.resolve("c.pem")), key);

    assertThat(((ECPrivateKey) held.keyPair().getPrivate()).getS()).isEqualTo(secret);
  }

  @Test
  void ed25519KeyIsRead() throws Exception {
    var key = KeyPairGenerator.getInstance("Ed25519").generateKeyPair().getPrivate();

    assertThat(PemFiles.privateKey(file(block("PRIVATE KEY", key.getEncoded())))).isEqualTo(key);
  }

  private void assertRefused(String text, String cause) throws IOException {
    Path file = file(text);
    assertThatIOException()
        .isThrownBy(() -> PemFiles.heldCertificate(file, file))
        .withMessageStartingWith(file + ": ")
        .withMessageContaining(cause)
        .withMessageNotContaining(EC.keyPem().lines().toList().get(1));
  }

  @Test
  void faultsAreNamed() throws IOException {
    String chain = EC.chainPem();
    String key = EC.keyPem();

    assertRefused("", "the file is empty");
    assertRefused("<html>", "expected a certificate, found no -----BEGIN line");
    assertRefused(key, "expected a certificate, found only PRIVATE KEY");
    assertRefused(chain, "expected a private key, found only CERTIFICATE");
    assertRefused("\n" + chain.substring(0, 200), "CERTIFICATE at line 2 has no -----END");
    assertRefused(chain.substring(1), "has no -----BEGIN CERTIFICATE----- line");
    assertRefused(key.replace("\nM", "\n*M") + chain, "PRIVATE KEY at line 1 is not valid base64");
    assertRefused(key.replaceFirst("\nM.*", "") + chain, "PRIVATE KEY at line 1 cannot be read");
    assertRefused(chain + key + key, "expected one private key");
    assertRefused(chain + key.replace("PRIVATE", "ENCRYPTED PRIVATE"), "is encrypted");
    assertRefused(chain + key.replace("-\nM", "-\nProc-Type: 4,ENCRYPTED\n\nM"), "is encrypted");
    assertRefused(chain + key.replace("PRIVATE", "OPENSSH PRIVATE"), "is an SSH key");
    assertRefused(chain + ISSUER.keyPem(), "does not belong to the certificate of CN=ec");
    assertRefused(" ".repeat((16 << 20) + 1), "over the limit of 16 MiB");
  }

  @Test
  void missingFileIsNamed() {
    Path absent = folder.resolve("absent.pem");

    assertThatIOException()
        .isThrownBy(() -> PemFiles.certificates(absent))
        .withMessage(absent + ": no such file");
  }

  @Test
  void damagedBytesGiveOnlyIoExceptions() throws Exception {
    Random random = new Random(1);
    int refused = 0;
    for (int i = 0; i < 300; i++) {
      byte[] certificate = EC.certificate().getEncoded();
      byte[] key = EC.keyPair().getPrivate().getEncoded();
      byte[] victim = i % 2 == 0 ? key : certificate;
      victim[random.nextInt(victim.length)] ^= (byte) (1 + random.nextInt(255));
      Path both = file(block("CERTIFICATE", certificate) + block("PRIVATE KEY", key));
      try {
        PemFiles.heldCertificate(both, both);
      } catch (IOException e) {
        assertThat(e).hasMessageStartingWith(both.toString());
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(150);
  }
}
