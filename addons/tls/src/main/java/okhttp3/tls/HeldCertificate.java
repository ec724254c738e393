package okhttp3.tls;

import dev.tern.tls.internal.CertificateDraft;
import dev.tern.tls.internal.PemBlock;
import dev.tern.tls.internal.PemCertificates;
import dev.tern.tls.internal.PrivateKeys;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.cert.X509Certificate;
import java.security.interfaces.RSAPrivateKey;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A certificate together with its private key: what a server or a client identifies itself by. */
public final class HeldCertificate {
  private final KeyPair keys;
  private final X509Certificate x509;

  public HeldCertificate(KeyPair keyPair, X509Certificate certificate) {
    keys = Objects.requireNonNull(keyPair, "keyPair");
    x509 = Objects.requireNonNull(certificate, "certificate");
  }

  /**
   * Reads PEM text that holds one certificate and its unencrypted key, in PKCS#8, PKCS#1 or SEC1.
   *
   * @throws IllegalArgumentException naming what is missing, repeated or damaged
   */
  public static HeldCertificate decode(String certificateAndPrivateKeyPem) {
    List<PemBlock> blocks = PemBlock.split(certificateAndPrivateKeyPem);
    List<PemBlock> keyBlocks = new ArrayList<>();
    for (PemBlock block : blocks) {
      if (block.isPrivateKey()) {
        keyBlocks.add(block);
      } else if (!block.isCertificate() && !block.label().equals("EC PARAMETERS")) {
        throw new IllegalArgumentException("unexpected type: " + block.label());
      }
    }
    X509Certificate certificate = only(PemCertificates.among(blocks), "certificate");
    PrivateKey key = PrivateKeys.read(only(keyBlocks, "private key"));
    return new HeldCertificate(new KeyPair(certificate.getPublicKey(), key), certificate);
  }

  private static <T> T only(List<T> found, String noun) {
    return switch (found.size()) {
      case 0 -> throw new IllegalArgumentException("string does not include a " + noun);
      case 1 -> found.get(0);
      default -> throw new IllegalArgumentException("string includes multiple " + noun + "s");
    };
  }

  public KeyPair keyPair() {
    return keys;
  }

  public X509Certificate certificate() {
    return x509;
  }

  /** Returns the certificate as a PEM block. */
  public String certificatePem() {
    return Certificates.certificatePem(x509);
  }

  /** Returns the private key as an unencrypted PKCS#8 block. */
  public String privateKeyPkcs8Pem() {
    return PemBlock.format("PRIVATE KEY", keys.getPrivate().getEncoded());
  }

  /**
   * Returns the private key as a PKCS#1 block.
   *
   * @throws IllegalStateException if it is not an RSA key
   */
  public String privateKeyPkcs1Pem() {
    if (keys.getPrivate() instanceof RSAPrivateKey rsa) {
      return PemBlock.format("RSA PRIVATE KEY", PrivateKeys.pkcs1(rsa));
    }
    throw new IllegalStateException("PKCS1 only supports RSA keys");
  }

  /** Makes a certificate: by default self-signed, with a new P-256 key, for the next 24 hours. */
  public static final class Builder {
    private static final long UNSET = -1;

    private final List<String> hosts = new ArrayList<>();
    private long from = UNSET;
    private long until = UNSET;
    private BigInteger serial = BigInteger.ONE;
    private int maxIntermediates = -1;
    private boolean rsa;
    private @Nullable String name;
    private @Nullable String unit;
    private @Nullable KeyPair givenKeys;
    private @Nullable HeldCertificate issuer;

    public Builder() {}

    /** Sets when the certificate is valid, in epoch milliseconds; -1 for both is the default. */
    public Builder validityInterval(long notBefore, long notAfter) {
      if (notAfter < notBefore || (notBefore == UNSET) != (notAfter == UNSET)) {
        throw new IllegalArgumentException("invalid interval: " + notBefore + ".." + notAfter);
      }
      from = notBefore;
      until = notAfter;
      return this;
    }

    /** Makes the certificate valid from now for this long. */
    public Builder duration(long duration, TimeUnit unit) {
      long start = System.currentTimeMillis();
      return validityInterval(
          start, start + Math.min(unit.toMillis(duration), Long.MAX_VALUE - start));
    }

    /** Adds a host name, wildcard or IP address. Clients match only these against a URL. */
    public Builder addSubjectAlternativeName(String altName) {
      hosts.add(Objects.requireNonNull(altName, "altName"));
      return this;
    }

    /** Sets the subject's CN, by default a random one. */
    public Builder commonName(String cn) {
      name = Objects.requireNonNull(cn, "cn");
      return this;
    }

    /** Sets the subject's OU. */
    public Builder organizationalUnit(String ou) {
      unit = Objects.requireNonNull(ou, "ou");
      return this;
    }

    /** Sets the serial number, by default 1. */
    public Builder serialNumber(BigInteger serialNumber) {
      serial = Objects.requireNonNull(serialNumber, "serialNumber");
      return this;
    }

    public Builder serialNumber(long serialNumber) {
      return serialNumber(BigInteger.valueOf(serialNumber));
    }

    /** Certifies these keys and generates none. */
    public Builder keyPair(KeyPair keyPair) {
      givenKeys = Objects.requireNonNull(keyPair, "keyPair");
      return this;
    }

    public Builder keyPair(PublicKey publicKey, PrivateKey privateKey) {
      return keyPair(new KeyPair(publicKey, privateKey));
    }

    /** Sets the issuer; null makes the certificate self-signed. */
    public Builder signedBy(@Nullable HeldCertificate signedBy) {
      issuer = signedBy;
      return this;
    }

    /** Lets the certificate sign others, with at most this many authorities below it. */
    public Builder certificateAuthority(int maxIntermediateCas) {
      if (maxIntermediateCas < 0) {
        throw new IllegalArgumentException("maxIntermediateCas < 0: " + maxIntermediateCas);
      }
      maxIntermediates = maxIntermediateCas;
      return this;
    }

    /** Generates a P-256 key. */
    public Builder ecdsa256() {
      rsa = false;
      return this;
    }

    /** Generates a 2048-bit RSA key. */
    public Builder rsa2048() {
      rsa = true;
      return this;
    }

    public HeldCertificate build() {
      Instant start = from == UNSET ? Instant.now() : Instant.ofEpochMilli(from);
      Instant end = from == UNSET ? start.plus(Duration.ofDays(1)) : Instant.ofEpochMilli(until);
      String cn = name != null ? name : UUID.randomUUID().toString();
      try {
        KeyPair keys = givenKeys != null ? givenKeys : newKeys();
        CertificateDraft draft =
            new CertificateDraft(
                serial, cn, unit, hosts, start, end, maxIntermediates, keys.getPublic());
        return new HeldCertificate(
            keys,
            issuer == null
                ? draft.sign(null, keys.getPrivate())
                : draft.sign(issuer.x509, issuer.keys.getPrivate()));
      } catch (GeneralSecurityException e) {
        throw new IllegalArgumentException("cannot make the certificate: " + e.getMessage(), e);
      }
    }

    private KeyPair newKeys() throws GeneralSecurityException {
      KeyPairGenerator generator = KeyPairGenerator.getInstance(rsa ? "RSA" : "EC");
      generator.initialize(rsa ? 2048 : 256);
      return generator.generateKeyPair();
    }
  }
}
