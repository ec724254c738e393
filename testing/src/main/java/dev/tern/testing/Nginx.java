package dev.tern.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * The installed nginx, serving one site on three loopback ports: cleartext HTTP/1.1, TLS (HTTP/2 or
 * HTTP/1.1, by ALPN) and HTTP/2 with prior knowledge. By default the site is the files that {@link
 * #put} writes.
 */
public final class Nginx implements AutoCloseable {
  private final ServerProcess process;

  private Nginx(ServerProcess process) {
    this.process = process;
  }

  /** Starts nginx with directives for its {@code server} block, such as locations. */
  public static Nginx start(String serverDirectives) {
    return builder().server(serverDirectives).start();
  }

  public static Builder builder() {
    return new Builder();
  }

  public int port() {
    return process.port(0);
  }

  public int tlsPort() {
    return process.port(1);
  }

  public int h2cPort() {
    return process.port(2);
  }

  /** Returns the cleartext HTTP/1.1 URL of {@code path}. */
  public String url(String path) {
    return "http://127.0.0.1:" + port() + path;
  }

  public String tlsUrl(String path) {
    return "https://127.0.0.1:" + tlsPort() + path;
  }

  /** Returns the URL of {@code path} for HTTP/2 with prior knowledge. */
  public String h2cUrl(String path) {
    return "http://127.0.0.1:" + h2cPort() + path;
  }

  /** Returns the folder that the site serves. */
  public Path root() {
    return process.folder().resolve("site");
  }

  /** Serves {@code content} at {@code /name}. */
  public Nginx put(String name, byte[] content) throws IOException {
    Path file = root().resolve(name);
    Files.createDirectories(file.getParent());
    Files.write(file, content);
    return this;
  }

  /** Returns the lines that the directive {@code access_log access.log;} has written so far. */
  public List<String> accessLog() {
    return process.read("access.log").lines().toList();
  }

  public String errorLog() {
    return process.output();
  }

  @Override
  public void close() {
    process.close();
  }

  /** The configuration. Relative paths in directives lie in the server's temporary folder. */
  public static final class Builder {
    private final StringBuilder http = new StringBuilder();
    private final StringBuilder server = new StringBuilder();
    private Identity identity = TestCertificates.localhost();
    private int workers = 1;

    private Builder() {}

    /** Adds directives to the {@code http} block, such as {@code limit_req_zone}. */
    public Builder http(String directives) {
      http.append(directives).append('\n');
      return this;
    }

    /**
     * Adds directives to the {@code server} block. The file {@code ca.pem} holds the shared root,
     * for {@code ssl_client_certificate}.
     */
    public Builder server(String directives) {
      server.append(directives).append('\n');
      return this;
    }

    /** Sets what the TLS port presents. The default is {@link TestCertificates#localhost()}. */
    public Builder identity(Identity identity) {
      this.identity = identity;
      return this;
    }

    public Builder workers(int workers) {
      this.workers = workers;
      return this;
    }

    public Nginx start() {
      return new Nginx(ServerProcess.start(3, this::command));
    }

    private List<String> command(Path folder, List<Integer> ports) throws IOException {
      String program = Prerequisites.program("nginx").toString();
      Files.createDirectory(folder.resolve("site"));
      identity.writeChain(folder.resolve("chain.pem"));
      identity.writeKey(folder.resolve("key.pem"));
      TestCertificates.authority().writeChain(folder.resolve("ca.pem"));
      // Root's workers would otherwise run as nobody, who cannot write to the site.
      String user = "root".equals(System.getProperty("user.name")) ? "user root;" : "";
      String configuration =
          """
          %s
          daemon off;
          pid nginx.pid;
          error_log stderr warn;
          worker_processes %d;
          events { worker_connections 4096; }
          http {
            access_log off;
            client_body_temp_path body;
            proxy_temp_path proxy;
            fastcgi_temp_path fastcgi;
            scgi_temp_path scgi;
            uwsgi_temp_path uwsgi;
            root site;
            ssl_protocols TLSv1.2 TLSv1.3;
            ssl_certificate chain.pem;
            ssl_certificate_key key.pem;
            %s
            server {
              listen 127.0.0.1:%d backlog=4096;
              listen 127.0.0.1:%d backlog=4096 ssl http2;
              listen 127.0.0.1:%d backlog=4096 http2;
              %s
            }
          }
          """
              .formatted(user, workers, http, ports.get(0), ports.get(1), ports.get(2), server);
      Path file = Files.writeString(folder.resolve("nginx.conf"), configuration);
      return List.of(program, "-p", folder + "/", "-c", file.toString(), "-e", "stderr");
    }
  }
}
