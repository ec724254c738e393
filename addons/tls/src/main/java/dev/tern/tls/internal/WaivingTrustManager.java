package dev.tern.tls.internal;

import java.net.Socket;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.Set;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLSession;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.X509ExtendedTrustManager;
import org.jspecify.annotations.Nullable;

/** Trusts any certificate from the servers named, and leaves every other decision to another. */
public final class WaivingTrustManager extends X509ExtendedTrustManager {
  private final X509ExtendedTrustManager strict;
  private final Set<String> waivedHosts;

  public WaivingTrustManager(X509ExtendedTrustManager strict, Set<String> waivedHosts) {
    this.strict = strict;
    this.waivedHosts = waivedHosts;
  }

  /** The peer's host is the name that the client asked for, never one from a reverse look-up. */
  private boolean isWaived(@Nullable SSLSession session) {
    String host = session == null ? null : session.getPeerHost();
    return host != null && waivedHosts.contains(host);
  }

  /** Given no roots, the JDK's trust manager throws an unchecked exception about its parameters. */
  private X509ExtendedTrustManager judge() throws CertificateException {
    if (strict.getAcceptedIssuers().length == 0) {
      throw new CertificateException(
          "unknown issuer: these HandshakeCertificates trust no certificate at all");
    }
    return strict;
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String authType, Socket socket)
      throws CertificateException {
    if (!(socket instanceof SSLSocket tls && isWaived(tls.getHandshakeSession()))) {
      judge().checkServerTrusted(chain, authType, socket);
    }
  }

  @Override
  public void checkServerTrusted(
      X509Certificate[] chain, String authType, @Nullable SSLEngine engine)
      throws CertificateException {
    if (engine == null || !isWaived(engine.getHandshakeSession())) {
      judge().checkServerTrusted(chain, authType, engine);
    }
  }

  @Override
  public void checkServerTrusted(X509Certificate[] chain, String authType)
      throws CertificateException {
    judge().checkServerTrusted(chain, authType);
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String authType, Socket socket)
      throws CertificateException {
    judge().checkClientTrusted(chain, authType, socket);
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String authType, SSLEngine engine)
      throws CertificateException {
    judge().checkClientTrusted(chain, authType, engine);
  }

  @Override
  public void checkClientTrusted(X509Certificate[] chain, String authType)
      throws CertificateException {
    judge().checkClientTrusted(chain, authType);
  }

  @Override
  public X509Certificate[] getAcceptedIssuers() {
    return strict.getAcceptedIssuers();
  }
}
