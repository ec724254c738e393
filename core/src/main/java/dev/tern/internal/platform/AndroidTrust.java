package dev.tern.internal.platform;

import java.lang.reflect.InvocationTargetException;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.Collections;
import java.util.List;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;

/** Asks Android which chain it verified, since its trusted roots can differ from host to host. */
public final class AndroidTrust {
  private static final @Nullable Class<?> EXTENSIONS = findExtensions();

  private AndroidTrust() {}

  private static @Nullable Class<?> findExtensions() {
    try {
      return Class.forName("android.net.http.X509TrustManagerExtensions");
    } catch (ClassNotFoundException notAndroid) {
      return null;
    }
  }

  public static boolean isPresent() {
    return EXTENSIONS != null;
  }

  /**
   * Returns the chain from the leaf to its root, an empty list if Android refuses it, or null if
   * this is not Android or {@code trust} cannot answer.
   */
  @SuppressWarnings("unchecked")
  public static @Nullable List<X509Certificate> verifiedChain(
      X509TrustManager trust, List<X509Certificate> presented, String host) {
    if (EXTENSIONS == null) {
      return null;
    }
    try {
      Object extensions = EXTENSIONS.getConstructor(X509TrustManager.class).newInstance(trust);
      return (List<X509Certificate>)
          EXTENSIONS
              .getMethod("checkServerTrusted", X509Certificate[].class, String.class, String.class)
              .invoke(extensions, presented.toArray(new X509Certificate[0]), "RSA", host);
    } catch (InvocationTargetException e) {
      return e.getCause() instanceof CertificateException ? Collections.emptyList() : null;
    } catch (ReflectiveOperationException e) {
      return null;
    }
  }
}
