package dev.tern.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.UnknownHostException;

/** Addresses and ports that never leave this machine. */
public final class Loopback {
  /** 127.0.0.1. */
  public static final InetAddress ADDRESS = address(1);

  private Loopback() {}

  /** Returns 127.0.0.{@code last}. */
  public static InetAddress address(int last) {
    try {
      return InetAddress.getByAddress(new byte[] {127, 0, 0, (byte) last});
    } catch (UnknownHostException e) {
      throw new AssertionError(e);
    }
  }

  /** Returns a port that was free a moment ago, for a program that cannot pick its own. */
  public static int freePort() {
    try (ServerSocket socket = new ServerSocket(0, 1, ADDRESS)) {
      return socket.getLocalPort();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
