package okhttp3;

import dev.tern.internal.tls.VerifiedChain;
import java.io.IOException;
import java.security.Principal;
import java.security.cert.Certificate;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSession;
import org.jspecify.annotations.Nullable;

/** What a completed TLS handshake agreed on, and the certificates that each side used. */
public final class Handshake {
  private final TlsVersion version;
  private final CipherSuite suite;
  private final List<Certificate> peer;
  private final List<Certificate> local;

  private Handshake(
      TlsVersion version, CipherSuite suite, List<Certificate> peer, List<Certificate> local) {
    this.version = Objects.requireNonNull(version, "tlsVersion");
    this.suite = Objects.requireNonNull(suite, "cipherSuite");
    this.peer = peer;
    this.local = local;
  }

  /**
   * Describes {@code session}, with the peer's certificates as it presented them.
   *
   * @throws IOException if the session's handshake did not complete
   */
  public static Handshake get(SSLSession sslSession) throws IOException {
    String suite = negotiated("cipherSuite", sslSession.getCipherSuite(), "_NULL_WITH_NULL_NULL");
    String version = negotiated("tlsVersion", sslSession.getProtocol(), "NONE");
    List<Certificate> peer;
    try {
      peer = listOf(sslSession.getPeerCertificates());
    } catch (SSLPeerUnverifiedException anonymous) {
      peer = Collections.emptyList();
    }
    return get(
        TlsVersion.forJavaName(version),
        CipherSuite.forJavaName(suite),
        peer,
        listOf(sslSession.getLocalCertificates()));
  }

  /** Returns a handshake with these values. */
  public static Handshake get(
      TlsVersion tlsVersion,
      CipherSuite cipherSuite,
      List<? extends Certificate> peerCertificates,
      List<? extends Certificate> localCertificates) {
    return new Handshake(
        tlsVersion, cipherSuite, frozen(peerCertificates), frozen(localCertificates));
  }

  /** JSSE reports a failed handshake through placeholder names, not through an exception. */
  private static String negotiated(String what, @Nullable String name, String placeholder)
      throws IOException {
    if (name == null) {
      throw new IllegalStateException(what + " == null");
    }
    if (name.endsWith(placeholder)) {
      throw new IOException(what + " == " + name);
    }
    return name;
  }

  private static List<Certificate> listOf(Certificate @Nullable [] certificates) {
    return certificates == null ? Collections.emptyList() : Arrays.asList(certificates);
  }

  private static List<Certificate> frozen(List<? extends Certificate> certificates) {
    return certificates instanceof VerifiedChain deferred
        ? deferred
        : Collections.unmodifiableList(new ArrayList<>(certificates));
  }

  public TlsVersion tlsVersion() {
    return version;
  }

  public CipherSuite cipherSuite() {
    return suite;
  }

  /**
   * Returns the peer's certificates, its own first. For a call this is the verified chain, which
   * ends at a trusted root and omits strays; it is empty if no such chain exists, as under a trust
   * manager that accepts everything.
   */
  public List<Certificate> peerCertificates() {
    return peer;
  }

  /** Returns the certificates that this side presented, if any. */
  public List<Certificate> localCertificates() {
    return local;
  }

  /** Returns the subject of the peer's certificate, or null if it is anonymous. */
  public @Nullable Principal peerPrincipal() {
    return owner(peer);
  }

  /** Returns the subject of this side's certificate, or null if it is anonymous. */
  public @Nullable Principal localPrincipal() {
    return owner(local);
  }

  private static @Nullable Principal owner(List<Certificate> chain) {
    return !chain.isEmpty() && chain.get(0) instanceof X509Certificate leaf
        ? leaf.getSubjectX500Principal()
        : null;
  }

  private List<Object> parts() {
    return List.of(version, suite, peer, local);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Handshake that && parts().equals(that.parts());
  }

  @Override
  public int hashCode() {
    return parts().hashCode();
  }

  @Override
  public String toString() {
    return ("Handshake{tlsVersion=" + version + " cipherSuite=" + suite)
        + (" peerCertificates=" + subjects(peer) + " localCertificates=" + subjects(local) + "}");
  }

  private static List<String> subjects(List<Certificate> chain) {
    List<String> names = new ArrayList<>();
    for (Certificate each : chain) {
      names.add(
          each instanceof X509Certificate x509
              ? x509.getSubjectX500Principal().toString()
              : each.getType());
    }
    return names;
  }
}
