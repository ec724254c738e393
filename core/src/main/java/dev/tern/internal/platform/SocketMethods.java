package dev.tern.internal.platform;

import java.lang.reflect.Method;
import javax.net.ssl.SSLSocket;
import org.jspecify.annotations.Nullable;

/** Reaches the methods that a provider's socket has beyond {@link SSLSocket}'s. */
final class SocketMethods {
  /** Android 10's public way in. It also forbids reflection on the sockets that this covers. */
  private static final @Nullable Class<?> ANDROID_SOCKETS = findAndroidSockets();

  private SocketMethods() {}

  private static @Nullable Class<?> findAndroidSockets() {
    try {
      return Platform.IS_ANDROID ? Class.forName("android.net.ssl.SSLSockets") : null;
    } catch (ClassNotFoundException beforeAndroid10) {
      return null;
    }
  }

  /** Whether {@code socket} is the system's own, on Android 10 or later. */
  static boolean isRestricted(SSLSocket socket) {
    return ANDROID_SOCKETS != null
        && Boolean.TRUE.equals(
            call(null, find(ANDROID_SOCKETS, "isSupportedSocket", SSLSocket.class), socket));
  }

  /** Conscrypt leaves session tickets (RFC 5077) off, and few servers resume TLS 1.2 without. */
  static void useSessionTickets(SSLSocket socket) {
    String name = "setUseSessionTickets";
    if (ANDROID_SOCKETS != null && isRestricted(socket)) {
      call(null, find(ANDROID_SOCKETS, name, SSLSocket.class, boolean.class), socket, true);
    } else {
      call(socket, find(socket.getClass(), name, boolean.class), true);
    }
  }

  static @Nullable Method find(Class<?> type, String name, Class<?>... parameters) {
    try {
      return type.getMethod(name, parameters);
    } catch (NoSuchMethodException absent) {
      return null;
    }
  }

  /** Returns null if there is no {@code method}. */
  static @Nullable Object call(
      @Nullable SSLSocket socket, @Nullable Method method, Object... arguments) {
    if (method == null) {
      return null;
    }
    try {
      method.setAccessible(true); // Conscrypt declares them in classes that are not public.
      return method.invoke(socket, arguments);
    } catch (ReflectiveOperationException e) {
      throw new UnsupportedOperationException("Cannot call " + method, e);
    }
  }
}
