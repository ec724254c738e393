package dev.tern.libraries;

import static dev.tern.libraries.ClassPaths.join;
import static dev.tern.libraries.ClassPaths.tern;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import dev.tern.testing.TestCertificates;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Published libraries that call into {@code okhttp3.internal}, unmodified, on Tern. */
class InsidersTest {
  @TempDir Path folder;

  private static List<String> run(String... arguments) throws Exception {
    return ClassPaths.run(join(tern(), ClassPaths.withoutKotlin()), "InsidersApp", arguments);
  }

  private static ScriptedServer serverFor(String... hosts) {
    return ScriptedServer.tls(TestCertificates.leaf(hosts).sslContext());
  }

  private String authority() throws Exception {
    String pem = TestCertificates.authority().chainPem();
    return Files.writeString(folder.resolve("ca.pem"), pem).toString();
  }

  @Test
  void kubernetesChecksTheServersNameOrTheOneThatItIsGiven() throws Exception {
    try (ScriptedServer server = serverFor("localhost", "kubernetes.test")) {
      server.onRequest(
          request ->
              Reply.ok("{\"items\":[{\"metadata\":{\"name\":\"web-1\"}}]}")
                  .header("Content-Type", "application/json"));

      assertThat(run("kubernetes", "https://localhost:" + server.port(), authority()))
          .containsExactly("web-1", "web-1", "SSLPeerUnverifiedException");
      assertThat(server.requests()).hasSize(2);
    }
  }

  @Test
  void trinoChecksTheServersName() throws Exception {
    try (ScriptedServer server = serverFor("localhost")) {
      server.onRequest(request -> Reply.ok("rows"));

      assertThat(run("trino", "https://localhost:" + server.port(), authority()))
          .containsExactly("200 rows", "SSLPeerUnverifiedException");
    }
  }

  @Test
  void okHttpDigestLogsAWrongPasswordAndGivesUp() throws Exception {
    try (ScriptedServer server = new ScriptedServer()) {
      server.onRequest(
          request ->
              Reply.status(401)
                  .header("WWW-Authenticate", "Digest realm=\"r\", nonce=\"n\", qop=\"auth\"")
                  .body("no"));

      assertThat(run("digest", server.url("/")))
          .anyMatch(line -> line.contains("Previous digest authentication with same nonce failed"))
          .endsWith("401 no");
      assertThat(server.requests()).hasSize(2);
    }
  }

  @Test
  void influxDbRetiresOldConnections() throws Exception {
    try (ScriptedServer server = new ScriptedServer()) {
      server.onRequest(request -> Reply.ok("pong"));

      assertThat(run("influxdb", server.url("/")))
          .containsExactly("200 pong", "200 pong", "pooled: 0");
      assertThat(server.connectionCount()).isEqualTo(2);
    }
  }

  @Test
  void dockerSendsInputToAnAttachedContainer() throws Exception {
    try (ScriptedServer server = new ScriptedServer()) {
      server.onConnection(
          peer -> {
            peer.readRequest().write("HTTP/1.1 200 OK\r\n\r\ntyped ");
            peer.write(peer.input().readNBytes(2)).close();
          });

      String host = server.url("/").replace("http:", "tcp:");
      assertThat(ClassPaths.run(join(tern(), ClassPaths.withKotlin()), "DockerApp", host))
          .containsExactly("typed ls");
    }
  }

  @Test
  void okHttpCoroutinesAnswersCancelsAndClosesWhatNobodyWants() throws Exception {
    try (Site site = new Site()) {
      assertThat(ClassPaths.run(join(tern(), ClassPaths.withKotlin()), "CoroutinesApp", site.url()))
          .containsExactly("GET", "canceled: true", "closed");
      assertThat(site.agents).singleElement().asString().startsWith("tern/");
    }
  }
}
