package dev.tern.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * The installed Caddy, serving one site over TLS. All that would reach past its one loopback port
 * is off: the admin endpoint, automatic certificates, OCSP and HTTP/3.
 */
public final class Caddy implements AutoCloseable {
  private final ServerProcess process;

  /** Starts Caddy with directives for its site, besides serving what {@link #put} writes. */
  public Caddy(String directives) {
    process = ServerProcess.start(1, (folder, ports) -> command(folder, ports.get(0), directives));
  }

  public String tlsUrl(String path) {
    return "https://127.0.0.1:" + process.port(0) + path;
  }

  /** Serves {@code content} at {@code /name}. */
  public Caddy put(String name, byte[] content) throws IOException {
    Files.write(process.folder().resolve("site").resolve(name), content);
    return this;
  }

  @Override
  public void close() {
    process.close();
  }

  private static List<String> command(Path folder, int port, String directives) throws IOException {
    String program = Prerequisites.program("caddy").toString();
    Files.createDirectory(folder.resolve("site"));
    TestCertificates.localhost().writeChain(folder.resolve("chain.pem"));
    TestCertificates.localhost().writeKey(folder.resolve("key.pem"));
    Files.writeString(
        folder.resolve("Caddyfile"),
        """
        {
          admin off
          auto_https off
          ocsp_stapling off
          servers {
            protocols h1 h2
          }
        }
        https://:%d {
          bind 127.0.0.1
          tls chain.pem key.pem
          root * site
          file_server
          %s
        }
        """
            .formatted(port, directives));
    // Caddy saves its state under these folders, which are otherwise the user's.
    return List.of("env", "XDG_CONFIG_HOME=" + folder, "XDG_DATA_HOME=" + folder, program, "run");
  }
}
