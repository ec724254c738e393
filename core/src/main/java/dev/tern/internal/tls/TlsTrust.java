package dev.tern.internal.tls;

import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.ReentrantLock;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;

/** A client's TLS socket factory and the trust manager behind it. */
public final class TlsTrust {
  private record Parts(SSLSocketFactory factory, @Nullable X509TrustManager manager) {}

  private final ReentrantLock lock = new ReentrantLock();
  private final @Nullable Parts supplied;
  private volatile @Nullable Parts loaded;

  private TlsTrust(@Nullable Parts supplied) {
    this.supplied = supplied;
    this.loaded = supplied;
  }

  /** Trusts the platform's roots, which are read on first use. It has its own session cache. */
  public static TlsTrust platform() {
    return new TlsTrust(null);
  }

  /** Uses the application's factory, and {@code manager} to find the chain that it verified. */
  public static TlsTrust of(SSLSocketFactory factory, @Nullable X509TrustManager manager) {
    return new TlsTrust(new Parts(Objects.requireNonNull(factory, "sslSocketFactory"), manager));
  }

  /**
   * Returns the factory, setting up the platform's on first use.
   *
   * @throws IllegalStateException if the platform's trust store cannot be read
   */
  public SSLSocketFactory socketFactory() {
    return parts().factory;
  }

  /**
   * Returns the trust manager, or null if the application supplied none.
   *
   * @throws IllegalStateException if the platform's trust store cannot be read
   */
  public @Nullable X509TrustManager trustManager() {
    return parts().manager;
  }

  /** Returns the path from the first of {@code presented} to a trusted root, unless it is one. */
  public List<? extends Certificate> verified(List<? extends Certificate> presented, String host) {
    return presented instanceof VerifiedChain
        ? presented
        : new VerifiedChain(Refusals.x509(presented), trustManager(), host);
  }

  private Parts parts() {
    Parts parts = loaded;
    if (parts != null) {
      return parts;
    }
    lock.lock();
    try {
      parts = loaded;
      if (parts == null) {
        parts = Loader.platformParts();
        loaded = parts;
      }
      return parts;
    } finally {
      lock.unlock();
    }
  }

  /** Returns the platform's kind of trust manager for {@code roots}; null means its own roots. */
  public static X509TrustManager managerFor(@Nullable KeyStore roots) {
    return Loader.managerFor(roots);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof TlsTrust that
            && supplied != null
            && that.supplied != null
            && supplied.factory.equals(that.supplied.factory)
            && Objects.equals(supplied.manager, that.supplied.manager));
  }

  @Override
  public int hashCode() {
    return supplied == null ? System.identityHashCode(this) : supplied.factory.hashCode();
  }

  /** Apart, so that verifying the outer class loads none of JSSE. */
  private static final class Loader {
    static Parts platformParts() {
      X509TrustManager manager = managerFor(null);
      try {
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, new TrustManager[] {ChainWitness.around(manager)}, null);
        return new Parts(context.getSocketFactory(), manager);
      } catch (GeneralSecurityException e) {
        throw new IllegalStateException("the platform cannot set up TLS: " + e.getMessage(), e);
      }
    }

    static X509TrustManager managerFor(@Nullable KeyStore roots) {
      String algorithm = TrustManagerFactory.getDefaultAlgorithm();
      try {
        TrustManagerFactory factory = TrustManagerFactory.getInstance(algorithm);
        factory.init(roots);
        for (TrustManager candidate : factory.getTrustManagers()) {
          if (candidate instanceof X509TrustManager found) {
            return found;
          }
        }
      } catch (GeneralSecurityException e) {
        throw new IllegalStateException("the trust store cannot be read: " + e.getMessage(), e);
      }
      throw new IllegalStateException("the platform's " + algorithm + " has no X509TrustManager");
    }
  }
}
