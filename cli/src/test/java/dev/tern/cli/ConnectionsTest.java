package dev.tern.cli;

import static dev.tern.cli.Outcome.tern;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.cli.Outcome.Program;
import dev.tern.testing.ClosedPort;
import dev.tern.testing.Identity;
import dev.tern.testing.Nginx;
import dev.tern.testing.ProxyServer;
import dev.tern.testing.TestCertificates;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Protocols, TLS and proxies, against nginx. curl must pass the same tests. */
class ConnectionsTest {
  private static final ProxyServer.Login LOGIN = new ProxyServer.Login("user", "se-cret");

  @TempDir static Path folder;
  private static Nginx nginx;
  private static String authority;

  @BeforeAll
  static void start() throws IOException {
    authority = TestCertificates.authority().writeChain(folder.resolve("ca.pem")).toString();
    nginx =
        Nginx.start(
            """
            listen unix:%s;
            ssl_client_certificate ca.pem;
            ssl_verify_client optional;
            location / { return 200 $server_protocol; }
            location /reset { return 444; }
            location /client { return 200 $ssl_client_verify; }
            location /address { return 200 $server_addr; }
            """
                .formatted(folder.resolve("socket")));
  }

  @AfterAll
  static void stop() {
    if (nginx != null) {
      nginx.close();
    }
  }

  @ParameterizedTest
  @EnumSource
  void protocols(Program program) {
    program.run(nginx.url("/")).printed("HTTP/1.1");
    program.run("--cacert", authority, nginx.tlsUrl("/")).printed("HTTP/2.0");
    program.run("--cacert", authority, "--http1.1", nginx.tlsUrl("/")).printed("HTTP/1.1");
    program.run("--http2-prior-knowledge", nginx.h2cUrl("/")).printed("HTTP/2.0");
    program.run("--http2-prior-knowledge", "-k", nginx.tlsUrl("/")).printed("HTTP/2.0");
    assertThat(program.run("-ik", nginx.tlsUrl("/")).out())
        .startsWith("HTTP/2 200 \r\nserver: nginx");
  }

  @Test
  void aResetStream() {
    tern("-k", nginx.tlsUrl("/reset")).failed(92, "reset");
  }

  @ParameterizedTest
  @EnumSource
  void trust(Program program) throws IOException {
    Path other = TestCertificates.named("other").build().writeChain(folder.resolve("other.pem"));

    program.run(nginx.tlsUrl("/")).exitedWith(60);
    program.run("--cacert", other.toString(), nginx.tlsUrl("/")).exitedWith(60);
    program.run("-k", nginx.tlsUrl("/")).printed("HTTP/2.0");
    program.run("-k", nginx.url("/").replace("http:", "https:")).exitedWith(35);
  }

  @Test
  void aRefusedCertificateGetsItsReason() {
    tern(nginx.tlsUrl("/")).failed(60, "unknown issuer");
    try (Nginx other = Nginx.builder().identity(TestCertificates.leaf("other.test")).start()) {
      tern("--cacert", authority, other.tlsUrl("/")).failed(60, "Wrong host");
      assertThat(tern("-v", "--cacert", authority, other.tlsUrl("/")).err()).contains("other.test");
      tern("-k", other.tlsUrl("/")).exitedWith(0);
    }
  }

  @ParameterizedTest
  @EnumSource
  void clientCertificates(Program program) throws IOException {
    Identity client = TestCertificates.leaf("client.test");
    String chain = client.writeChain(folder.resolve("client.pem")).toString();
    String key = client.writeKey(folder.resolve("client.key")).toString();
    Path both = Files.writeString(folder.resolve("both.pem"), client.keyPem() + client.chainPem());
    Path wrongKey = TestCertificates.leaf("else.test").writeKey(folder.resolve("else.key"));
    String url = nginx.tlsUrl("/client");

    program.run("-k", url).printed("NONE");
    program.run("--cacert", authority, "--cert", chain, "--key", key, url).printed("SUCCESS");
    program.run("-k", "-E", both.toString(), url).printed("SUCCESS");
    program.run("-k", "--cert", chain, "--key", wrongKey.toString(), url).exitedWith(58);
  }

  @ParameterizedTest
  @EnumSource
  void pins(Program program) {
    String right = TestCertificates.localhost().pin().replaceFirst("/", "//");
    String issuers = TestCertificates.authority().pin().replaceFirst("/", "//");
    String url = nginx.tlsUrl("/");

    program.run("--cacert", authority, "--pinnedpubkey", right, url).printed("HTTP/2.0");
    program.run("-k", "--pinnedpubkey", issuers + ";" + right, url).printed("HTTP/2.0");
    program.run("--cacert", authority, "--pinnedpubkey", issuers, url).exitedWith(90);
    program.run("-k", "--pinnedpubkey", issuers, url).exitedWith(90);
  }

  @ParameterizedTest
  @EnumSource
  void unixSockets(Program program) {
    String socket = folder.resolve("socket").toString();

    program.run("--unix-socket", socket, nginx.url("/address")).printed("unix:" + socket);
    program.run("--unix-socket", socket + "-absent", nginx.url("/")).exitedWith(7);
  }

  @Test
  void httpProxies() {
    try (ProxyServer proxy = ProxyServer.tinyproxy(LOGIN)) {
      String address = "127.0.0.1:" + proxy.port();
      for (Program program : Program.values()) {
        program.run("-x", "user:se%2Dcret@" + address, nginx.url("/")).printed("HTTP/1.1");
        program.run("-kx", "http://user:se-cret@" + address, nginx.tlsUrl("/")).printed("HTTP/2.0");
        program.run("-fx", address, nginx.url("/")).exitedWith(22);
        program.run("-kx", address, nginx.tlsUrl("/")).exitedWith(56);
      }
    }
  }

  @Test
  void aProxyOverTls() {
    try (ProxyServer squid = ProxyServer.squid(LOGIN)) {
      String proxy = "https://user:se-cret@127.0.0.1:" + squid.tlsPort();

      tern("--cacert", authority, "-x", proxy, nginx.tlsUrl("/")).printed("HTTP/2.0");
      tern("-x", proxy, nginx.url("/")).failed(60, "unknown issuer");
    }
  }

  @Test
  void socksProxies() {
    try (ProxyServer proxy = ProxyServer.microsocks(LOGIN)) {
      String address = "@127.0.0.1:" + proxy.port();
      for (Program program : Program.values()) {
        program.run("-x", "socks5://user:se-cret" + address, nginx.url("/")).printed("HTTP/1.1");
        program
            .run("-kx", "socks5h://user:se-cret" + address, nginx.tlsUrl("/"))
            .printed("HTTP/2.0");
        program.run("-x", "socks5://user:wrong" + address, nginx.url("/")).exitedWith(97);
      }
    }
  }

  /** The proxy is dead, so 7 means that it was chosen, and that it was not bypassed. */
  @ParameterizedTest
  @EnumSource
  void proxyVariables(Program program) throws IOException {
    try (ClosedPort closed = new ClosedPort()) {
      String dead = "http://127.0.0.1:" + closed.port();
      String plain = nginx.url("/");
      String secure = nginx.tlsUrl("/");

      program.run(Map.of("http_proxy", dead), "", plain).exitedWith(7);
      program.run(Map.of("http_proxy", dead), "", "-k", secure).exitedWith(0);
      program.run(Map.of("HTTPS_PROXY", dead), "", "-k", secure).exitedWith(7);
      program.run(Map.of("all_proxy", dead), "", plain).exitedWith(7);
      program.run(Map.of("http_proxy", dead), "", "-x", "", plain).exitedWith(0);
      program.run(Map.of("http_proxy", dead, "no_proxy", "127.0.0.1"), "", plain).exitedWith(0);
      program.run(Map.of("no_proxy", "*"), "", "-x", dead, plain).exitedWith(0);
    }
  }
}
