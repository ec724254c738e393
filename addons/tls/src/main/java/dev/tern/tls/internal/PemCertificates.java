package dev.tern.tls.internal;

import java.io.ByteArrayInputStream;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;

/** Reads X.509 certificates. Every failure is an {@link IllegalArgumentException}. */
public final class PemCertificates {
  private PemCertificates() {}

  /** Returns the certificates among {@code blocks}, in order. */
  public static List<X509Certificate> among(List<PemBlock> blocks) {
    List<X509Certificate> found = new ArrayList<>();
    for (PemBlock block : blocks) {
      if (block.isCertificate()) {
        found.add(read(block));
      }
    }
    return found;
  }

  private static X509Certificate read(PemBlock block) {
    byte[] bytes = block.der();
    try {
      List<Der> values = new Der(Der.SEQUENCE, bytes).children();
      if (values.size() > 1) {
        // OpenSSL's TRUSTED CERTIFICATE may say that the certificate is not to be trusted.
        throw new IllegalArgumentException(
            "it carries trust settings or other extra data; to drop them, use openssl x509");
      }
      return fromDer(bytes);
    } catch (CertificateException | IllegalArgumentException e) {
      throw block.unreadable(e);
    }
  }

  static X509Certificate fromDer(byte[] der) throws CertificateException {
    return (X509Certificate)
        CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(der));
  }
}
