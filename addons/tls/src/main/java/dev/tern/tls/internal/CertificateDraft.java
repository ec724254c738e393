package dev.tern.tls.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tern.internal.tls.HostnameCheck;
import dev.tern.internal.url.IpLiterals;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What an X.509 certificate will say (RFC 5280 §4.1), before it is signed.
 *
 * @param maxIntermediates how many authorities may follow this one, or -1 if it is no authority
 */
public record CertificateDraft(
    BigInteger serial,
    String commonName,
    @Nullable String unit,
    List<String> hosts,
    Instant notBefore,
    Instant notAfter,
    int maxIntermediates,
    PublicKey key) {
  private static final Der TRUE = new Der(Der.BOOLEAN, (byte) 0xff);
  private static final Instant NEVER = Instant.parse("9999-12-31T23:59:59Z");

  private record Scheme(String name, Der identifier) {}

  /** Signs with {@code signingKey} in the name of {@code issuer}, or in its own if that is null. */
  public X509Certificate sign(@Nullable X509Certificate issuer, PrivateKey signingKey)
      throws GeneralSecurityException {
    Scheme scheme = schemeFor(signingKey);
    List<Der> fields = new ArrayList<>();
    fields.add(Der.of(Der.EXPLICIT, List.of(Der.integer(BigInteger.valueOf(2)))));
    fields.add(Der.integer(serial));
    fields.add(scheme.identifier);
    fields.add(issuer == null ? name() : Der.parse(issuer.getSubjectX500Principal().getEncoded()));
    fields.add(Der.sequence(time(notBefore), time(notAfter)));
    fields.add(name());
    fields.add(Der.parse(key.getEncoded()));
    List<Der> extensions = extensions();
    if (!extensions.isEmpty()) {
      fields.add(Der.of(Der.EXPLICIT + 3, List.of(Der.of(Der.SEQUENCE, extensions))));
    }
    Der contents = Der.of(Der.SEQUENCE, fields);

    Signature signer = Signature.getInstance(scheme.name);
    signer.initSign(signingKey);
    signer.update(contents.encoded());
    byte[] signature = signer.sign();
    byte[] bits = new byte[signature.length + 1]; // The first byte counts the unused bits.
    System.arraycopy(signature, 0, bits, 1, signature.length);
    return PemCertificates.fromDer(
        Der.sequence(contents, scheme.identifier, new Der(Der.BIT_STRING, bits)).encoded());
  }

  private static Scheme schemeFor(PrivateKey key) {
    return switch (key.getAlgorithm()) {
      case "RSA" ->
          new Scheme(
              "SHA256withRSA",
              Der.sequence(Der.oid(1, 2, 840, 113549, 1, 1, 11), new Der(Der.NULL)));
      case "EC", "ECDSA" ->
          new Scheme("SHA256withECDSA", Der.sequence(Der.oid(1, 2, 840, 10045, 4, 3, 2)));
      default ->
          throw new IllegalArgumentException(
              "certificates are signed with RSA or EC keys, not " + key.getAlgorithm());
    };
  }

  private Der name() {
    Der common = attribute(3, commonName);
    return unit == null ? Der.sequence(common) : Der.sequence(attribute(11, unit), common);
  }

  private static Der attribute(int type, String value) {
    Der text = new Der(Der.UTF8_STRING, value.getBytes(UTF_8));
    return Der.of(Der.SET, List.of(Der.sequence(Der.oid(2, 5, 4, type), text)));
  }

  /** RFC 5280 §4.1.2.5: years from 1950 to 2049 take two digits. */
  private static Der time(Instant instant) {
    OffsetDateTime utc = (instant.isAfter(NEVER) ? NEVER : instant).atOffset(ZoneOffset.UTC);
    String text = DateTimeFormatter.ofPattern("uuuuMMddHHmmss'Z'", Locale.ROOT).format(utc);
    return utc.getYear() >= 1950 && utc.getYear() < 2050
        ? new Der(Der.UTC_TIME, text.substring(2).getBytes(US_ASCII))
        : new Der(Der.GENERALIZED_TIME, text.getBytes(US_ASCII));
  }

  private List<Der> extensions() {
    List<Der> extensions = new ArrayList<>();
    if (maxIntermediates >= 0) {
      Der basicConstraints = Der.sequence(TRUE, Der.integer(BigInteger.valueOf(maxIntermediates)));
      extensions.add(critical(19, basicConstraints));
    }
    List<Der> names = new ArrayList<>();
    for (String host : hosts) {
      byte[] address = IpLiterals.parse(host);
      names.add(
          address != null
              ? new Der(Der.IMPLICIT + 7, address)
              : new Der(Der.IMPLICIT + 2, ascii(host).getBytes(US_ASCII)));
    }
    if (!names.isEmpty()) {
      extensions.add(critical(17, Der.of(Der.SEQUENCE, names)));
    }
    return extensions;
  }

  private static String ascii(String host) {
    return US_ASCII.newEncoder().canEncode(host) ? host : HostnameCheck.canonical(host);
  }

  private static Der critical(int type, Der value) {
    return Der.sequence(Der.oid(2, 5, 29, type), TRUE, new Der(Der.OCTET_STRING, value.encoded()));
  }
}
