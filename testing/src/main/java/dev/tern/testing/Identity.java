package dev.tern.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyStore;
import java.security.MessageDigest;
import java.security.cert.X509Certificate;
import java.util.Base64;
import java.util.List;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;

/**
 * A key and the chain that its holder presents: its own certificate, then any intermediates. {@link
 * TestCertificates} makes them.
 */
public record Identity(KeyPair keyPair, List<X509Certificate> chain) {
  public X509Certificate certificate() {
    return chain.get(0);
  }

  /** Returns an identity that presents {@code others} after its own certificate, valid or not. */
  public Identity presenting(X509Certificate... others) {
    X509Certificate[] all = new X509Certificate[others.length + 1];
    all[0] = certificate();
    System.arraycopy(others, 0, all, 1, others.length);
    return new Identity(keyPair, List.of(all));
  }

  /** Returns a context, for either end, that presents this chain and trusts the shared root. */
  public SSLContext sslContext() {
    return sslContext(TestCertificates.trustManager());
  }

  public SSLContext sslContext(X509TrustManager trust) {
    return context(this, trust);
  }

  /** Returns a trust manager whose only root is this certificate. */
  public X509TrustManager trustManager() {
    try {
      KeyStore roots = emptyStore();
      roots.setCertificateEntry("root", certificate());
      var factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
      factory.init(roots);
      return (X509TrustManager) factory.getTrustManagers()[0];
    } catch (GeneralSecurityException | IOException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Returns the pin of the public key, as {@code sha256/...}. */
  public String pin() {
    try {
      byte[] hash = MessageDigest.getInstance("SHA-256").digest(keyPair.getPublic().getEncoded());
      return "sha256/" + Base64.getEncoder().encodeToString(hash);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  public String chainPem() {
    StringBuilder text = new StringBuilder();
    try {
      for (X509Certificate certificate : chain) {
        text.append(pem("CERTIFICATE", certificate.getEncoded()));
      }
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
    return text.toString();
  }

  /** Returns the private key in PKCS#8. */
  public String keyPem() {
    return pem("PRIVATE KEY", keyPair.getPrivate().getEncoded());
  }

  /** Writes {@link #chainPem} to {@code file}, and returns the file. */
  public Path writeChain(Path file) throws IOException {
    return Files.writeString(file, chainPem());
  }

  /** Writes {@link #keyPem} to {@code file}, and returns the file. */
  public Path writeKey(Path file) throws IOException {
    return Files.writeString(file, keyPem());
  }

  boolean isSelfSigned() {
    return certificate().getSubjectX500Principal().equals(certificate().getIssuerX500Principal());
  }

  static SSLContext context(@Nullable Identity identity, X509TrustManager trust) {
    try {
      // Servers stay on the JDK's TLS when a run gives clients another provider.
      SSLContext context =
          identity == null
              ? SSLContext.getInstance("TLS")
              : SSLContext.getInstance("TLS", "SunJSSE");
      context.init(
          identity == null ? null : identity.keyManagers(), new TrustManager[] {trust}, null);
      return context;
    } catch (GeneralSecurityException | IOException e) {
      throw new IllegalStateException(e);
    }
  }

  private KeyManager[] keyManagers() throws GeneralSecurityException, IOException {
    char[] password = "test".toCharArray();
    KeyStore store = emptyStore();
    store.setKeyEntry("key", keyPair.getPrivate(), password, chain.toArray(X509Certificate[]::new));
    var factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    factory.init(store, password);
    return factory.getKeyManagers();
  }

  private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
    // Unlike PKCS12, JKS stores a chain that does not link up, and spends no time stretching keys.
    KeyStore store = KeyStore.getInstance("JKS");
    store.load(null, null);
    return store;
  }

  private static String pem(String label, byte[] der) {
    String base64 = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der);
    return "-----BEGIN " + label + "-----\n" + base64 + "\n-----END " + label + "-----\n";
  }
}
