package dev.tern.testing;

import java.io.IOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.X509TrustManager;
import javax.security.auth.x500.X500Principal;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.cert.X509v3CertificateBuilder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.bouncycastle.util.IPAddress;
import org.jspecify.annotations.Nullable;

/**
 * Certificates made by BouncyCastle, so that no test checks Tern against its own. A client trusts
 * the shared authority with {@code sslSocketFactory(socketFactory(), trustManager())}.
 */
public final class TestCertificates {
  private static final AtomicLong SERIAL = new AtomicLong();
  private static final Identity AUTHORITY = named("Tern Test CA").authority().build();
  private static final Identity LOCALHOST = leaf("localhost", "127.0.0.1", "::1");
  private static final X509TrustManager TRUST = AUTHORITY.trustManager();

  private TestCertificates() {}

  /** Returns the root that this JVM's tests share. */
  public static Identity authority() {
    return AUTHORITY;
  }

  /** Returns the shared root's leaf for localhost, 127.0.0.1 and ::1. */
  public static Identity localhost() {
    return LOCALHOST;
  }

  /** Returns a new leaf of the shared root, for host names, wildcards and IP addresses. */
  public static Identity leaf(String... hosts) {
    return named(hosts[0]).hosts(hosts).signedBy(AUTHORITY).build();
  }

  /** Starts a certificate: by default a self-signed P-256 leaf for no host, valid now. */
  public static Builder named(String commonName) {
    return new Builder(commonName);
  }

  /** Returns a trust manager that trusts the shared root alone. */
  public static X509TrustManager trustManager() {
    return TRUST;
  }

  /** Returns a new client context, with no sessions yet, that trusts the shared root alone. */
  public static SSLContext clientContext() {
    return Identity.context(null, TRUST);
  }

  /** Returns the socket factory of a new {@link #clientContext}. */
  public static SSLSocketFactory socketFactory() {
    return clientContext().getSocketFactory();
  }

  /** The contents of one certificate. */
  public static final class Builder {
    private final X500Principal subject;
    private final List<GeneralName> hosts = new ArrayList<>();
    private Instant notBefore = Instant.now().minus(Duration.ofDays(1));
    private Instant notAfter = Instant.now().plus(Duration.ofDays(30));
    private @Nullable Identity issuer;
    private boolean authority;
    private boolean rsa;

    private Builder(String commonName) {
      subject = new X500Principal("CN=" + commonName);
    }

    /** Adds subject alternative names. */
    public Builder hosts(String... names) {
      for (String name : names) {
        int kind = IPAddress.isValid(name) ? GeneralName.iPAddress : GeneralName.dNSName;
        hosts.add(new GeneralName(kind, name));
      }
      return this;
    }

    public Builder signedBy(Identity issuer) {
      this.issuer = issuer;
      return this;
    }

    /** Lets the certificate sign others. */
    public Builder authority() {
      authority = true;
      return this;
    }

    /** Uses a 2048-bit RSA key. */
    public Builder rsa() {
      rsa = true;
      return this;
    }

    public Builder valid(Instant notBefore, Instant notAfter) {
      this.notBefore = notBefore;
      this.notAfter = notAfter;
      return this;
    }

    /** Makes the certificate one that expired yesterday. */
    public Builder expired() {
      Instant now = Instant.now();
      return valid(now.minus(Duration.ofDays(30)), now.minus(Duration.ofDays(1)));
    }

    public Identity build() {
      try {
        KeyPairGenerator generator = KeyPairGenerator.getInstance(rsa ? "RSA" : "EC");
        generator.initialize(rsa ? 2048 : 256);
        KeyPair keys = generator.generateKeyPair();
        List<X509Certificate> chain = new ArrayList<>(List.of(sign(keys)));
        if (issuer != null && !issuer.isSelfSigned()) {
          chain.addAll(issuer.chain());
        }
        return new Identity(keys, List.copyOf(chain));
      } catch (GeneralSecurityException | IOException | OperatorCreationException e) {
        throw new IllegalStateException("cannot make a certificate for " + subject, e);
      }
    }

    private X509Certificate sign(KeyPair keys)
        throws GeneralSecurityException, IOException, OperatorCreationException {
      X509v3CertificateBuilder contents =
          new JcaX509v3CertificateBuilder(
              issuer == null ? subject : issuer.certificate().getSubjectX500Principal(),
              BigInteger.valueOf(SERIAL.incrementAndGet()),
              Date.from(notBefore),
              Date.from(notAfter),
              subject,
              keys.getPublic());
      contents.addExtension(Extension.basicConstraints, true, new BasicConstraints(authority));
      if (!hosts.isEmpty()) {
        GeneralNames names = new GeneralNames(hosts.toArray(GeneralName[]::new));
        contents.addExtension(Extension.subjectAlternativeName, false, names);
      }
      var key = (issuer == null ? keys : issuer.keyPair()).getPrivate();
      String algorithm = key.getAlgorithm().equals("RSA") ? "SHA256withRSA" : "SHA256withECDSA";
      return new JcaX509CertificateConverter()
          .getCertificate(contents.build(new JcaContentSignerBuilder(algorithm).build(key)));
    }
  }
}
