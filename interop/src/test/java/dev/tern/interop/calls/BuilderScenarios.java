package dev.tern.interop.calls;

import static dev.tern.interop.calls.RandomCallScenarios.pick;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.tern.testing.TestCertificates;
import java.net.Proxy;
import java.net.ProxySelector;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import javax.net.SocketFactory;
import okhttp3.Address;
import okhttp3.Authenticator;
import okhttp3.CertificatePinner;
import okhttp3.ConnectionPool;
import okhttp3.ConnectionSpec;
import okhttp3.CookieJar;
import okhttp3.Dispatcher;
import okhttp3.Dns;
import okhttp3.EventListener;
import okhttp3.HttpUrl;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Route;

/** Seeded sequences of good and bad settings on OkHttpClient.Builder. No call is made. */
final class BuilderScenarios extends Scenarios {
  private static final CertificatePinner PINNER =
      new CertificatePinner.Builder().add("a.test", "sha256/" + "A".repeat(43) + "=").build();

  BuilderScenarios() {
    for (int i = 0; i < RandomCallScenarios.SEEDS; i++) {
      int seed = i;
      same(
          "random client settings, seed " + seed, s -> new Run(s, new Random(seed * 7919L)).play());
    }
    departs(
        "a cleartext client has pins",
        "keeps its pins",
        List.of("pins 1"),
        s -> {
          s.client.connectionSpecs(List.of(ConnectionSpec.CLEARTEXT)).certificatePinner(PINNER);
          s.attempt("pins", () -> s.client.build().certificatePinner().getPins().size());
        });
    same(
        "a pool's arguments",
        s -> {
          for (int idle : new int[] {-1, 0, 5}) {
            for (long keepAlive : new long[] {-1, 0, 1, Long.MAX_VALUE}) {
              s.attempt(
                  idle + " " + keepAlive,
                  () -> new ConnectionPool(idle, keepAlive, SECONDS).connectionCount());
            }
          }
        });
    same(
        "a client's lists cannot be changed",
        s -> {
          OkHttpClient client = new OkHttpClient();
          for (List<?> list :
              List.of(
                  client.interceptors(),
                  client.networkInterceptors(),
                  client.protocols(),
                  client.connectionSpecs())) {
            s.act("add", () -> list.add(null));
          }
        });
    same(
        "a null interceptor is refused",
        s -> {
          s.client.interceptors().add(null);
          s.act("build", s.client::build);
        });
    same(
        "addresses and routes are values",
        s -> {
          OkHttpClient client = s.client.build();
          Address address = client.address(HttpUrl.get("https://a.test/path?q"));
          for (String url :
              List.of(
                  "https://a.test/",
                  "https://b.test/",
                  "https://a.test:444/",
                  "http://a.test:443/")) {
            Address other = client.address(HttpUrl.get(url));
            s.log.add(url, address.equals(other), address.hashCode() == other.hashCode());
            for (Proxy proxy :
                List.of(Proxy.NO_PROXY, new Proxy(Proxy.Type.HTTP, s.server.address()))) {
              Route route = new Route(other, proxy, s.server.address());
              s.log.add(
                  "route",
                  route,
                  route.requiresTunnel(),
                  route.equals(new Route(address, proxy, s.server.address())));
            }
          }
          s.log.add("text", s.client.proxy(Proxy.NO_PROXY).build().address(address.url()));
        });
  }

  private static final class Run {
    private final Stage stage;
    private final Random random;

    /** Objects without a text of their own are recorded by when they were first seen. */
    private final List<Object> seen = new ArrayList<>();

    private OkHttpClient.Builder builder = new OkHttpClient.Builder();

    /** OkHttp forgets the pins and trust of such a client, which has a scenario of its own. */
    private boolean wasCleartextOnly;

    Run(Stage stage, Random random) {
      this.stage = stage;
      this.random = random;
    }

    void play() {
      for (int i = 0; i < 30; i++) {
        int setting = random.nextInt(33);
        stage.act("setting " + setting, () -> change(setting));
        if (i % 10 == 0) {
          stage.act("build", () -> record(builder.build()));
        }
      }
      stage.act("rebuild", () -> record(builder.build().newBuilder().build()));
    }

    private void change(int setting) {
      long amount =
          pick(
              random,
              -1L,
              0L,
              1L,
              999L,
              1_000_000L,
              (long) Integer.MAX_VALUE,
              1L << 31,
              Long.MAX_VALUE);
      TimeUnit unit = pick(random, TimeUnit.values());
      Duration duration =
          pick(
              random,
              Duration.ofNanos(amount),
              Duration.ofMillis(amount),
              Duration.ofSeconds(amount));
      boolean flag = random.nextBoolean();
      stage.log.add("with", amount, unit, duration, flag);
      builder =
          switch (setting) {
            case 0 -> builder.callTimeout(amount, unit);
            case 1 -> builder.callTimeout(duration);
            case 2 -> builder.connectTimeout(amount, unit);
            case 3 -> builder.connectTimeout(duration);
            case 4 -> builder.readTimeout(amount, unit);
            case 5 -> builder.readTimeout(duration);
            case 6 -> builder.writeTimeout(amount, unit);
            case 7 -> builder.writeTimeout(duration);
            case 8 -> builder.pingInterval(amount, unit);
            case 9 -> builder.pingInterval(duration);
            case 10 -> builder.webSocketCloseTimeout(amount, unit);
            case 11 -> builder.webSocketCloseTimeout(duration);
            case 12 -> builder.minWebSocketMessageToCompress(amount);
            case 13 -> builder.followRedirects(flag);
            case 14 -> builder.followSslRedirects(flag);
            case 15 -> builder.retryOnConnectionFailure(flag);
            case 16 -> builder.fastFallback(flag);
            case 17, 18 ->
                builder.protocols(
                    some(
                        Protocol.HTTP_1_1,
                        Protocol.HTTP_1_1,
                        pick(random, Protocol.values()),
                        pick(random, Protocol.HTTP_2, null)));
            case 19 -> {
              List<ConnectionSpec> specs =
                  some(
                      ConnectionSpec.CLEARTEXT,
                      ConnectionSpec.MODERN_TLS,
                      ConnectionSpec.RESTRICTED_TLS);
              wasCleartextOnly |= specs.stream().noneMatch(ConnectionSpec::isTls);
              yield builder.connectionSpecs(specs);
            }
            case 20 ->
                builder.proxy(
                    pick(
                        random,
                        null,
                        Proxy.NO_PROXY,
                        new Proxy(Proxy.Type.SOCKS, stage.server.address())));
            case 21 -> builder.proxySelector(orNull(ProxySelector.of(null)));
            case 22 -> builder.dns(orNull(host -> List.of()));
            case 23 ->
                flag
                    ? builder.authenticator(orNull((route, response) -> null))
                    : builder.proxyAuthenticator(orNull((route, response) -> null));
            case 24 -> builder.cookieJar(orNull(CookieScenarios.jar(stage)));
            case 25 ->
                builder.socketFactory(
                    orNull(flag ? SocketFactory.getDefault() : TestCertificates.socketFactory()));
            case 26 ->
                builder.sslSocketFactory(
                    orNull(TestCertificates.socketFactory()),
                    orNull(TestCertificates.trustManager()));
            case 27 -> builder.hostnameVerifier(orNull((host, session) -> false));
            case 28 -> builder.certificatePinner(orNull(PINNER));
            case 29 ->
                flag
                    ? builder.addInterceptor(orNull(chain -> null))
                    : builder.addNetworkInterceptor(orNull(chain -> null));
            case 30 ->
                flag
                    ? builder.dispatcher(orNull(new Dispatcher()))
                    : builder.connectionPool(orNull(new ConnectionPool()));
            case 31 ->
                flag
                    ? builder.eventListener(orNull(EventListener.NONE))
                    : builder.eventListenerFactory(orNull(call -> EventListener.NONE));
            default -> builder.build().newBuilder();
          };
    }

    private void record(OkHttpClient c) {
      stage.log.add(
          "numbers",
          c.callTimeoutMillis(),
          c.connectTimeoutMillis(),
          c.readTimeoutMillis(),
          c.writeTimeoutMillis(),
          c.pingIntervalMillis(),
          c.webSocketCloseTimeout(),
          c.minWebSocketMessageToCompress());
      stage.log.add(
          "values",
          c.followRedirects(),
          c.followSslRedirects(),
          c.retryOnConnectionFailure(),
          c.fastFallback(),
          c.protocols(),
          c.connectionSpecs().stream().map(ConnectionSpec::tlsVersions).toList(),
          c.proxy(),
          c.cache(),
          c.interceptors().size(),
          c.networkInterceptors().size());
      if (!wasCleartextOnly) {
        stage.log.add(
            "trust",
            c.certificatePinner().getPins(),
            c.x509TrustManager() == TestCertificates.trustManager());
      }
      stage.log.add(
          "defaults",
          c.dns() == Dns.SYSTEM,
          c.cookieJar() == CookieJar.NO_COOKIES,
          c.authenticator() == Authenticator.NONE,
          c.proxyAuthenticator() == Authenticator.NONE,
          c.proxySelector() == ProxySelector.getDefault(),
          c.socketFactory() == SocketFactory.getDefault(),
          c.x509TrustManager() == null);
      stage.log.add(
          "identities",
          Stream.of(
                  c.dispatcher(),
                  c.connectionPool(),
                  c.dns(),
                  c.cookieJar(),
                  c.hostnameVerifier(),
                  c.eventListenerFactory())
              .map(this::number)
              .toList());
      stage.attempt("TLS", () -> c.sslSocketFactory() != null);
      for (String url : List.of("http://a.test/path", "https://a.test:8443/")) {
        stage.act(
            url,
            () -> {
              Address a = c.address(HttpUrl.get(url));
              stage.log.add(
                  "address",
                  a.url(),
                  a.proxy(),
                  a.protocols(),
                  a.sslSocketFactory() == null,
                  a.hostnameVerifier() == null,
                  a.certificatePinner() == null);
            });
      }
    }

    private int number(Object object) {
      if (!seen.contains(object)) {
        seen.add(object);
      }
      return seen.indexOf(object);
    }

    private <T> T orNull(T value) {
      return random.nextInt(6) == 0 ? null : value;
    }

    @SafeVarargs
    private <T> List<T> some(T... choices) {
      List<T> list = new ArrayList<>();
      for (int i = random.nextInt(4); i > 0; i--) {
        list.add(pick(random, choices));
      }
      stage.log.add("list of", list.size());
      return list;
    }
  }
}
