package okhttp3;

import static okhttp3.Calls.get;
import static okhttp3.Calls.post;
import static okhttp3.Calls.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.tern.testing.ClosedPort;
import dev.tern.testing.Loopback;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import dev.tern.testing.SilentPort;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A host with several addresses. */
class FailoverTest {
  private static final InetAddress BAD = Loopback.address(2);

  @RegisterExtension final ScriptedServer server = new ScriptedServer();
  private final List<String> events = new CopyOnWriteArrayList<>();

  @AutoClose
  final OkHttpClient client =
      new OkHttpClient.Builder()
          .connectTimeout(Duration.ZERO)
          .dns(host -> List.of(BAD, Loopback.ADDRESS))
          .eventListener(
              new EventListener() {
                @Override
                public void connectStart(Call call, InetSocketAddress address, Proxy proxy) {
                  events.add("start " + address.getAddress().getHostAddress());
                }

                @Override
                public void connectFailed(
                    Call call,
                    InetSocketAddress address,
                    Proxy proxy,
                    Protocol protocol,
                    IOException e) {
                  events.add("failed " + address.getAddress().getHostAddress());
                }
              })
          .build();

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void addressThatRefusedIsTriedLastNextTime(boolean fastFallback) throws IOException {
    server.onRequest(request -> Reply.ok("a").header("Connection", "close"));
    OkHttpClient chosen = client.newBuilder().fastFallback(fastFallback).build();
    try (ClosedPort unused = new ClosedPort(BAD, server.port())) {
      text(chosen, post(server.url("two.test", "/"), "pay"));
      assertThat(events)
          .containsExactlyInAnyOrder("start 127.0.0.2", "failed 127.0.0.2", "start 127.0.0.1");

      events.clear();
      text(chosen, post(server.url("two.test", "/"), "pay"));
      assertThat(events).startsWith("start 127.0.0.1");
    }
  }

  @Test
  void silentAddressLosesTheRace() throws IOException {
    server.enqueue(Reply.ok("a"));
    try (SilentPort unused = new SilentPort(BAD, server.port())) {
      assertThat(text(client, get(server.url("two.test", "/")))).isEqualTo("a");
    }
    assertThat(events).containsExactly("start 127.0.0.2", "start 127.0.0.1", "failed 127.0.0.2");
  }

  @Test
  void whenAllFailTheFirstFailureCarriesTheRest() throws IOException {
    try (ClosedPort one = new ClosedPort();
        ClosedPort unused = new ClosedPort(BAD, one.port())) {
      Throwable failure = catchThrowable(() -> text(client, get("http://two.test:" + one.port())));

      assertThat(failure).isInstanceOf(ConnectException.class);
      assertThat(failure.getSuppressed()).hasSize(1);
    }
  }

  @Test
  void resolversBugReachesTheCaller() {
    Dns broken =
        host -> {
          throw new IllegalStateException("bug");
        };

    assertThatIllegalStateException()
        .isThrownBy(() -> text(client.newBuilder().dns(broken).build(), get("http://a.test/")))
        .withMessage("bug");
  }

  @Test
  void callStopsWaitingForDnsOnceBothFamiliesHaveAnswered() throws IOException {
    server.enqueue(Reply.ok("a"));
    Dns unfinished = new UnfinishedDns(Loopback.ADDRESS, InetAddress.getAllByName("::1")[0]);
    // In the resolver's order, the server's own address is the only one that is dialled.
    OkHttpClient chosen = client.newBuilder().dns(unfinished).fastFallback(false).build();

    assertThat(text(chosen, get(server.url("two.test", "/")))).isEqualTo("a");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void oneFamilyIsDialledWhileTheOtherIsAwaited(boolean fastFallback) throws IOException {
    server.enqueue(Reply.ok("a"));
    OkHttpClient chosen = using(new UnfinishedDns(Loopback.ADDRESS), fastFallback).build();

    assertThat(text(chosen, get(server.url("two.test", "/")))).isEqualTo("a");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void lateAddressIsDialledWhenTheEarlyOneRefused(boolean fastFallback) throws IOException {
    server.enqueue(Reply.ok("a"));
    UnfinishedDns dns = new UnfinishedDns(BAD);
    OkHttpClient chosen =
        using(dns, fastFallback).eventListener(onRefusal(() -> dns.give(Loopback.ADDRESS))).build();

    try (ClosedPort unused = new ClosedPort(BAD, server.port())) {
      assertThat(text(chosen, get(server.url("two.test", "/")))).isEqualTo("a");
    }
  }

  @Test
  void lateAddressJoinsTheRaceAgainstASilentOne() throws IOException {
    server.enqueue(Reply.ok("a"));
    UnfinishedDns dns = new UnfinishedDns(BAD);
    EventListener answerLate =
        new EventListener() {
          @Override
          public void connectStart(Call call, InetSocketAddress address, Proxy proxy) {
            if (address.getAddress().equals(BAD)) {
              dns.give(Loopback.ADDRESS);
            }
          }
        };
    OkHttpClient chosen = using(dns, true).eventListener(answerLate).build();

    try (SilentPort unused = new SilentPort(BAD, server.port())) {
      assertThat(text(chosen, get(server.url("two.test", "/")))).isEqualTo("a");
    }
  }

  @Test
  void lookUpThatFailsLateLeavesTheDialsOwnFailure() throws IOException {
    UnfinishedDns dns = new UnfinishedDns(BAD);
    OkHttpClient chosen = using(dns, true).eventListener(onRefusal(dns::fail)).build();

    try (ClosedPort unused = new ClosedPort(BAD, server.port())) {
      assertThat(catchThrowable(() -> text(chosen, get(server.url("two.test", "/")))))
          .isInstanceOf(ConnectException.class);
    }
  }

  private OkHttpClient.Builder using(Dns dns, boolean fastFallback) {
    return client
        .newBuilder()
        .dns(dns)
        .fastFallback(fastFallback)
        .callTimeout(Duration.ofSeconds(20));
  }

  private static EventListener onRefusal(Runnable action) {
    return new EventListener() {
      @Override
      public void connectFailed(
          Call call, InetSocketAddress address, Proxy proxy, Protocol protocol, IOException e) {
        action.run();
      }
    };
  }

  /** Gives its first addresses at once, and never says that they are the last. */
  private static final class UnfinishedDns implements Dns, Dns.Call {
    private final List<InetAddress> first;
    private Dns.Request request;
    private Dns.Callback callback;

    UnfinishedDns(InetAddress... first) {
      this.first = List.of(first);
    }

    void give(InetAddress address) {
      callback.onRecords(this, false, List.of(new Dns.Record.IpAddress("two.test", address)));
    }

    void fail() {
      callback.onFailure(this, new UnknownHostException("no answer"));
    }

    @Override
    public List<InetAddress> lookup(String host) {
      throw new AssertionError("the call must not block");
    }

    @Override
    public Dns.Call newCall(Dns.Request request) {
      this.request = request;
      return this;
    }

    @Override
    public Dns.Request getRequest() {
      return request;
    }

    @Override
    public void enqueue(Dns.Callback callback) {
      this.callback = callback;
      first.forEach(this::give);
    }

    @Override
    public void cancel() {}

    @Override
    public boolean isCanceled() {
      return false;
    }
  }
}
