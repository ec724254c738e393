package dev.tern.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.bouncycastle.crypto.digests.MD5Digest;
import org.bouncycastle.util.encoders.Hex;
import org.jspecify.annotations.Nullable;

/**
 * An installed forward proxy on a loopback port. The HTTP proxies refuse every origin but {@code
 * localhost} and {@code 127.0.0.1}.
 */
public final class ProxyServer implements AutoCloseable {
  /** The credentials that a proxy demands. */
  public record Login(String user, String password) {}

  private final ServerProcess process;
  private final Proxy.Type type;

  private ProxyServer(Proxy.Type type, int portCount, ServerProcess.Setup setup) {
    this.process = ServerProcess.start(portCount, setup);
    this.type = type;
  }

  /** Starts tinyproxy, which allows only letters, digits and {@code -._} in a login. */
  public static ProxyServer tinyproxy(@Nullable Login login) {
    return new ProxyServer(
        Proxy.Type.HTTP, 1, (folder, ports) -> tinyproxyCommand(folder, ports.get(0), login));
  }

  /** Starts Squid, without a cache. It also takes clients over TLS, on {@link #tlsPort}. */
  public static ProxyServer squid(@Nullable Login login) {
    return new ProxyServer(
        Proxy.Type.HTTP, 2, (folder, ports) -> squidCommand(folder, ports, login));
  }

  /** Starts microsocks, a SOCKS5 proxy. */
  public static ProxyServer microsocks(@Nullable Login login) {
    return new ProxyServer(
        Proxy.Type.SOCKS, 1, (folder, ports) -> microsocksCommand(ports.get(0), login));
  }

  public int port() {
    return process.port(0);
  }

  /** Returns the port where Squid presents the shared root's leaf for localhost and 127.0.0.1. */
  public int tlsPort() {
    return process.port(1);
  }

  public Proxy proxy() {
    return new Proxy(type, new InetSocketAddress(Loopback.ADDRESS, port()));
  }

  /** Returns the proxy's log so far, which names the origins that it was asked for. */
  public String log() {
    return process.output() + process.read("logs/access.log");
  }

  @Override
  public void close() {
    process.close();
  }

  private static List<String> tinyproxyCommand(Path folder, int port, @Nullable Login login)
      throws IOException {
    String program = Prerequisites.program("tinyproxy").toString();
    Path origins = Files.writeString(folder.resolve("origins"), "^localhost$\n^127\\.0\\.0\\.1$\n");
    String configuration =
        """
        Listen 127.0.0.1
        Port %d
        Timeout 60
        LogLevel Connect
        Filter "%s"
        FilterDefaultDeny Yes
        %s
        """
            .formatted(
                port,
                origins,
                login == null ? "" : "BasicAuth " + login.user() + " " + login.password());
    Path file = Files.writeString(folder.resolve("tinyproxy.conf"), configuration);
    return List.of(program, "-d", "-c", file.toString());
  }

  private static List<String> squidCommand(Path folder, List<Integer> ports, @Nullable Login login)
      throws IOException {
    String program = Prerequisites.program("squid").toString();
    // Squid refuses to stay root, so the user that it becomes needs somewhere to write.
    Path logs = Files.createDirectory(folder.resolve("logs"));
    Files.setPosixFilePermissions(logs, PosixFilePermissions.fromString("rwxrwxrwx"));
    // Squid's GnuTLS refuses the JDK's EC keys.
    Identity identity =
        TestCertificates.named("localhost")
            .hosts("localhost", "127.0.0.1")
            .rsa()
            .signedBy(TestCertificates.authority())
            .build();
    String configuration =
        """
        http_port 127.0.0.1:%d
        https_port 127.0.0.1:%d tls-cert=%s tls-key=%s
        hosts_file %s
        access_log stdio:%s buffer-size=0KB
        cache_log /dev/null
        pid_filename none
        visible_hostname squid.test
        udp_incoming_address 127.0.0.1
        pinger_enable off
        netdb_filename none
        cache deny all
        cache_mem 0
        max_filedescriptors 1024
        shutdown_lifetime 0 seconds
        acl loopback dstdomain -n localhost 127.0.0.1
        http_access deny !loopback
        %s
        """
            .formatted(
                ports.get(0),
                ports.get(1),
                identity.writeChain(folder.resolve("chain.pem")),
                identity.writeKey(folder.resolve("key.pem")),
                Files.writeString(folder.resolve("hosts"), "127.0.0.1 localhost\n"),
                logs.resolve("access.log"),
                login == null ? "http_access allow all" : squidLogin(folder, login));
    Path file = Files.writeString(folder.resolve("squid.conf"), configuration);
    // The service name keeps the shared memory of two Squids apart.
    return List.of(program, "-N", "-d1", "-n", "tern" + ports.get(0), "-f", file.toString());
  }

  private static String squidLogin(Path folder, Login login) throws IOException {
    Path checker = Path.of("/usr/lib/squid/basic_ncsa_auth");
    if (!Files.isExecutable(checker)) {
      throw Prerequisites.missing("Squid's " + checker.getFileName());
    }
    byte[] password = login.password().getBytes(UTF_8);
    MD5Digest md5 = new MD5Digest();
    byte[] hash = new byte[md5.getDigestSize()];
    md5.update(password, 0, password.length);
    md5.doFinal(hash, 0);
    String entry = login.user() + ":" + Hex.toHexString(hash) + "\n";
    return """
    auth_param basic program %s %s
    auth_param basic children 1
    auth_param basic realm squid
    acl known proxy_auth REQUIRED
    http_access allow known
    """
        .formatted(checker, Files.writeString(folder.resolve("passwords"), entry));
  }

  private static List<String> microsocksCommand(int port, @Nullable Login login) {
    String program = Prerequisites.program("microsocks").toString();
    List<String> command = new ArrayList<>(List.of(program, "-i", "127.0.0.1", "-p", "" + port));
    if (login != null) {
      command.addAll(List.of("-u", login.user(), "-P", login.password()));
    }
    return command;
  }
}
