package dev.tern.benchmarks.clients;

import org.eclipse.jetty.client.HttpClient;
import org.eclipse.jetty.client.InputStreamResponseListener;
import org.eclipse.jetty.http2.client.HTTP2Client;
import org.eclipse.jetty.http2.client.transport.HttpClientTransportOverHTTP2;
import org.eclipse.jetty.io.ClientConnector;
import org.eclipse.jetty.util.ssl.SslContextFactory;

/** Jetty's client, on HTTP/2. */
final class JettyClient extends Client {
  private final Setup setup;
  private final HttpClient client;

  private JettyClient(Setup setup) throws Exception {
    this.setup = setup;
    SslContextFactory.Client tls = new SslContextFactory.Client();
    tls.setSslContext(setup.tls());
    ClientConnector connector = new ClientConnector();
    connector.setSslContextFactory(tls);
    client = new HttpClient(new HttpClientTransportOverHTTP2(new HTTP2Client(connector)));
    // Left alone, it dials once for each of the first callers, and so multiplexes less.
    client.setMaxConnectionsPerDestination(1);
    client.start();
  }

  static Client create(Setup setup) throws Exception {
    return new JettyClient(setup);
  }

  @Override
  public long call() throws Exception {
    if (!setup.workload().isStreamed()) {
      return client.GET(setup.url()).getContent().length;
    }
    InputStreamResponseListener listener = new InputStreamResponseListener();
    client.newRequest(setup.url()).send(listener);
    return drain(listener.getInputStream());
  }
}
