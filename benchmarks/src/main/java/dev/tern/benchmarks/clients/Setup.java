package dev.tern.benchmarks.clients;

import dev.tern.benchmarks.Workload;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;

/** What a client needs to know. The site's folder holds {@code ca.pem} and {@code large}. */
public record Setup(Workload workload, String url, File site) {
  File upload() {
    return new File(site, "large");
  }

  /** The one setting that differs from the defaults: the pool has room for every caller. */
  int poolSize() {
    return Math.max(workload.width, 5);
  }

  X509TrustManager trustManager() throws IOException, GeneralSecurityException {
    KeyStore roots = KeyStore.getInstance("PKCS12");
    roots.load(null, null);
    try (InputStream pem = new FileInputStream(new File(site, "ca.pem"))) {
      roots.setCertificateEntry(
          "ca", CertificateFactory.getInstance("X.509").generateCertificate(pem));
    }
    TrustManagerFactory factory = TrustManagerFactory.getInstance("PKIX");
    factory.init(roots);
    return (X509TrustManager) factory.getTrustManagers()[0];
  }

  SSLContext tls() throws IOException, GeneralSecurityException {
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(null, new TrustManager[] {trustManager()}, null);
    return context;
  }
}
