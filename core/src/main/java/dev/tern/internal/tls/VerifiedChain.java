package dev.tern.internal.tls;

import dev.tern.internal.platform.AndroidTrust;
import java.security.GeneralSecurityException;
import java.security.cert.CertPathBuilder;
import java.security.cert.CertStore;
import java.security.cert.Certificate;
import java.security.cert.CollectionCertStoreParameters;
import java.security.cert.PKIXBuilderParameters;
import java.security.cert.TrustAnchor;
import java.security.cert.X509CertSelector;
import java.security.cert.X509Certificate;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.net.ssl.X509ExtendedTrustManager;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;

/**
 * The path of signatures from a server's certificate to a trusted root, or an empty list if there
 * is none. A server can present any certificates it likes, so only this path says who vouches for
 * it. A trust manager does not report the path that it accepted, so it is found again here.
 *
 * <p>It is immutable, and worked out when first read. A handshake keeps it without copying, so
 * calls that never look at the chain do not pay for its signatures.
 */
public final class VerifiedChain extends AbstractList<Certificate> {
  private static final int MAX_LENGTH = 10;

  private final List<X509Certificate> presented;
  private final @Nullable X509TrustManager trust;
  private final String host;
  private volatile boolean valid;
  private volatile @Nullable List<X509Certificate> computed;

  /** Without {@code trust} the roots are unknown, and the path ends where its signatures do. */
  VerifiedChain(List<X509Certificate> presented, @Nullable X509TrustManager trust, String host) {
    this.presented = presented;
    this.trust = trust;
    this.host = host;
  }

  List<X509Certificate> presented() {
    return presented;
  }

  /** Returns whether the path is known to pass RFC 5280, so that no leniency let the server in. */
  boolean isValid() {
    return !isEmpty() && valid;
  }

  /**
   * Returns the path that a handshake with {@code otherHost} would have found, or an empty list if
   * that is refused or unknown. Android's network security configuration has pins and roots for
   * each host.
   */
  List<? extends Certificate> pathFor(String otherHost) {
    if (trust == null || !AndroidTrust.isPresent()) {
      return this;
    }
    VerifiedChain other = new VerifiedChain(presented, trust, otherHost);
    other.computed = AndroidTrust.verifiedChain(trust, presented, otherHost);
    if (other.computed != null) {
      return other;
    }
    // This kind sees the host in a handshake, and may wrap the platform's trust manager.
    return trust instanceof X509ExtendedTrustManager ? Collections.emptyList() : this;
  }

  @Override
  public Certificate get(int index) {
    return path().get(index);
  }

  @Override
  public int size() {
    return path().size();
  }

  /** Threads that race may each work it out. */
  List<X509Certificate> path() {
    List<X509Certificate> path = computed;
    if (path == null) {
      path = compute();
      computed = path;
    }
    return path;
  }

  private List<X509Certificate> compute() {
    if (presented.isEmpty()) {
      return presented;
    }
    if (trust == null) {
      return climb(presented.subList(0, 1), Collections.emptyList());
    }
    List<X509Certificate> android = AndroidTrust.verifiedChain(trust, presented, host);
    if (android != null) {
      valid = true;
      return android;
    }
    X509Certificate[] accepted = trust.getAcceptedIssuers();
    List<X509Certificate> roots =
        accepted == null ? Collections.emptyList() : Arrays.asList(accepted);
    List<X509Certificate> path = climb(validPath(roots), roots);
    return Collections.disjoint(path, roots) ? Collections.emptyList() : path;
  }

  /**
   * Returns the path that passes RFC 5280, without its root. Where the signatures form several, the
   * trust manager accepted this one. If none passes, a lenient trust manager let the server in and
   * the result is the leaf alone.
   */
  private List<X509Certificate> validPath(List<X509Certificate> roots) {
    List<X509Certificate> path = new ArrayList<>();
    Set<TrustAnchor> anchors = new HashSet<>();
    for (X509Certificate root : roots) {
      for (X509Certificate certificate : presented) {
        if (isNamedIssuer(root, certificate)) {
          anchors.add(new TrustAnchor(root, null));
        }
      }
    }
    X509CertSelector leaf = new X509CertSelector();
    leaf.setCertificate(presented.get(0));
    try {
      PKIXBuilderParameters search = new PKIXBuilderParameters(anchors, leaf);
      search.setRevocationEnabled(false);
      search.setMaxPathLength(MAX_LENGTH);
      search.addCertStore(
          CertStore.getInstance("Collection", new CollectionCertStoreParameters(presented)));
      for (Certificate each :
          CertPathBuilder.getInstance("PKIX").build(search).getCertPath().getCertificates()) {
        path.add((X509Certificate) each);
      }
      valid = true;
    } catch (GeneralSecurityException noValidPath) {
      path.clear();
    }
    return path.isEmpty() ? presented.subList(0, 1) : path;
  }

  /** Extends {@code start} by each signer in turn, preferring a trusted one. */
  private List<X509Certificate> climb(List<X509Certificate> start, List<X509Certificate> roots) {
    List<X509Certificate> authorities = new ArrayList<>();
    for (X509Certificate each : presented) {
      // Anyone can buy a leaf from a pinned authority, and then sign with its key.
      if (each.getBasicConstraints() >= 0) {
        authorities.add(each);
      }
    }
    List<X509Certificate> path = new ArrayList<>(start);
    while (path.size() < MAX_LENGTH) {
      X509Certificate top = path.get(path.size() - 1);
      boolean trusted = roots.contains(top);
      if (trusted && isNamedIssuer(top, top)) {
        break;
      }
      X509Certificate next = signerOf(top, roots, path);
      if (next == null && !trusted) {
        next = signerOf(top, authorities, path);
      }
      if (next == null) {
        break;
      }
      path.add(next);
    }
    return path;
  }

  private static @Nullable X509Certificate signerOf(
      X509Certificate signed, List<X509Certificate> candidates, List<X509Certificate> used) {
    for (X509Certificate candidate : candidates) {
      if (!used.contains(candidate) && signed(candidate, signed)) {
        return candidate;
      }
    }
    return null;
  }

  private static boolean isNamedIssuer(X509Certificate issuer, X509Certificate subject) {
    return issuer.getSubjectX500Principal().equals(subject.getIssuerX500Principal());
  }

  /** Returns whether {@code subject} bears the name and the signature of {@code issuer}. */
  static boolean signed(X509Certificate issuer, X509Certificate subject) {
    if (!isNamedIssuer(issuer, subject)) {
      return false;
    }
    try {
      subject.verify(issuer.getPublicKey());
      return true;
    } catch (GeneralSecurityException forged) {
      return false;
    }
  }
}
