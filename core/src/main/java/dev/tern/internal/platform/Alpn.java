package dev.tern.internal.platform;

import java.io.ByteArrayOutputStream;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.util.List;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import org.jspecify.annotations.Nullable;

/** Negotiates the application protocol (RFC 7301) by whichever means a socket has. */
public enum Alpn {
  /** Java 9 and Android 10 onwards. */
  STANDARD,

  /** The methods of the Conscrypt sockets in Android 8 and 9. */
  CONSCRYPT,

  /** A socket that cannot report the server's choice must not offer it one. */
  NONE;

  /** Returns the means that {@code socket} supports. Call it before the handshake. */
  public static Alpn of(SSLSocket socket) {
    if (STANDARD.answers(socket)) {
      return STANDARD;
    }
    return CONSCRYPT.answers(socket) ? CONSCRYPT : NONE;
  }

  /** Offers {@code protocols}, best first, in the coming handshake. */
  @NewerPlatform
  public void offer(SSLSocket socket, List<String> protocols) {
    if (this == STANDARD) {
      SSLParameters parameters = socket.getSSLParameters();
      parameters.setApplicationProtocols(protocols.toArray(new String[0]));
      socket.setSSLParameters(parameters);
    } else if (this == CONSCRYPT) {
      // RFC 7301 §3.1: each name follows its length.
      ByteArrayOutputStream wire = new ByteArrayOutputStream();
      for (String name : protocols) {
        wire.write(name.length());
        wire.write(name.getBytes(StandardCharsets.US_ASCII), 0, name.length());
      }
      call(socket, "setAlpnProtocols", wire.toByteArray());
    }
  }

  /** Returns the protocol that the handshake chose, or null if it chose none. */
  @NewerPlatform
  public @Nullable String selected(SSLSocket socket) {
    if (this == STANDARD) {
      String name = socket.getApplicationProtocol();
      return name == null || name.isEmpty() ? null : name;
    }
    return this == CONSCRYPT && call(socket, "getAlpnSelectedProtocol", null) instanceof byte[] name
        ? new String(name, StandardCharsets.US_ASCII)
        : null;
  }

  private boolean answers(SSLSocket socket) {
    try {
      selected(socket);
      return true;
    } catch (UnsupportedOperationException | NoSuchMethodError absent) {
      return false;
    }
  }

  private static @Nullable Object call(SSLSocket socket, String name, byte @Nullable [] argument) {
    try {
      Class<?> type = socket.getClass();
      Method method = argument == null ? type.getMethod(name) : type.getMethod(name, byte[].class);
      method.setAccessible(true);
      return argument == null ? method.invoke(socket) : method.invoke(socket, (Object) argument);
    } catch (ReflectiveOperationException e) {
      throw new UnsupportedOperationException(name + " on " + socket.getClass(), e);
    }
  }
}
