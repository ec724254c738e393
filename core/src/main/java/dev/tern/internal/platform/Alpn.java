package dev.tern.internal.platform;

import static dev.tern.internal.platform.SocketMethods.call;
import static dev.tern.internal.platform.SocketMethods.find;

import java.io.ByteArrayOutputStream;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.util.List;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import org.jspecify.annotations.Nullable;

/** Negotiates the application protocol (RFC 7301) by whichever means a socket has. */
public enum Alpn {
  /** The methods of Java 9 and Android 10 onwards. */
  STANDARD,
  /** Conscrypt's own, for older Androids and for the copies that apps bundle. */
  CONSCRYPT,
  /** A socket that cannot report the server's choice must not offer it one. */
  NONE;

  /** Looks at the socket's class, since some sockets throw if they are asked before a handshake. */
  public static Alpn of(SSLSocket socket) {
    if (SocketMethods.isRestricted(socket)) {
      return STANDARD;
    }
    if (find(socket.getClass(), "setAlpnProtocols", byte[].class) != null
        && find(socket.getClass(), "getAlpnSelectedProtocol") != null) {
      return CONSCRYPT;
    }
    Method getter = find(socket.getClass(), "getApplicationProtocol");
    return getter != null && getter.getDeclaringClass() != SSLSocket.class ? STANDARD : NONE;
  }

  /** Offers {@code protocols}, best first, in the coming handshake. */
  @NewerPlatform
  public void offer(SSLSocket socket, List<String> protocols) {
    if (this == STANDARD) {
      SSLParameters parameters;
      try {
        parameters = socket.getSSLParameters();
      } catch (IllegalArgumentException unusualHost) {
        return; // Conscrypt throws for a name with an underscore. HTTP/1.1 needs no offer.
      }
      parameters.setApplicationProtocols(protocols.toArray(new String[0]));
      socket.setSSLParameters(parameters);
    } else if (this == CONSCRYPT) {
      // RFC 7301 §3.1: each name follows its length.
      ByteArrayOutputStream wire = new ByteArrayOutputStream();
      for (String name : protocols) {
        wire.write(name.length());
        wire.write(name.getBytes(StandardCharsets.US_ASCII), 0, name.length());
      }
      call(
          socket,
          find(socket.getClass(), "setAlpnProtocols", byte[].class),
          (Object) wire.toByteArray());
    }
  }

  /** Returns the protocol that the handshake chose, or null if it chose none. */
  @NewerPlatform
  public @Nullable String selected(SSLSocket socket) {
    if (this == STANDARD) {
      try {
        String name = socket.getApplicationProtocol();
        return name == null || name.isEmpty() ? null : name;
      } catch (UnsupportedOperationException wrapsASocketWithoutAlpn) {
        return null;
      }
    }
    return this == CONSCRYPT
            && call(socket, find(socket.getClass(), "getAlpnSelectedProtocol"))
                instanceof byte[] name
        ? new String(name, StandardCharsets.US_ASCII)
        : null;
  }
}
