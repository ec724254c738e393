package okhttp3;

import dev.tern.internal.tls.PinPattern;
import dev.tern.internal.tls.Refusals;
import dev.tern.internal.tls.TlsTrust;
import java.security.cert.Certificate;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.net.ssl.SSLPeerUnverifiedException;
import okio.ByteString;
import org.jspecify.annotations.Nullable;

/**
 * Narrows which public keys may vouch for a host. A pinned host's verified chain must hold one of
 * its pinned keys, or the call fails before any of the request is sent. Pins add to the trust
 * manager's checks and do not replace them.
 */
public final class CertificatePinner {
  /** Pins nothing. */
  public static final CertificatePinner DEFAULT =
      new CertificatePinner(Collections.emptySet(), null);

  private final Set<Pin> pins;
  private final @Nullable TlsTrust trust;

  private CertificatePinner(Set<Pin> pins, @Nullable TlsTrust trust) {
    this.pins = pins;
    this.trust = trust;
  }

  /** Returns the pinner that a client with {@code clientTrust} hands out. */
  CertificatePinner verifyingWith(TlsTrust clientTrust) {
    return pins.isEmpty() ? this : new CertificatePinner(pins, clientTrust);
  }

  /** Returns the {@code sha256/} pin of the public key in an X.509 certificate. */
  public static String pin(Certificate certificate) {
    if (certificate instanceof X509Certificate x509) {
      return "sha256/" + sha256Hash(x509).base64();
    }
    throw new IllegalArgumentException("Certificate pinning requires X509 certificates");
  }

  /** Returns the SHA-1 of the certificate's SubjectPublicKeyInfo. */
  public static ByteString sha1Hash(X509Certificate certificate) {
    return keyInfo(certificate).sha1();
  }

  /** Returns the SHA-256 of the certificate's SubjectPublicKeyInfo. */
  public static ByteString sha256Hash(X509Certificate certificate) {
    return keyInfo(certificate).sha256();
  }

  private static ByteString keyInfo(X509Certificate certificate) {
    return ByteString.of(certificate.getPublicKey().getEncoded());
  }

  public Set<Pin> getPins() {
    return pins;
  }

  /** Returns the pins whose patterns match {@code hostname}. */
  public List<Pin> findMatchingPins(String hostname) {
    Objects.requireNonNull(hostname, "hostname");
    List<Pin> matching = new ArrayList<>();
    for (Pin pin : pins) {
      if (pin.matchesHostname(hostname)) {
        matching.add(pin);
      }
    }
    return matching;
  }

  /**
   * Passes if {@code hostname} has no pins or one of {@code peerCertificates} matches one. A pinner
   * from {@link OkHttpClient#certificatePinner} first reduces the list to the chain that its client
   * trusts. Any other takes the list as it is, so give it {@link Handshake#peerCertificates}.
   */
  public void check(String hostname, List<? extends Certificate> peerCertificates)
      throws SSLPeerUnverifiedException {
    List<Pin> expected = findMatchingPins(hostname);
    if (expected.isEmpty()) {
      return;
    }
    List<? extends Certificate> chain =
        trust == null ? peerCertificates : trust.verified(peerCertificates, hostname);
    for (Pin pin : expected) {
      for (Certificate each : chain) {
        if (each instanceof X509Certificate x509 && pin.matchesCertificate(x509)) {
          return;
        }
      }
    }
    throw Refusals.pinMismatch(hostname, chain, expected);
  }

  /** The same as {@link #check(String, List)}. */
  public void check(String hostname, Certificate... peerCertificates)
      throws SSLPeerUnverifiedException {
    check(hostname, Arrays.asList(peerCertificates));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CertificatePinner that && pins.equals(that.pins);
  }

  @Override
  public int hashCode() {
    return pins.hashCode();
  }

  /** The hash of a public key, and the hosts that it applies to. */
  public static final class Pin {
    private final PinPattern hosts;
    private final String algorithm;
    private final ByteString digest;

    /** Takes the arguments of {@link Builder#add}. */
    public Pin(String pattern, String pin) {
      hosts = PinPattern.parse(pattern);
      int slash = pin.indexOf('/');
      algorithm = pin.substring(0, Math.max(slash, 0));
      if (!algorithm.equals("sha256") && !algorithm.equals("sha1")) {
        throw new IllegalArgumentException("pins must start with 'sha256/' or 'sha1/': " + pin);
      }
      ByteString decoded = ByteString.decodeBase64(pin.substring(slash + 1));
      if (decoded == null) {
        throw new IllegalArgumentException("Invalid pin hash: " + pin);
      }
      digest = decoded;
    }

    /** Returns the pattern, with its host spelled as in a URL. */
    public String getPattern() {
      return hosts.toString();
    }

    /** Returns {@code sha256} or {@code sha1}. */
    public String getHashAlgorithm() {
      return algorithm;
    }

    public ByteString getHash() {
      return digest;
    }

    /** Returns whether the pattern matches {@code hostname}, spelled as in a URL. */
    public boolean matchesHostname(String hostname) {
      return hosts.matches(hostname);
    }

    /** Returns whether {@code certificate} has the pinned key. */
    public boolean matchesCertificate(X509Certificate certificate) {
      return digest.equals(
          algorithm.equals("sha1") ? sha1Hash(certificate) : sha256Hash(certificate));
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Pin that && identity().equals(that.identity());
    }

    @Override
    public int hashCode() {
      return identity().hashCode();
    }

    private List<Object> identity() {
      return Arrays.asList(getPattern(), algorithm, digest);
    }

    @Override
    public String toString() {
      return algorithm + "/" + digest.base64();
    }
  }

  /** Collects pins. */
  public static final class Builder {
    private final List<Pin> added = new ArrayList<>();

    public Builder() {}

    /** Returns the pins so far. Changing the list changes the builder. */
    public List<Pin> getPins() {
      return added;
    }

    /**
     * Pins the hosts that {@code pattern} matches.
     *
     * @param pattern a host, {@code *.example.com} for one label below a domain, or {@code
     *     **.example.com} for the domain and everything below it
     * @param pins each {@code sha256/} or {@code sha1/} and the base64 hash of a public key
     * @throws IllegalArgumentException if a pin is malformed or the pattern can never match
     */
    public Builder add(String pattern, String... pins) {
      for (String each : pins) {
        added.add(new Pin(pattern, each));
      }
      return this;
    }

    public CertificatePinner build() {
      return new CertificatePinner(Collections.unmodifiableSet(new LinkedHashSet<>(added)), null);
    }
  }
}
