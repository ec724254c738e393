package okhttp3.internal.platform;

import static dev.tern.internal.platform.Platform.IS_ANDROID;
import static dev.tern.internal.platform.Platform.permitsCleartext;

import dev.tern.internal.io.Log;
import dev.tern.internal.platform.Alpn;
import dev.tern.internal.tls.TlsTrust;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509TrustManager;
import okhttp3.Protocol;
import org.jspecify.annotations.Nullable;

/** The client's log, and the platform's TLS. Overriding a method does not change the engine. */
public class Platform {
  public static final int INFO = 4;
  public static final int WARN = 5;

  private static final Platform CURRENT = new Platform();

  public Platform() {}

  public static Platform get() {
    return CURRENT;
  }

  public static boolean isAndroid() {
    return IS_ANDROID;
  }

  /** The start of the names of the headers that OkHttp 3 made up, such as its timestamps. */
  public String getPrefix() {
    return "OkHttp";
  }

  /** Writes to the logger {@code okhttp3.OkHttpClient}. */
  public void log(String message, int level, @Nullable Throwable cause) {
    if (level == WARN) {
      Log.warn(message, cause);
    } else {
      Log.info(message, cause);
    }
  }

  /** OkHttp 3's order of arguments. */
  public void log(int level, String message, @Nullable Throwable cause) {
    log(message, level, cause);
  }

  public boolean isCleartextTrafficPermitted(String hostname) {
    try {
      return permitsCleartext(hostname);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public void connectSocket(Socket socket, InetSocketAddress address, int connectTimeout)
      throws IOException {
    socket.connect(address, connectTimeout);
  }

  public X509TrustManager platformTrustManager() {
    return TlsTrust.managerFor(null);
  }

  /** Returns a context that is not yet initialised. */
  public SSLContext newSSLContext() {
    try {
      return SSLContext.getInstance("TLS");
    } catch (GeneralSecurityException e) {
      throw noTls(e);
    }
  }

  /** OkHttp 3's name for {@link #newSSLContext}. */
  public SSLContext getSSLContext() {
    return newSSLContext();
  }

  public SSLSocketFactory newSslSocketFactory(X509TrustManager trustManager) {
    SSLContext context = newSSLContext();
    try {
      context.init(null, new TrustManager[] {trustManager}, null);
    } catch (GeneralSecurityException e) {
      throw noTls(e);
    }
    return context.getSocketFactory();
  }

  private static IllegalStateException noTls(GeneralSecurityException cause) {
    return new IllegalStateException("the platform cannot set up TLS", cause);
  }

  /** Offers {@code protocols} in the coming handshake. The socket names its own host. */
  public void configureTlsExtensions(
      SSLSocket socket, @Nullable String hostname, List<Protocol> protocols) {
    Alpn.of(socket).offer(socket, alpnProtocolNames(protocols));
  }

  public @Nullable String getSelectedProtocol(SSLSocket socket) {
    return Alpn.of(socket).selected(socket);
  }

  public void afterHandshake(SSLSocket socket) {
    // No way of negotiating a protocol leaves anything to release.
  }

  public static List<String> alpnProtocolNames(List<Protocol> protocols) {
    List<String> names = new ArrayList<>();
    protocols.forEach(protocol -> names.add(protocol.toString()));
    names.removeIf(Protocol.HTTP_1_0.toString()::equals);
    return names;
  }
}
