package dev.tern.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Checks the launchers with curl, so that a fault in them is not mistaken for one in Tern. */
class InstalledServersTest {
  private static final ProxyServer.Login LOGIN = new ProxyServer.Login("ada", "secret");

  @TempDir Path folder;

  @Test
  void nginxServesEachProtocolAndLeavesNothingBehind() throws Exception {
    Path root;
    List<ProcessHandle> processes;
    try (Nginx nginx = Nginx.start("location /p { return 200 $server_protocol; }")) {
      nginx.put("a/b.txt", "file".getBytes(UTF_8));
      root = nginx.root();
      assertThat(curl(nginx.url("/a/b.txt"))).isEqualTo("file");
      assertThat(curl("--http1.1", nginx.tlsUrl("/p"))).isEqualTo("HTTP/1.1");
      assertThat(curl(nginx.tlsUrl("/p"))).isEqualTo("HTTP/2.0");
      assertThat(curl("--http2-prior-knowledge", nginx.h2cUrl("/p"))).isEqualTo("HTTP/2.0");
      processes = ProcessHandle.current().descendants().toList();
    }
    assertThat(root).doesNotExist();
    assertThat(processes).isNotEmpty().noneMatch(ProcessHandle::isAlive);
  }

  @Test
  void aBadConfigurationFailsWithTheServersOwnWords() {
    Prerequisites.program("nginx");
    assertThatIllegalStateException()
        .isThrownBy(() -> Nginx.start("nonsense on;"))
        .withMessageContaining("unknown directive \"nonsense\"");
  }

  @ParameterizedTest
  @CsvSource({"tinyproxy,http", "squid,https", "microsocks,socks5h"})
  void proxyRelaysOnlyWithItsLogin(String program, String scheme) throws Exception {
    try (ScriptedServer origin = new ScriptedServer().enqueue(Reply.ok("relayed"));
        ProxyServer proxy =
            switch (program) {
              case "tinyproxy" -> ProxyServer.tinyproxy(LOGIN);
              case "squid" -> ProxyServer.squid(LOGIN);
              default -> ProxyServer.microsocks(LOGIN);
            }) {
      String via =
          scheme + "://127.0.0.1:" + (scheme.equals("https") ? proxy.tlsPort() : proxy.port());
      curl("-x", via, "-U", "ada:wrong", origin.url("/"));
      assertThat(origin.requests()).isEmpty();
      assertThat(curl("-x", via, "-U", "ada:secret", origin.url("/"))).isEqualTo("relayed");
      await().untilAsserted(() -> assertThat(proxy.log()).contains("127.0.0.1:" + origin.port()));
    }
  }

  private String curl(String... arguments) throws Exception {
    String ca = TestCertificates.authority().writeChain(folder.resolve("ca.pem")).toString();
    List<String> command = new ArrayList<>(List.of(Prerequisites.program("curl").toString(), "-q"));
    command.addAll(List.of("-sS", "--cacert", ca, "--proxy-cacert", ca));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().clear();
    Process curl = builder.start();
    String output = new String(curl.getInputStream().readAllBytes(), UTF_8);
    curl.waitFor();
    return output;
  }
}
