package okhttp3.internal.tls;

import dev.tern.internal.tls.HostnameCheck;
import java.security.cert.X509Certificate;
import java.util.List;
import javax.net.ssl.HostnameVerifier;
import javax.net.ssl.SSLSession;

/** The check of a host against a certificate that a client makes by default. */
public final class OkHostnameVerifier implements HostnameVerifier {
  public static final OkHostnameVerifier INSTANCE = new OkHostnameVerifier();

  private OkHostnameVerifier() {}

  @Override
  public boolean verify(String host, SSLSession session) {
    return HostnameCheck.verify(host, session);
  }

  public boolean verify(String host, X509Certificate certificate) {
    return HostnameCheck.covers(certificate, host);
  }

  /** Returns the addresses and then the names that {@code certificate} is for. */
  public List<String> allSubjectAltNames(X509Certificate certificate) {
    return HostnameCheck.names(certificate);
  }
}
