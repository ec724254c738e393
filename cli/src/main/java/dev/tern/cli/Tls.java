package dev.tern.cli;

import dev.tern.tls.PemFiles;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.cert.X509Certificate;
import java.util.List;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509ExtendedTrustManager;
import javax.net.ssl.X509TrustManager;
import okhttp3.OkHttpClient;
import okhttp3.tls.HandshakeCertificates;

/** Applies {@code --cacert}, {@code --cert}, {@code --key} and {@code -k}. */
final class Tls {
  private Tls() {}

  static void configure(OkHttpClient.Builder client, Options options) throws Failure {
    if (options.authorities == null && options.certificate == null && !options.insecure) {
      return;
    }
    HandshakeCertificates.Builder builder = new HandshakeCertificates.Builder();
    if (options.certificate != null) {
      present(
          builder, options.certificate, options.key != null ? options.key : options.certificate);
    }
    if (options.insecure) {
      X509TrustManager anyone = new TrustsAnyone();
      client.sslSocketFactory(context(builder.build(), anyone).getSocketFactory(), anyone);
      client.hostnameVerifier((host, session) -> true);
      return;
    }
    if (options.authorities != null) {
      trust(builder, options.authorities);
    } else {
      builder.addPlatformTrustedCertificates();
    }
    HandshakeCertificates certificates = builder.build();
    client.sslSocketFactory(certificates.sslSocketFactory(), certificates.trustManager());
  }

  private static void trust(HandshakeCertificates.Builder builder, String file) throws Failure {
    try {
      PemFiles.certificates(Path.of(file)).forEach(builder::addTrustedCertificate);
    } catch (IOException e) {
      throw new Failure(Exit.BAD_AUTHORITIES, "--cacert " + Failure.reason(e));
    }
  }

  private static void present(
      HandshakeCertificates.Builder builder, String chainFile, String keyFile) throws Failure {
    try {
      List<X509Certificate> chain = PemFiles.certificates(Path.of(chainFile));
      builder.heldCertificate(
          PemFiles.heldCertificate(Path.of(chainFile), Path.of(keyFile)),
          chain.subList(1, chain.size()).toArray(X509Certificate[]::new));
    } catch (IOException e) {
      throw new Failure(Exit.BAD_CLIENT_CERTIFICATE, "--cert " + Failure.reason(e));
    }
  }

  private static SSLContext context(HandshakeCertificates own, X509TrustManager trust)
      throws Failure {
    try {
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(new KeyManager[] {own.keyManager()}, new TrustManager[] {trust}, null);
      return context;
    } catch (GeneralSecurityException e) {
      throw new Failure(Exit.TLS_HANDSHAKE, "Cannot set up TLS: " + Failure.reason(e));
    }
  }

  /** Extended, because the JDK adds checks of its own to a plain trust manager. */
  private static final class TrustsAnyone extends X509ExtendedTrustManager {
    @Override
    public void checkServerTrusted(X509Certificate[] chain, String type) {}

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String type, Socket socket) {}

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String type, SSLEngine engine) {}

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String type) {}

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String type, Socket socket) {}

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String type, SSLEngine engine) {}

    @Override
    public X509Certificate[] getAcceptedIssuers() {
      return new X509Certificate[0];
    }
  }
}
