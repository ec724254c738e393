package okhttp3;

import static okhttp3.Calls.code;
import static okhttp3.Calls.get;
import static okhttp3.Calls.post;
import static okhttp3.Calls.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.tern.testing.Loopback;
import dev.tern.testing.Reply;
import dev.tern.testing.ScriptedServer;
import dev.tern.testing.SuppliedSockets;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.StandardSocketOptions;
import java.net.URI;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the application's listeners, resolvers, selectors and sockets can count on. */
class HookContractsTest {
  @RegisterExtension
  final ScriptedServer server =
      new ScriptedServer().onRequest(request -> Reply.ok(request.bodyText()));

  @AutoClose
  final OkHttpClient client =
      new OkHttpClient.Builder().dns(host -> List.of(Loopback.ADDRESS)).build();

  private final Request request = get(server.url("a.test", "/"));
  private final List<String> seen = new CopyOnWriteArrayList<>();

  @Test
  void listenerThatIsAddedDuringTheLookUpHearsTheRestOfTheDial() throws IOException {
    EventListener late =
        new EventListener() {
          @Override
          public void dnsEnd(Call call, String host, List<InetAddress> addresses) {
            seen.add("dnsEnd");
          }

          @Override
          public void connectStart(Call call, InetSocketAddress address, Proxy proxy) {
            seen.add("connectStart");
          }
        };
    EventListener first =
        new EventListener() {
          @Override
          public void dnsStart(Call call, String host) {
            call.addEventListener(late);
          }
        };

    text(client.newBuilder().eventListener(first).build(), request);

    assertThat(seen).containsExactly("dnsEnd", "connectStart");
  }

  @Test
  void socketOptionsReachTheRealSocket() throws IOException {
    Interceptor tuning =
        chain -> {
          Socket socket = chain.connection().socket();
          socket.setOption(StandardSocketOptions.SO_KEEPALIVE, true);
          assertThat(socket.getKeepAlive()).isTrue();
          assertThat(socket.getOption(StandardSocketOptions.TCP_NODELAY)).isTrue();
          assertThat(socket.supportedOptions()).contains(StandardSocketOptions.SO_KEEPALIVE);
          return chain.proceed(chain.request());
        };

    assertThat(code(client.newBuilder().addNetworkInterceptor(tuning).build(), request))
        .isEqualTo(200);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void resolverSeesThreadLocals(boolean callTimeout) throws IOException {
    // Under a call timeout it runs on another thread, which only inheritable values reach.
    ThreadLocal<String> trace = callTimeout ? new InheritableThreadLocal<>() : new ThreadLocal<>();
    Dns tracing =
        host -> {
          seen.add(String.valueOf(trace.get()));
          return Dns.SYSTEM.lookup("127.0.0.1");
        };
    trace.set("span");

    text(
        client
            .newBuilder()
            .dns(tracing)
            .callTimeout(Duration.ofSeconds(callTimeout ? 30 : 0))
            .build(),
        request);

    trace.remove();
    assertThat(seen).containsExactly("span");
  }

  @Test
  void proxySelectorRunsOnTheCallsThreadEvenUnderACallTimeout() throws IOException {
    ProxySelector selector =
        new ProxySelector() {
          @Override
          public List<Proxy> select(URI uri) {
            seen.add(Thread.currentThread().getName());
            return Arrays.asList(Proxy.NO_PROXY, null);
          }

          @Override
          public void connectFailed(URI uri, SocketAddress address, IOException e) {}
        };

    text(
        client.newBuilder().proxySelector(selector).callTimeout(Duration.ofSeconds(30)).build(),
        request);

    assertThat(seen).containsExactly(Thread.currentThread().getName());
  }

  @Test
  void selectorThatFailsDuringAResendIsAskedOnce() throws IOException {
    ProxySelector failsLater =
        new ProxySelector() {
          @Override
          public List<Proxy> select(URI uri) {
            seen.add("select");
            if (seen.size() > 1) {
              throw new IllegalArgumentException("no more");
            }
            return List.of(Proxy.NO_PROXY);
          }

          @Override
          public void connectFailed(URI uri, SocketAddress address, IOException e) {}
        };
    server.onConnection(peer -> peer.readRequest().reply(Reply.ok("a")).readRequest().close());
    AtomicInteger sockets = new AtomicInteger();
    OkHttpClient chosen =
        client
            .newBuilder()
            .proxySelector(failsLater)
            .socketFactory(
                new SuppliedSockets(
                    () -> {
                      if (sockets.getAndIncrement() > 0) {
                        throw new IOException("no socket");
                      }
                      return new Socket();
                    }))
            .build();
    text(chosen, request);

    assertThatIOException().isThrownBy(() -> text(chosen, request));
    assertThat(seen).hasSize(2);
  }

  @Test
  void networkInterceptorMayReplaceTheBodyAndLeaveItsLength() throws IOException {
    Interceptor replacing =
        chain ->
            chain.proceed(
                chain
                    .request()
                    .newBuilder()
                    .post(RequestBody.create("a longer one", null))
                    .build());

    assertThat(
            text(
                client.newBuilder().addNetworkInterceptor(replacing).build(),
                post(server.url("/"), "short")))
        .isEqualTo("a longer one");
  }
}
