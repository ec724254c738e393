package dev.tern.internal.route;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tern.internal.io.Link;
import dev.tern.internal.io.LinkOutput;
import dev.tern.internal.url.IpLiterals;
import java.io.IOException;
import java.net.Authenticator;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.SocketException;

/** Asks a SOCKS5 proxy for a connection (RFC 1928), with a password if it wants one (RFC 1929). */
final class Socks5 {
  private static final int VERSION = 5;
  private static final int NO_AUTHENTICATION = 0;
  private static final int PASSWORD = 2;
  private static final int CONNECT = 1;
  private static final int IPV4 = 1;
  private static final int NAME = 3;
  private static final int IPV6 = 4;

  private final Link link;
  private final LinkOutput output;
  private final Proxy proxy;

  Socks5(Link link, Proxy proxy) {
    this.link = link;
    this.output = link.output();
    this.proxy = proxy;
  }

  void connect(String host, int port) throws IOException {
    output.write(new byte[] {VERSION, 2, NO_AUTHENTICATION, PASSWORD});
    output.flush();
    readVersion();
    int method = readByte();
    if (method == PASSWORD) {
      logIn();
    } else if (method != NO_AUTHENTICATION) {
      throw failure("accepts none of our ways to authenticate");
    }

    byte[] ip = IpLiterals.parse(host);
    output.write(new byte[] {VERSION, CONNECT, 0});
    if (ip == null) {
      output.write(NAME);
      writeCounted(host, "host name");
    } else {
      output.write(ip.length == 4 ? IPV4 : IPV6);
      output.write(ip);
    }
    output.write(port >> 8);
    output.write(port);
    output.flush();
    readReply(host + ":" + port);
  }

  private void logIn() throws IOException {
    PasswordAuthentication login;
    if (proxy instanceof ProxyDetails details && details.username != null) {
      login = new PasswordAuthentication(details.username, details.password.toCharArray());
    } else {
      InetSocketAddress server = (InetSocketAddress) proxy.address();
      login =
          Authenticator.requestPasswordAuthentication(
              server.getHostString(),
              server.getAddress(),
              server.getPort(),
              "SOCKS5",
              "SOCKS authentication",
              null);
    }
    boolean anonymous = login == null;
    if (login == null) {
      // Tor picks this method whenever it is offered, and takes any name. This is the JDK's choice.
      login = new PasswordAuthentication(System.getProperty("user.name", ""), new char[0]);
    }
    output.write(1);
    writeCounted(login.getUserName(), "user name");
    writeCounted(new String(login.getPassword()), "password");
    output.flush();
    readByte(); // Servers disagree about this version.
    if (readByte() != 0) {
      throw failure(
          anonymous
              ? "wants a user name and password, and none is set"
              : "refused the user name and password");
    }
  }

  private void readReply(String target) throws IOException {
    readByte(); // Servers disagree about this version too.
    int reply = readByte();
    if (reply != 0) {
      throw failure("could not connect to " + target + ": " + describe(reply));
    }
    readByte();
    int addressBytes =
        switch (readByte()) {
          case IPV4 -> 4;
          case IPV6 -> 16;
          case NAME -> readByte();
          default -> throw failure("replied with an unknown kind of address");
        };
    for (int i = 0; i < addressBytes + 2; i++) {
      readByte();
    }
  }

  private static String describe(int reply) {
    return switch (reply) {
      case 1 -> "general failure";
      case 2 -> "not allowed by its rules";
      case 3 -> "network unreachable";
      case 4 -> "host unreachable";
      case 5 -> "connection refused";
      case 6 -> "timed out";
      case 7 -> "command not supported";
      case 8 -> "address type not supported";
      default -> "error " + reply;
    };
  }

  private void writeCounted(String text, String what) throws IOException {
    // The JDK sends Latin-1, so that is what a proxy that works with OkHttp expects.
    boolean latin1 = !(proxy instanceof ProxyDetails) && ISO_8859_1.newEncoder().canEncode(text);
    byte[] bytes = text.getBytes(latin1 ? ISO_8859_1 : UTF_8);
    if (bytes.length > 255) {
      throw failure("cannot take a " + what + " of more than 255 bytes");
    }
    output.write(bytes.length);
    output.write(bytes);
  }

  private void readVersion() throws IOException {
    if (readByte() != VERSION) {
      throw failure("does not speak SOCKS5");
    }
  }

  private int readByte() throws IOException {
    int b = link.input().read();
    if (b < 0) {
      throw failure("closed the connection during its handshake");
    }
    return b;
  }

  private SocketException failure(String what) {
    return new SocketException("The SOCKS proxy " + proxy.address() + " " + what);
  }
}
