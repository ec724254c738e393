package okhttp3;

import dev.tern.testing.ScriptedServer;
import dev.tern.testing.SuppliedSockets;
import dev.tern.testing.TestCertificates;
import java.net.Socket;

/** The kinds of socket that the engine drives differently. */
enum Wiring {
  CHANNEL(false, false),
  CHANNEL_TLS(false, true),
  FACTORY(true, false),
  FACTORY_TLS(true, true);

  private final boolean ownFactory;
  private final boolean tls;

  Wiring(boolean ownFactory, boolean tls) {
    this.ownFactory = ownFactory;
    this.tls = tls;
  }

  ScriptedServer server() {
    return tls ? ScriptedServer.tls() : new ScriptedServer();
  }

  OkHttpClient.Builder client() {
    OkHttpClient.Builder builder =
        new OkHttpClient.Builder()
            .sslSocketFactory(TestCertificates.socketFactory(), TestCertificates.trustManager());
    return ownFactory ? builder.socketFactory(new SuppliedSockets(Socket::new)) : builder;
  }
}
