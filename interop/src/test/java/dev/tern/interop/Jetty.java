package dev.tern.interop;

import dev.tern.testing.TestCertificates;
import java.io.InputStream;
import java.io.OutputStream;
import org.eclipse.jetty.alpn.server.ALPNServerConnectionFactory;
import org.eclipse.jetty.http2.server.HTTP2CServerConnectionFactory;
import org.eclipse.jetty.http2.server.HTTP2ServerConnectionFactory;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.ConnectionFactory;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.SslConnectionFactory;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.ssl.SslContextFactory;

/**
 * An embedded Jetty on two loopback ports. The cleartext one speaks HTTP/1.1 and HTTP/2 with prior
 * knowledge. The TLS one presents {@link TestCertificates#localhost()} and offers both by ALPN.
 */
public final class Jetty implements AutoCloseable {
  /** Answers a request with blocking streams. The response ends when this returns. */
  public interface Site {
    void serve(Request request, InputStream in, Response response, OutputStream out)
        throws Exception;
  }

  private final Server server = new Server();
  private final ServerConnector cleartext;
  private final ServerConnector secure;

  /** Starts a server that answers with {@code site}. */
  public Jetty(Site site) throws Exception {
    this(
        new Handler.Abstract() {
          @Override
          public boolean handle(Request request, Response response, Callback callback)
              throws Exception {
            OutputStream out = Content.Sink.asOutputStream(response);
            site.serve(request, Content.Source.asInputStream(request), response, out);
            out.close();
            callback.succeeded();
            return true;
          }
        });
  }

  /** Starts a server that answers with one of Jetty's own handlers. */
  public Jetty(Handler handler) throws Exception {
    HttpConfiguration http = new HttpConfiguration();
    // Otherwise Jetty changes the case of header values that it knows.
    http.setHeaderCacheCaseSensitive(true);
    http.addCustomizer(new SecureRequestCustomizer(false));
    SslContextFactory.Server tls = new SslContextFactory.Server();
    tls.setSslContext(TestCertificates.localhost().sslContext());
    ALPNServerConnectionFactory alpn = new ALPNServerConnectionFactory("h2", "http/1.1");
    alpn.setDefaultProtocol("http/1.1");
    cleartext = listen(new HttpConnectionFactory(http), new HTTP2CServerConnectionFactory(http));
    secure =
        listen(
            new SslConnectionFactory(tls, alpn.getProtocol()),
            alpn,
            new HTTP2ServerConnectionFactory(http),
            new HttpConnectionFactory(http));
    server.setHandler(handler);
    server.start();
  }

  public int port() {
    return cleartext.getLocalPort();
  }

  public int tlsPort() {
    return secure.getLocalPort();
  }

  public String url(String path) {
    return "http://127.0.0.1:" + port() + path;
  }

  public String tlsUrl(String path) {
    return "https://127.0.0.1:" + tlsPort() + path;
  }

  @Override
  public void close() throws Exception {
    server.stop();
  }

  private ServerConnector listen(ConnectionFactory... protocols) {
    ServerConnector connector = new ServerConnector(server, 1, 1, protocols);
    connector.setHost("127.0.0.1");
    connector.setAcceptQueueSize(1024);
    server.addConnector(connector);
    return connector;
  }
}
