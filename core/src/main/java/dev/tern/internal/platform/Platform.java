package dev.tern.internal.platform;

import java.io.File;
import java.io.IOException;
import java.net.SocketAddress;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.net.UnknownServiceException;
import java.nio.channels.SocketChannel;
import javax.net.ssl.SSLSocket;

/** What the engine does differently on Android and on the JVM. */
public final class Platform {
  public static final boolean IS_ANDROID = "Dalvik".equals(System.getProperty("java.vm.name"));

  public static final boolean IS_WINDOWS = File.separatorChar == '\\';

  private Platform() {}

  /** Returns {@code usual}, or the heap's greatest size over {@code divisor} if that is less. */
  public static long withinHeap(long usual, int divisor) {
    return Math.min(usual, Runtime.getRuntime().maxMemory() / divisor);
  }

  /** Returns a thread that inherits no thread-local values, where the platform allows that. */
  @NewerPlatform
  public static Thread detachedThread(String name, Runnable task) {
    return IS_ANDROID ? new Thread(task, name) : new Thread(null, task, name, 0, false);
  }

  /** Whether the app's network security configuration allows cleartext to {@code host}. */
  public static boolean permitsCleartext(String host) throws IOException {
    if (!IS_ANDROID) {
      return true;
    }
    try {
      Class<?> type = Class.forName("android.security.NetworkSecurityPolicy");
      Object policy = type.getMethod("getInstance").invoke(null);
      return Boolean.TRUE.equals(
          type.getMethod("isCleartextTrafficPermitted", String.class).invoke(policy, host));
    } catch (ClassNotFoundException noFramework) {
      return true;
    } catch (ReflectiveOperationException e) {
      throw new IOException("Cannot read the network security policy", e);
    }
  }

  /** Lets the coming handshake use session tickets, where its provider must be asked to. */
  public static void useSessionTickets(SSLSocket socket) {
    SocketMethods.useSessionTickets(socket);
  }

  /** Opens an unconnected Unix domain channel. */
  @NewerPlatform
  public static SocketChannel openUnixChannel() throws IOException {
    if (IS_ANDROID) {
      throw new UnknownServiceException("Unix domain sockets need the JVM");
    }
    try {
      return SocketChannel.open(StandardProtocolFamily.UNIX);
    } catch (UnsupportedOperationException e) {
      throw new UnknownServiceException("This system has no Unix domain sockets");
    }
  }

  @NewerPlatform
  public static SocketAddress unixAddress(String path) {
    return UnixDomainSocketAddress.of(path);
  }
}
