package dev.tern.internal.call;

import dev.tern.internal.io.Alarm;
import dev.tern.internal.pool.PooledConnection;
import dev.tern.internal.route.Tunnel;
import java.io.IOException;
import java.net.Proxy;
import okhttp3.Interceptor;
import okhttp3.Request;
import okhttp3.Response;

/** Opens an exchange, and lets a proxy's credentials go only to that proxy. */
final class ConnectStep implements Interceptor {
  private static final String CREDENTIALS = "Proxy-Authorization";

  /** Tags a request with the proxy whose challenge its credentials answer. */
  record SignedFor(Proxy proxy) {}

  @Override
  public Response intercept(Interceptor.Chain api) throws IOException {
    StepChain chain = (StepChain) api;
    Exchange exchange = chain.call.connection.openExchange(chain.settings, chain.request());
    Interceptor[] steps = chain.settings.steps;
    if (!(steps[steps.length - 2] instanceof ConnectStep)) {
      exchange.checkedAt = Alarm.now();
    }
    return chain.proceed(
        withProxyCredentials(chain.request(), exchange.lease.connection), exchange);
  }

  private static Request withProxyCredentials(Request request, PooledConnection connection) {
    Proxy proxy = connection.route().proxy();
    if (request.header(CREDENTIALS) != null) {
      SignedFor signed = request.tag(SignedFor.class);
      boolean tunnelled = proxy.type() == Proxy.Type.HTTP && !connection.isForwarding();
      if (!tunnelled && (signed == null || signed.proxy.equals(proxy))) {
        return request;
      }
      request = request.newBuilder().removeHeader(CREDENTIALS).build();
    }
    String credentials = connection.isForwarding() ? Tunnel.credentialsOf(proxy) : null;
    return credentials == null
        ? request
        : request.newBuilder().header(CREDENTIALS, credentials).build();
  }
}
