package okhttp3.tls;

import dev.tern.tls.internal.PemBlock;
import dev.tern.tls.internal.PemCertificates;
import java.security.cert.CertificateEncodingException;
import java.security.cert.X509Certificate;
import java.util.List;
import okio.ByteString;

/** Converts certificates to and from PEM text. */
public final class Certificates {
  private Certificates() {}

  /**
   * Returns the certificate in {@code pem}.
   *
   * @throws IllegalArgumentException unless it holds exactly one; the cause says what is wrong
   */
  public static X509Certificate decodeCertificatePem(String pem) {
    try {
      List<X509Certificate> found = PemCertificates.among(PemBlock.split(pem));
      if (found.size() != 1) {
        throw new IllegalArgumentException("expected one CERTIFICATE, found " + found.size());
      }
      return found.get(0);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("failed to decode certificate", e);
    }
  }

  /** Returns {@code certificate} as a PEM block. */
  public static String certificatePem(X509Certificate certificate) {
    try {
      return PemBlock.format("CERTIFICATE", certificate.getEncoded());
    } catch (CertificateEncodingException e) {
      throw new IllegalArgumentException("the certificate has no encoded form", e);
    }
  }

  /** Appends {@code data} to {@code out} in base64, in lines of 64 characters. */
  public static void encodeBase64Lines(StringBuilder out, ByteString data) {
    PemBlock.appendLines(out, data);
  }
}
