package okhttp3.tls;

import dev.tern.internal.tls.ChainWitness;
import dev.tern.internal.tls.TlsTrust;
import dev.tern.internal.url.Hosts;
import dev.tern.tls.internal.WaivingTrustManager;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509ExtendedTrustManager;
import javax.net.ssl.X509KeyManager;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;

/** Whom one side of a TLS connection trusts, and what it identifies itself by. */
public final class HandshakeCertificates {
  private final X509KeyManager identity;
  private final X509TrustManager trust;

  private HandshakeCertificates(X509KeyManager identity, X509TrustManager trust) {
    this.identity = identity;
    this.trust = trust;
  }

  public X509KeyManager keyManager() {
    return identity;
  }

  public X509TrustManager trustManager() {
    return trust;
  }

  /** Returns the socket factory of a new {@link #sslContext}. */
  public SSLSocketFactory sslSocketFactory() {
    return sslContext().getSocketFactory();
  }

  /** Returns a new context, which has a session cache of its own. */
  public SSLContext sslContext() {
    try {
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(
          new KeyManager[] {identity}, new TrustManager[] {ChainWitness.around(trust)}, null);
      return context;
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("the platform cannot set up TLS: " + e.getMessage(), e);
    }
  }

  /** Starts with no identity and no trust. */
  public static final class Builder {
    private final List<X509Certificate> roots = new ArrayList<>();
    private final Set<String> waivedHosts = new HashSet<>();
    private final List<X509Certificate> chain = new ArrayList<>();
    private @Nullable HeldCertificate held;

    public Builder() {}

    /**
     * Presents {@code heldCertificate} and then {@code intermediates}, each after what it signed.
     */
    public Builder heldCertificate(
        HeldCertificate heldCertificate, X509Certificate... intermediates) {
      held = Objects.requireNonNull(heldCertificate, "heldCertificate");
      chain.clear();
      chain.add(heldCertificate.certificate());
      Collections.addAll(chain, intermediates);
      return this;
    }

    /** Trusts {@code certificate} and whatever it signs. */
    public Builder addTrustedCertificate(X509Certificate certificate) {
      roots.add(Objects.requireNonNull(certificate, "certificate"));
      return this;
    }

    /** Trusts the roots that the platform trusts. */
    public Builder addPlatformTrustedCertificates() {
      Collections.addAll(roots, TlsTrust.managerFor(null).getAcceptedIssuers());
      return this;
    }

    /**
     * Trusts any certificate from {@code hostname}, though it must still name that host. Anyone on
     * the network can then pose as the host, so this is only for development.
     */
    public Builder addInsecureHost(String hostname) {
      String host = Hosts.canonicalize(hostname);
      // As in OkHttp, text that is no host waives nothing.
      if (host != null) {
        waivedHosts.add(host);
      }
      return this;
    }

    /**
     * Makes the key manager and the trust manager.
     *
     * @throws IllegalArgumentException if the held certificate and intermediates form no chain
     */
    public HandshakeCertificates build() {
      try {
        return new HandshakeCertificates(newKeyManager(), newTrustManager());
      } catch (GeneralSecurityException | IOException e) {
        throw new IllegalArgumentException("cannot use these certificates: " + e.getMessage(), e);
      }
    }

    private X509KeyManager newKeyManager() throws GeneralSecurityException, IOException {
      // The store never leaves memory, but some providers insist on a password.
      char[] password = {'-'};
      KeyStore store = emptyStore();
      if (held != null) {
        checkOrder();
        X509Certificate[] presented = chain.toArray(new X509Certificate[0]);
        store.setKeyEntry("private", held.keyPair().getPrivate(), password, presented);
      }
      var factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      factory.init(store, password);
      return (X509KeyManager) factory.getKeyManagers()[0];
    }

    private void checkOrder() {
      for (int i = 1; i < chain.size(); i++) {
        X509Certificate signed = chain.get(i - 1);
        if (!signed.getIssuerX500Principal().equals(chain.get(i).getSubjectX500Principal())) {
          throw new IllegalArgumentException(
              ("Certificate chain is not valid: " + signed.getSubjectX500Principal())
                  + (" was issued by " + signed.getIssuerX500Principal())
                  + (", but is followed by " + chain.get(i).getSubjectX500Principal()));
        }
      }
    }

    private X509TrustManager newTrustManager() throws GeneralSecurityException, IOException {
      KeyStore store = emptyStore();
      for (X509Certificate root : roots) {
        store.setCertificateEntry("root-" + store.size(), root);
      }
      X509TrustManager strict = TlsTrust.managerFor(store);
      if (waivedHosts.isEmpty() && !roots.isEmpty()) {
        return strict;
      }
      return new WaivingTrustManager((X509ExtendedTrustManager) strict, Set.copyOf(waivedHosts));
    }

    private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
      KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
      store.load(null, null);
      return store;
    }
  }
}
