package dev.tern.swap.checks;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http2.server.HTTP2CServerConnectionFactory;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.Callback;

/** Jetty on loopback, with HTTP/1.1 and HTTP/2, playing each service that the projects call. */
final class Site implements AutoCloseable {
  private static final String PODS =
      """
      {"kind": "PodList", "apiVersion": "v1", "items": [{"metadata": {"name": "till"}}]}
      """;
  private static final String IDENTITY =
      """
      <GetCallerIdentityResponse><GetCallerIdentityResult>
        <Account>123456789012</Account>
      </GetCallerIdentityResult></GetCallerIdentityResponse>
      """;

  final List<String> authorizations = new CopyOnWriteArrayList<>();

  private final Server server = new Server();
  private final ServerConnector connector;

  Site() throws Exception {
    HttpConfiguration http = new HttpConfiguration();
    connector =
        new ServerConnector(
            server, new HttpConnectionFactory(http), new HTTP2CServerConnectionFactory(http));
    connector.setHost("127.0.0.1");
    server.addConnector(connector);
    server.setHandler(
        new Handler.Abstract() {
          @Override
          public boolean handle(Request request, Response response, Callback done)
              throws Exception {
            return answer(request, response, done);
          }
        });
    server.start();
  }

  String url() {
    return "http://127.0.0.1:" + connector.getLocalPort() + "/";
  }

  private boolean answer(Request request, Response response, Callback done) throws Exception {
    authorizations.addAll(request.getHeaders().getValuesList("Authorization"));
    response.getHeaders().put("X-Method", request.getMethod());
    switch (request.getHttpURI().getPath()) {
      case "/hello" -> send(response, "text/plain", "hello", done);
      case "/api/v1/namespaces/shop/pods" -> send(response, "application/json", PODS, done);
      case "/sts", "/sts/" -> send(response, "text/xml", IDENTITY, done);
      case "/echo" -> echo(request, response, done);
      case "/example.Echo/Say" -> {
        response.setTrailersSupplier(() -> HttpFields.build().put("grpc-status", "0"));
        echo(request, response, done);
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  private static void send(Response response, String type, String body, Callback done) {
    response.getHeaders().put("Content-Type", type);
    Content.Sink.write(response, true, body, done);
  }

  /** Returns each part as it comes, which a gRPC stream needs. */
  private static void echo(Request request, Response response, Callback done) throws Exception {
    response.getHeaders().put("Content-Type", request.getHeaders().get("Content-Type"));
    try (InputStream in = Content.Source.asInputStream(request);
        OutputStream out = Content.Sink.asOutputStream(response)) {
      in.transferTo(out);
    }
    done.succeeded();
  }

  @Override
  public void close() throws Exception {
    server.stop();
  }
}
