package okhttp3;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static okhttp3.Calls.enqueue;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.awaitility.Awaitility.await;

import dev.tern.testing.Loopback;
import dev.tern.testing.ScriptedServer;
import dev.tern.testing.SilentPort;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import okio.BufferedSource;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The call timeout, cancelling and interrupts end a call in each of its phases. */
class EveryWaitEndsTest {
  enum Phase {
    DNS,
    PROXY_SELECTOR,
    CONNECT,
    RACE,
    SOCKS,
    TUNNEL,
    HANDSHAKE,
    EXPECT,
    UPLOAD,
    HEADERS,
    BODY
  }

  @RegisterExtension final ScriptedServer server = new ScriptedServer();
  @AutoClose private SilentPort silent;
  @AutoClose private OkHttpClient client;
  private final CountDownLatch stuck = new CountDownLatch(1);
  private final CompletableFuture<List<InetAddress>> neverResolved = new CompletableFuture<>();

  @org.junit.jupiter.api.AfterEach
  void endTheLookup() {
    neverResolved.complete(List.of());
  }

  static Stream<org.junit.jupiter.params.provider.Arguments> phases() {
    return Stream.of(Wiring.CHANNEL, Wiring.FACTORY)
        .flatMap(
            w ->
                Stream.of(Phase.values())
                    .map(p -> org.junit.jupiter.params.provider.Arguments.of(p, w)));
  }

  /** Returns a call that will hang in {@code phase}, with no timeout of that phase's own. */
  private Call stuckIn(Phase phase, Wiring wiring, Duration timeout) throws IOException {
    silent = new SilentPort();
    OkHttpClient.Builder builder =
        wiring.client().connectTimeout(timeout).readTimeout(timeout).writeTimeout(timeout);
    Request.Builder request = new Request.Builder().url(server.url("/"));
    server.onEveryConnection(
        peer -> {
          if (phase == Phase.BODY) {
            peer.readRequest().reply("HTTP/1.1 200 OK\nContent-Length: 9\n\nab");
          } else {
            peer.input().read();
          }
          stuck.countDown();
          peer.stall();
        });
    switch (phase) {
      case DNS -> {
        request.url("http://stuck.test/");
        builder.dns(
            host -> {
              stuck.countDown();
              try {
                return neverResolved.get();
              } catch (InterruptedException | ExecutionException e) {
                Thread.currentThread().interrupt();
                throw new UnknownHostException(host);
              }
            });
      }
      case PROXY_SELECTOR ->
          builder.proxySelector(
              new ProxySelector() {
                @Override
                public List<Proxy> select(URI uri) {
                  stuck.countDown();
                  try {
                    neverResolved.get();
                  } catch (InterruptedException | ExecutionException e) {
                    Thread.currentThread().interrupt();
                  }
                  return List.of(Proxy.NO_PROXY);
                }

                @Override
                public void connectFailed(URI uri, SocketAddress address, IOException e) {}
              });
      case CONNECT, RACE -> {
        request.url("http://stuck.test:" + silent.port());
        builder.dns(host -> Collections.nCopies(phase == Phase.RACE ? 2 : 1, Loopback.ADDRESS));
        builder.eventListener(
            new EventListener() {
              @Override
              public void connectStart(Call call, InetSocketAddress address, Proxy proxy) {
                stuck.countDown();
              }
            });
      }
      case SOCKS -> builder.proxy(new Proxy(Proxy.Type.SOCKS, server.address()));
      case TUNNEL -> {
        builder.proxy(new Proxy(Proxy.Type.HTTP, server.address()));
        request.url("https://stuck.test/");
      }
      case HANDSHAKE -> request.url("https://127.0.0.1:" + server.port());
      case EXPECT -> request.header("Expect", "100-continue").post(RequestBody.create("a", null));
      case UPLOAD -> request.post(RequestBody.create(new byte[32 << 20], null));
      case HEADERS, BODY -> {}
    }
    client = builder.build();
    return client.newCall(request.build());
  }

  private static Throwable failureOf(Call call) {
    return catchThrowable(() -> call.execute().body().string());
  }

  @ParameterizedTest
  @MethodSource("phases")
  void callTimeoutEndsIt(Phase phase, Wiring wiring) throws IOException {
    Call call = stuckIn(phase, wiring, Duration.ZERO);
    call.timeout().timeout(80, MILLISECONDS);

    assertThat(failureOf(call))
        .isExactlyInstanceOf(InterruptedIOException.class)
        .hasMessage("timeout");
    assertThat(Thread.interrupted()).isFalse();
    assertThat(client.connectionPool().connectionCount()).isZero();
  }

  @ParameterizedTest
  @MethodSource("phases")
  void cancelEndsIt(Phase phase, Wiring wiring) throws Exception {
    Call call = stuckIn(phase, wiring, Duration.ZERO);
    CompletableFuture<String> result = enqueue(call);
    stuck.await();
    call.cancel();

    assertThatThrownBy(result::join).hasCauseInstanceOf(IOException.class);
    assertThat(client.connectionPool().connectionCount()).isZero();
  }

  @ParameterizedTest
  @MethodSource("phases")
  void interruptEndsItAndStaysSet(Phase phase, Wiring wiring) throws Exception {
    Call call = stuckIn(phase, wiring, Duration.ZERO);
    AtomicReference<Throwable> failure = new AtomicReference<>();
    CompletableFuture<Boolean> stillSet = new CompletableFuture<>();
    Thread caller =
        new Thread(
            () -> {
              failure.set(failureOf(call));
              stillSet.complete(Thread.currentThread().isInterrupted());
            });
    caller.start();
    stuck.await();
    caller.interrupt();

    assertThat(stillSet.get()).isTrue();
    assertThat(failure.get()).isExactlyInstanceOf(InterruptedIOException.class);
    assertThat(client.connectionPool().connectionCount()).isZero();
  }

  static Stream<org.junit.jupiter.params.provider.Arguments> timedPhases() {
    return phases()
        .filter(
            arguments ->
                !List.of(Phase.DNS, Phase.PROXY_SELECTOR).contains((Phase) arguments.get()[0]));
  }

  @ParameterizedTest
  @MethodSource("timedPhases")
  void itsOwnTimeoutEndsIt(Phase phase, Wiring wiring) throws IOException {
    Call call = stuckIn(phase, wiring, Duration.ofMillis(80));

    assertThat(failureOf(call)).isInstanceOf(SocketTimeoutException.class);
  }

  @Test
  void callTimeoutLeavesBehindAResolverThatIgnoresInterrupts() {
    client =
        new OkHttpClient.Builder()
            .dns(host -> neverResolved.join())
            .callTimeout(80, MILLISECONDS)
            .build();

    assertThat(failureOf(client.newCall(Calls.get("http://stuck.test/"))))
        .isExactlyInstanceOf(InterruptedIOException.class)
        .hasMessage("timeout");
  }

  @Test
  void timeoutOnTheBodysSourceIsHonoured() throws IOException {
    BufferedSource body =
        stuckIn(Phase.BODY, Wiring.CHANNEL, Duration.ZERO).execute().body().source();
    body.timeout().deadline(50, MILLISECONDS);

    assertThatThrownBy(body::readUtf8).isInstanceOf(InterruptedIOException.class);
  }

  @Test
  void closingTheResponseEndsAReadOnAnotherThread() throws Exception {
    Response response = stuckIn(Phase.BODY, Wiring.CHANNEL, Duration.ZERO).execute();
    InputStream body = response.body().byteStream();
    assertThat(body.readNBytes(2)).hasSize(2);
    CompletableFuture<Throwable> failure =
        CompletableFuture.supplyAsync(() -> catchThrowable(body::readAllBytes));
    response.close();

    assertThat(failure.get()).isInstanceOf(IOException.class);
    await().until(() -> client.connectionPool().connectionCount() == 0);
  }
}
