package okhttp3.internal.tls;

import dev.tern.internal.tls.HostnameCheck;
import javax.net.ssl.HostnameVerifier;
import javax.net.ssl.SSLSession;

/** The check of a host against a certificate that a client makes by default. */
public final class OkHostnameVerifier implements HostnameVerifier {
  public static final OkHostnameVerifier INSTANCE = new OkHostnameVerifier();

  private OkHostnameVerifier() {}

  @Override
  public boolean verify(String host, SSLSession session) {
    return HostnameCheck.INSTANCE.verify(host, session);
  }
}
