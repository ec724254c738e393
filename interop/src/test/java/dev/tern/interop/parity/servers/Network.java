package dev.tern.interop.parity.servers;

import dev.tern.interop.parity.model.Fault;
import dev.tern.interop.parity.model.Origins;
import dev.tern.interop.parity.model.Setting.Flaw;
import dev.tern.interop.parity.model.Setting.Option;
import dev.tern.interop.parity.model.Site;
import dev.tern.interop.parity.model.Traits;
import dev.tern.testing.ClosedPort;
import dev.tern.testing.Loopback;
import dev.tern.testing.ScriptedServer;
import dev.tern.testing.SilentPort;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * The servers of one play, on one port of several loopback addresses: the bad ones, then a good.
 */
public final class Network implements AutoCloseable {
  private static final int MANY = 6;

  /** Plays take turns at blocks of addresses, so that one's late dial cannot reach the next. */
  private static final AtomicInteger BLOCKS = new AtomicInteger();

  private final List<InetSocketAddress> addresses = new ArrayList<>();
  private final List<AutoCloseable> servers = new ArrayList<>();

  private Network() {}

  /** Starts the servers. The good one is from {@code mock}, unless that is null. */
  public static Network start(Site site, Origins mock) throws IOException {
    for (int tries = 1; ; tries++) {
      Network network = new Network();
      try {
        network.bind(site, mock);
        return network;
      } catch (IOException | UncheckedIOException e) {
        network.close();
        if (tries == 20 || !(e instanceof BindException || e.getCause() instanceof BindException)) {
          throw e;
        }
      }
    }
  }

  public List<InetSocketAddress> addresses() {
    return addresses;
  }

  private void bind(Site site, Origins mock) throws IOException {
    Traits setting = site.scenario.setting();
    Flaw flaw = setting.get(Flaw.class);
    Fault fault = Fault.in(setting);
    int bad = flaw == null && fault == null ? 0 : setting.has(Option.MANY_BAD_ADDRESSES) ? MANY : 1;
    int first = 10 + Math.floorMod(BLOCKS.getAndIncrement(), 30) * (MANY + 2);
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, Loopback.address(first))) {
      port = free.getLocalPort();
    }
    for (int i = 0; i <= bad; i++) {
      InetAddress ip = Loopback.address(first + i);
      addresses.add(new InetSocketAddress(ip, port));
      if (i == bad && mock != null) {
        servers.add(mock.start(site, addresses.get(i), Endpoint.TRUSTED));
      } else if (i < bad && flaw == Flaw.REFUSES_CONNECTIONS) {
        servers.add(new ClosedPort(ip, port));
      } else if (i < bad && flaw == Flaw.UNREACHABLE) {
        servers.add(new SilentPort(ip, port));
      } else {
        Endpoint endpoint = new Endpoint(site, i, i < bad ? flaw : null, i < bad ? fault : null);
        servers.add(new ScriptedServer(ip, port, null).onEveryConnection(endpoint));
      }
    }
  }

  @Override
  public void close() throws IOException {
    for (AutoCloseable server : servers) {
      try {
        server.close();
      } catch (Exception e) {
        throw new IOException("cannot close " + server, e);
      }
    }
  }
}
