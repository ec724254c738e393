package dev.tern.interop.parity.programs;

import dev.tern.interop.parity.model.Origins;
import dev.tern.interop.parity.model.Setting.Wire;
import dev.tern.interop.parity.model.Site;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import javax.net.ssl.SSLContext;
import mockwebserver3.MockWebServer;
import okhttp3.Protocol;

/** Serves a site from the mock server of whichever library this class was loaded with. */
public final class MockOrigin implements Origins {
  @Override
  public Closeable start(Site site, InetSocketAddress address, SSLContext tls) throws IOException {
    MockWebServer server = new MockWebServer();
    Wire wire = site.scenario.wire();
    if (wire.isTls()) {
      server.useHttps(tls.getSocketFactory());
    }
    server.setProtocols(
        switch (wire) {
          case HTTP1, HTTP1_TLS -> List.of(Protocol.HTTP_1_1);
          case HTTP2_CLEAR -> List.of(Protocol.H2_PRIOR_KNOWLEDGE);
          case HTTP2_TLS -> List.of(Protocol.HTTP_2, Protocol.HTTP_1_1);
        });
    server.setDispatcher(new MockDispatcher(site));
    server.start(address.getAddress(), address.getPort());
    return server;
  }
}
