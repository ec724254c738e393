package dev.tern;

import java.security.Provider;
import java.security.Security;
import java.util.List;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.LauncherSessionListener;

/**
 * Puts Tern on Android's path, with Conscrypt as the default provider, in the profile {@code
 * android}.
 */
public final class ConscryptFirst implements LauncherSessionListener {
  @Override
  public void launcherSessionOpened(LauncherSession session) {
    if (System.getProperty("tern.conscrypt") == null) {
      return;
    }
    try {
      Provider provider =
          (Provider) Class.forName("org.conscrypt.Conscrypt").getMethod("newProvider").invoke(null);
      // The JDK's TLS, which the scripted servers use, does not work on Conscrypt's primitives.
      for (Object key : List.copyOf(provider.keySet())) {
        if (!key.toString().matches(".*(SSLContext|TrustManagerFactory)[.].*")) {
          provider.remove(key);
        }
      }
      Security.insertProviderAt(provider, 1);
      // The JVM ignores this property on its command line.
      System.setProperty("java.vm.name", "Dalvik");
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Cannot install Conscrypt", e);
    }
  }
}
