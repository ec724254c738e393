package dev.tern.interop.parity.programs;

import dev.tern.interop.parity.model.Play;
import dev.tern.interop.parity.model.Scenario;
import dev.tern.interop.parity.model.Setting.Option;
import dev.tern.interop.parity.model.Setting.ProxyLogin;
import dev.tern.interop.parity.model.Setting.Via;
import dev.tern.interop.parity.model.Setting.Wire;
import dev.tern.interop.parity.model.Traits;
import dev.tern.testing.SuppliedSockets;
import dev.tern.testing.TestCertificates;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ProxySelector;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import okhttp3.Cache;
import okhttp3.ConnectionPool;
import okhttp3.Dispatcher;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.Response;

/** The client that a scenario's setting asks for. It can reach only the play's own addresses. */
final class ClientSetup implements AutoCloseable {
  final OkHttpClient client;

  ClientSetup(Play play, ExecutorService threads) throws IOException {
    Scenario scenario = play.site().scenario;
    Traits setting = scenario.setting();
    int idle = setting.has(Option.NO_POOL) ? 0 : 5;
    OkHttpClient.Builder builder =
        new OkHttpClient.Builder()
            .dispatcher(new Dispatcher(threads))
            .connectionPool(new ConnectionPool(idle, 5, TimeUnit.MINUTES))
            .dns(host -> play.addresses().stream().map(InetSocketAddress::getAddress).toList())
            .proxySelector(selecting(proxies(play)))
            .sslSocketFactory(TestCertificates.socketFactory(), TestCertificates.trustManager())
            .connectTimeout(play.patience())
            .readTimeout(play.patience())
            .writeTimeout(play.patience())
            .retryOnConnectionFailure(!setting.has(Option.NO_RETRY))
            .fastFallback(!setting.has(Option.NO_FAST_FALLBACK))
            .authenticator((route, response) -> sign(response, "WWW-", ""));
    if (!setting.has(ProxyLogin.BY_HAND)) {
      builder.proxyAuthenticator((route, response) -> sign(response, "Proxy-", "Proxy-"));
    }
    if (scenario.wire() == Wire.HTTP2_CLEAR) {
      builder.protocols(List.of(Protocol.H2_PRIOR_KNOWLEDGE));
    }
    if (setting.has(Option.OWN_SOCKET_FACTORY)) {
      builder.socketFactory(new SuppliedSockets(Socket::new));
    }
    if (setting.has(Option.NETWORK_INTERCEPTOR)) {
      builder.addNetworkInterceptor(chain -> chain.proceed(chain.request()));
    }
    if (setting.has(Option.PINGS)) {
      builder.pingInterval(play.patience().dividedBy(3));
    }
    if (setting.has(Option.CACHE)) {
      builder.cache(new Cache(Files.createTempDirectory("parity").toFile(), 10_000_000));
    }
    client = builder.build();
  }

  private static List<Proxy> proxies(Play play) {
    Scenario scenario = play.site().scenario;
    if (scenario.via() == Via.DIRECT) {
      return List.of(Proxy.NO_PROXY);
    }
    Proxy.Type type = scenario.via() == Via.HTTP_PROXY ? Proxy.Type.HTTP : Proxy.Type.SOCKS;
    // The name of a SOCKS proxy would go to the system's resolver.
    if (type == Proxy.Type.HTTP && scenario.setting().has(Option.ONE_PROXY_NAME)) {
      int port = play.addresses().get(0).getPort();
      return List.of(new Proxy(type, InetSocketAddress.createUnresolved("proxy.test", port)));
    }
    return play.addresses().stream().map(address -> new Proxy(type, address)).toList();
  }

  private static ProxySelector selecting(List<Proxy> proxies) {
    return new ProxySelector() {
      @Override
      public List<Proxy> select(URI uri) {
        return proxies;
      }

      @Override
      public void connectFailed(URI uri, SocketAddress address, IOException e) {}
    };
  }

  /** Takes the next step of a login, and gives up once its last step has been turned down. */
  private static Request sign(Response response, String asker, String prefix) {
    String field = prefix + "Authorization";
    String challenge = response.header(asker + "Authenticate", "");
    String sent = response.request().header(field);
    String next = null;
    if (challenge.equals("NTLM challenge")) {
      next = "NTLM proof";
    } else if (sent == null && challenge.equals("NTLM")) {
      next = "NTLM negotiate";
    } else if (sent == null && challenge.startsWith("Basic")) {
      next = "Basic secret";
    }
    return next == null ? null : response.request().newBuilder().header(field, next).build();
  }

  @Override
  public void close() throws IOException {
    client.connectionPool().evictAll();
    Cache cache = client.cache();
    if (cache != null) {
      cache.close();
      try (Stream<Path> files = Files.walk(cache.directory().toPath())) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
  }
}
