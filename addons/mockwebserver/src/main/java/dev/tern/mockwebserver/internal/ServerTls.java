package dev.tern.mockwebserver.internal;

import dev.tern.internal.platform.Alpn;
import java.io.IOException;
import java.net.Socket;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.ExtendedSSLSession;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SNIHostName;
import javax.net.ssl.SNIServerName;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManager;
import okhttp3.Protocol;

/** The server's side of a TLS handshake. */
final class ServerTls {
  private ServerTls() {}

  static SSLSocket accept(Socket raw, SSLSocketFactory factory, Options options)
      throws IOException {
    SSLSocket socket = layer(raw, factory);
    if (options.clientAuth == Options.ClientAuth.NEEDED) {
      socket.setNeedClientAuth(true);
    } else if (options.clientAuth == Options.ClientAuth.WANTED) {
      socket.setWantClientAuth(true);
    }
    List<String> names = new ArrayList<>();
    for (Protocol protocol : options.protocols) {
      if (protocol == Protocol.HTTP_2 || protocol == Protocol.HTTP_1_1) {
        names.add(protocol.toString());
      }
    }
    if (options.alpn) {
      Alpn.of(socket).offer(socket, names);
    }
    socket.startHandshake();
    return socket;
  }

  /** Shakes hands with no certificate to show, which fails with an alert to the client. */
  static void refuse(Socket raw) throws IOException {
    try {
      SSLContext empty = SSLContext.getInstance("TLS");
      empty.init(new KeyManager[0], new TrustManager[0], null);
      layer(raw, empty.getSocketFactory()).startHandshake();
    } catch (GeneralSecurityException e) {
      throw new SSLException(e);
    }
  }

  private static SSLSocket layer(Socket raw, SSLSocketFactory factory) throws IOException {
    String client = raw.getInetAddress().getHostAddress();
    SSLSocket socket = (SSLSocket) factory.createSocket(raw, client, raw.getPort(), true);
    socket.setUseClientMode(false);
    return socket;
  }

  static boolean choseHttp2(SSLSocket socket) {
    return Protocol.HTTP_2.toString().equals(Alpn.of(socket).selected(socket));
  }

  static List<String> serverNames(SSLSocket socket) {
    List<String> names = new ArrayList<>();
    if (socket.getSession() instanceof ExtendedSSLSession session) {
      for (SNIServerName name : session.getRequestedServerNames()) {
        if (name instanceof SNIHostName host) {
          names.add(host.getAsciiName());
        }
      }
    }
    return List.copyOf(names);
  }
}
