package dev.tern.interop.parity.servers;

import dev.tern.interop.parity.model.Fault;
import dev.tern.interop.parity.model.Fault.Phase;
import dev.tern.interop.parity.model.Setting.Flaw;
import dev.tern.interop.parity.model.Setting.Wire;
import dev.tern.interop.parity.model.Site;
import dev.tern.interop.parity.model.Traits;
import dev.tern.testing.Peer;
import dev.tern.testing.ScriptedServer;
import dev.tern.testing.TestCertificates;
import java.io.IOException;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;

/** One scripted address. As a proxy, it plays the origin too once its own handshake is over. */
record Endpoint(Site site, int index, Flaw flaw, Fault fault) implements ScriptedServer.Script {
  static final SSLContext TRUSTED = TestCertificates.leaf(Site.HOST, Site.OTHER_HOST).sslContext();
  private static final SSLContext MISNAMED = TestCertificates.leaf("other.test").sslContext();
  private static final SSLContext UNTRUSTED =
      TestCertificates.named("stranger").hosts(Site.HOST, Site.OTHER_HOST).build().sslContext();

  @Override
  public void run(Peer peer) throws Exception {
    Line line = new Line(this, peer);
    Wire wire = site.scenario.wire();
    line.pass(Phase.ON_ACCEPT);
    boolean forwarding =
        switch (site.scenario.via()) {
          case DIRECT -> false;
          case HTTP_PROXY -> !HttpProxy.tunnel(line);
          case SOCKS_PROXY -> {
            SocksProxy.connect(line);
            yield false;
          }
        };
    boolean http2 = wire.isHttp2();
    if (wire.isTls()) {
      if (strikesAt(Phase.IN_TLS_HANDSHAKE)) {
        peer.input().read();
        line.pass(Phase.IN_TLS_HANDSHAKE);
      }
      http2 = secure(peer, http2);
    }
    line.established = true;
    line.pass(Phase.AFTER_HANDSHAKES);
    if (http2) {
      new Http2Connection(line, forwarding).serve();
    } else {
      Http1Exchange.serve(line, forwarding);
    }
  }

  Traits setting() {
    return site.scenario.setting();
  }

  boolean strikesAt(Phase phase) {
    return fault != null && fault.phase() == phase;
  }

  /** Returns whether the handshake chose HTTP/2. */
  private boolean secure(Peer peer, boolean http2) throws IOException {
    SSLContext good = flaw == Flaw.UNTRUSTED_CERTIFICATE ? UNTRUSTED : TRUSTED;
    SSLSocket socket = peer.startTls(flaw == Flaw.WRONG_CERTIFICATE ? MISNAMED : good).tlsSocket();
    if (setting().has(Habit.TLS_1_2)) {
      socket.setEnabledProtocols(new String[] {"TLSv1.2"});
    }
    socket.setWantClientAuth(setting().has(Habit.WANTS_CLIENT_CERTIFICATE));
    boolean silent = setting().has(Habit.NO_ALPN);
    socket.setHandshakeApplicationProtocolSelector(
        (unused, offered) -> silent ? "" : choose(offered, http2));
    socket.startHandshake();
    return "h2".equals(socket.getApplicationProtocol());
  }

  private static String choose(List<String> offered, boolean http2) {
    return http2 && offered.contains("h2") ? "h2" : "http/1.1";
  }
}
