package okhttp3;

import dev.tern.testing.Identity;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import dev.tern.testing.TestCertificates;
import java.io.IOException;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.X509TrustManager;
import org.junit.jupiter.api.AfterEach;

/** A client that trusts the tests' root and finds every host on loopback, and servers for it. */
abstract class TlsCalls {
  private final List<ScriptedServer> servers = new ArrayList<>();

  final OkHttpClient.Builder client =
      new OkHttpClient.Builder()
          .sslSocketFactory(TestCertificates.socketFactory(), TestCertificates.trustManager())
          .dns(host -> List.of(InetAddress.getLoopbackAddress()));

  ScriptedServer serving(Identity identity) {
    ScriptedServer server =
        ScriptedServer.tls(identity.sslContext()).onRequest(request -> Reply.ok("hello"));
    servers.add(server);
    return server;
  }

  void trust(X509TrustManager manager) throws Exception {
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(null, new TrustManager[] {manager}, null);
    client.sslSocketFactory(context.getSocketFactory(), manager);
  }

  /** Makes one call on a connection of its own. */
  Handshake get(ScriptedServer server, String host) throws IOException {
    ConnectionPool pool = new ConnectionPool();
    Request request = new Request.Builder().url(server.url(host, "/")).build();
    try (Response response = client.connectionPool(pool).build().newCall(request).execute()) {
      response.body().string();
      return response.handshake();
    } finally {
      pool.evictAll();
    }
  }

  @AfterEach
  void closeServers() {
    servers.forEach(ScriptedServer::close);
  }
}
