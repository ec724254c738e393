package dev.tern.cli;

import dev.tern.Proxies;
import java.net.Proxy;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import okhttp3.OkHttpClient;

/** Applies {@code --unix-socket}, else {@code -x}, else the proxy variables. */
final class Routing {
  private Routing() {}

  static void configure(OkHttpClient.Builder client, Shell shell, Options options) throws Failure {
    String proxy = options.proxy;
    try {
      if (options.unixSocket != null) {
        client.proxy(Proxies.unixSocket(Path.of(options.unixSocket)));
      } else if (proxy == null) {
        client.proxySelector(Proxies.fromEnvironment(shell.environment()));
      } else if (proxy.isBlank()) {
        client.proxy(Proxy.NO_PROXY);
      } else {
        Proxies.parse(proxy); // So that a mistake is not blamed on a variable.
        // As in curl, no_proxy holds for -x too.
        Map<String, String> variables = new HashMap<>(shell.environment());
        variables.put("http_proxy", proxy);
        variables.put("https_proxy", proxy);
        client.proxySelector(Proxies.fromEnvironment(variables));
      }
    } catch (IllegalArgumentException e) {
      throw new Failure(Exit.UNKNOWN_PROXY, Failure.reason(e));
    }
  }
}
