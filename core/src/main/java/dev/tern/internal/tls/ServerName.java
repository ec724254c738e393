package dev.tern.internal.tls;

import dev.tern.internal.url.Hosts;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import javax.net.ssl.SNIHostName;
import javax.net.ssl.SNIServerName;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.StandardConstants;
import org.jspecify.annotations.Nullable;

/** Names the server in a handshake (RFC 6066 §3) where the platform would not, as browsers do. */
final class ServerName {
  private ServerName() {}

  /**
   * Adds a name that JSSE leaves out: one with a single label, a final dot or an underscore.
   * Returns whether it did.
   */
  static boolean add(SSLSocket socket, String host) {
    String name = HostnameCheck.withoutFinalDot(host);
    boolean usual = name.equals(host) && host.contains(".") && !host.contains("_");
    if (usual || Hosts.looksLikeAddress(name)) {
      return false;
    }
    // First, since Conscrypt cannot even report the parameters for a name that this refuses.
    SNIServerName encoded = encode(name, socket);
    if (encoded == null) {
      return false;
    }
    SSLParameters parameters = socket.getSSLParameters();
    if (parameters.getServerNames() != null && !parameters.getServerNames().isEmpty()) {
      return false;
    }
    parameters.setServerNames(Collections.singletonList(encoded));
    socket.setSSLParameters(parameters);
    return true;
  }

  private static @Nullable SNIServerName encode(String name, SSLSocket socket) {
    try {
      return new SNIHostName(name);
    } catch (IllegalArgumentException notLettersDigitsAndHyphens) {
      // JSSE sends the bytes of any name, but other providers cast it to the class above.
      return name.contains("_") && socket.getClass().getName().startsWith("sun.security.ssl.")
          ? new SNIServerName(
              StandardConstants.SNI_HOST_NAME, name.getBytes(StandardCharsets.US_ASCII)) {}
          : null;
    }
  }
}
