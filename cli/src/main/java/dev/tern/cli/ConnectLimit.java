package dev.tern.cli;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import okhttp3.Call;
import okhttp3.Connection;
import okhttp3.EventListener;
import okhttp3.Interceptor;
import okhttp3.Response;

/**
 * Extends the connect timeout to look-ups and handshakes, as curl has it. The client would bound a
 * handshake by its read timeout, which a command does not have.
 */
final class ConnectLimit extends EventListener implements Interceptor {
  /** Lets the client's own timeout come first, since that failure can be retried. */
  private static final long GRACE_MILLIS = 250;

  private final Duration limit;
  private final AtomicInteger step = new AtomicInteger();

  ConnectLimit(Duration limit) {
    this.limit = limit;
  }

  @Override
  public void dnsStart(Call call, String name) {
    begin(call);
  }

  @Override
  public void connectStart(Call call, InetSocketAddress address, Proxy proxy) {
    begin(call);
  }

  @Override
  public void connectionAcquired(Call call, Connection connection) {
    step.incrementAndGet();
  }

  /** Stops the clock when an attempt ends, so that it does not run while a retry waits. */
  @Override
  public Response intercept(Chain chain) throws IOException {
    try {
      return chain.proceed(chain.request());
    } finally {
      step.incrementAndGet();
    }
  }

  private void begin(Call call) {
    int begun = step.incrementAndGet();
    CompletableFuture.delayedExecutor(
            limit.toMillis() + GRACE_MILLIS, TimeUnit.MILLISECONDS, Runnable::run)
        .execute(
            () -> {
              if (step.get() == begun) {
                call.cancel();
              }
            });
  }
}
