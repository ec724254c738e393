package dev.tern.interop.faults;

import java.net.Proxy;
import java.time.Duration;
import okhttp3.Cache;
import okhttp3.OkHttpClient;

/**
 * One way to the server, with a pool and a dispatcher of its own.
 *
 * @param client has no timeouts, so that a call ends only by those that its trial sets
 * @param impatient the same, with connect, read and write timeouts
 * @param cached the first, with a cache
 * @param sockets the first, with pings and a call timeout for WebSockets
 */
record Lane(
    String name,
    String url,
    OkHttpClient client,
    OkHttpClient impatient,
    OkHttpClient cached,
    OkHttpClient sockets) {
  static final Duration TIMEOUT = Duration.ofMillis(500);

  static Lane of(String name, String url, OkHttpClient.Builder builder, Cache cache) {
    OkHttpClient impatient =
        builder
            .proxy(Proxy.NO_PROXY)
            .addInterceptor(CallTrial::intercept)
            .connectTimeout(TIMEOUT)
            .readTimeout(TIMEOUT)
            .writeTimeout(TIMEOUT)
            .build();
    impatient.dispatcher().setMaxRequestsPerHost(2);
    OkHttpClient client =
        impatient
            .newBuilder()
            .connectTimeout(Duration.ZERO)
            .readTimeout(Duration.ZERO)
            .writeTimeout(Duration.ZERO)
            .build();
    OkHttpClient sockets =
        client
            .newBuilder()
            .callTimeout(TIMEOUT)
            .pingInterval(TIMEOUT)
            .webSocketCloseTimeout(TIMEOUT)
            .build();
    return new Lane(
        name, url, client, impatient, client.newBuilder().cache(cache).build(), sockets);
  }
}
