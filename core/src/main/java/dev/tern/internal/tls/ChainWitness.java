package dev.tern.internal.tls;

import java.net.Socket;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.List;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.X509ExtendedTrustManager;
import javax.net.ssl.X509TrustManager;

/**
 * Attaches a refused server's chain to the trust manager's exception. JSSE offers no other way to
 * see the certificates of a handshake that failed. It changes no decision.
 */
public final class ChainWitness extends X509ExtendedTrustManager {
  /** Rides on the refusal as a suppressed exception, which leaves its type and causes alone. */
  static final class Presented extends Exception {
    private static final long serialVersionUID = 1;

    private final X509Certificate[] chain;

    private Presented(X509Certificate[] chain) {
      super("certificates presented: " + chain.length, null, false, false);
      this.chain = chain.clone();
    }

    List<X509Certificate> chain() {
      return List.of(chain);
    }
  }

  private final X509ExtendedTrustManager judge;

  private ChainWitness(X509ExtendedTrustManager judge) {
    this.judge = judge;
  }

  /** Wraps {@code judge}, unless it is the old kind, to which JSSE must add checks of its own. */
  public static X509TrustManager around(X509TrustManager judge) {
    return judge instanceof X509ExtendedTrustManager extended ? new ChainWitness(extended) : judge;
  }

  private static CertificateException noting(X509Certificate[] chain, CertificateException e) {
    e.addSuppressed(new Presented(chain));
    return e;
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String authType, Socket socket)
      throws CertificateException {
    try {
      judge.checkServerTrusted(chain, authType, socket);
    } catch (CertificateException e) {
      throw noting(chain, e);
    }
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String authType, SSLEngine engine)
      throws CertificateException {
    try {
      judge.checkServerTrusted(chain, authType, engine);
    } catch (CertificateException e) {
      throw noting(chain, e);
    }
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String authType)
      throws CertificateException {
    try {
      judge.checkServerTrusted(chain, authType);
    } catch (CertificateException e) {
      throw noting(chain, e);
    }
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String authType, Socket socket)
      throws CertificateException {
    judge.checkClientTrusted(chain, authType, socket);
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String authType, SSLEngine engine)
      throws CertificateException {
    judge.checkClientTrusted(chain, authType, engine);
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String authType)
      throws CertificateException {
    judge.checkClientTrusted(chain, authType);
  }

  @Override
  public X509Certificate[] getAcceptedIssuers() {
    return judge.getAcceptedIssuers();
  }
}
