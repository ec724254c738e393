package dev.tern.android;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import android.net.DnsResolver;
import android.net.Network;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import dev.tern.testing.SuppliedSockets;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.net.UnknownHostException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import okhttp3.Dns;
import okhttp3.DnsCache;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.Response;
import okhttp3.android.AndroidDns;
import org.junit.After;
import org.junit.Test;
import org.robolectric.shadow.api.Shadow;
import org.robolectric.shadows.ShadowNetwork;

/** An app chooses the network that its calls use, and tags their traffic. */
public class NetworkTest extends OnAndroid {
  private final ScriptedServer server = new ScriptedServer().onRequest(request -> Reply.ok("hi"));
  private final DnsCache cache = new DnsCache();

  @After
  public void stopServer() {
    server.close();
  }

  @Test
  public void socketsAreBoundToTheNetwork() throws IOException {
    Network network = ShadowNetwork.newInstance(7);

    assertThat(get(loopbackClient().socketFactory(network.getSocketFactory()))).isEqualTo("hi");
    assertThat(Shadow.<ShadowNetwork>extract(network).boundSocketCount()).isEqualTo(1);
  }

  /** Android tags a descriptor as it is made, which is when the socket first takes an option. */
  @Test
  public void descriptorsAreMadeOnTheCallsThreadEvenWhenAddressesRace() throws IOException {
    List<Thread> makers = new CopyOnWriteArrayList<>();
    class TaggedSocket extends Socket {
      private boolean made;

      @Override
      public synchronized void setSoTimeout(int timeout) throws SocketException {
        if (!made && !isConnected()) {
          makers.add(Thread.currentThread());
        }
        made = true;
        super.setSoTimeout(timeout);
      }
    }
    List<InetAddress> two =
        List.of(
            InetAddress.getByAddress(new byte[] {127, 0, 0, 1}),
            InetAddress.getByAddress(new byte[] {127, 0, 0, 2}));

    get(
        new OkHttpClient.Builder()
            .dns(host -> two)
            .socketFactory(new SuppliedSockets(TaggedSocket::new)));

    assertThat(makers).containsOnly(Thread.currentThread());
  }

  @Test
  public void namesAreLookedUpOnTheNetworkOnce() throws IOException {
    OneHostNetwork network = new OneHostNetwork(1, "app.test");
    Dns dns = dnsOn(network);

    assertThat(get(new OkHttpClient.Builder().dns(dns))).isEqualTo("hi");
    assertThat(dns.lookup("app.test")).containsExactly(InetAddress.getLoopbackAddress());
    assertThat(network.asked).containsExactly("app.test");
  }

  @Test
  public void networksThatShareACacheKeepTheirOwnAnswers() throws IOException {
    assertThat(dnsOn(new OneHostNetwork(1, "app.test")).lookup("app.test")).hasSize(1);

    assertThatThrownBy(() -> dnsOn(new OneHostNetwork(2, "other.test")).lookup("app.test"))
        .isInstanceOf(UnknownHostException.class)
        .hasMessage("app.test");
  }

  @Test
  public void withoutANetworkTheSystemAnswers() throws IOException {
    assertThat(dnsOn(null).lookup("localhost")).isEqualTo(Dns.SYSTEM.lookup("localhost"));
  }

  private Dns dnsOn(Network network) {
    return new AndroidDns(DnsResolver.getInstance(), network, cache, true);
  }

  private String get(OkHttpClient.Builder client) throws IOException {
    Request request = new Request.Builder().url(server.url("app.test", "/")).build();
    try (Response response = client.build().newCall(request).execute()) {
      return response.body().string();
    }
  }

  private static final class OneHostNetwork extends Network {
    final List<String> asked = new CopyOnWriteArrayList<>();
    private final String known;

    OneHostNetwork(int id, String known) {
      super(id);
      this.known = known;
    }

    @Override
    public InetAddress[] getAllByName(String host) throws UnknownHostException {
      asked.add(host);
      if (!host.equals(known)) {
        throw new UnknownHostException(host);
      }
      return new InetAddress[] {InetAddress.getLoopbackAddress()};
    }
  }
}
