package dev.tern.internal.call;

import dev.tern.internal.io.Cancellation;
import dev.tern.internal.route.Caller;
import okhttp3.Call;
import okhttp3.EventListener;

/** A call as the connection layer sees it, under the settings of one point in its chain. */
final class DialingCall implements Caller {
  private final EngineCall call;
  private final Settings settings;

  DialingCall(EngineCall call, Settings settings) {
    this.call = call;
    this.settings = settings;
  }

  @Override
  public Call call() {
    return call;
  }

  @Override
  public EventListener events() {
    return call.events();
  }

  @Override
  public Cancellation cancellation() {
    return call.cancellation;
  }

  @Override
  public int connectTimeoutMillis() {
    return settings.connectTimeoutMillis;
  }

  @Override
  public int readTimeoutMillis() {
    return settings.readTimeoutMillis;
  }

  @Override
  public int writeTimeoutMillis() {
    return settings.writeTimeoutMillis;
  }

  @Override
  public boolean mayRetry() {
    return settings.retryOnConnectionFailure;
  }

  @Override
  public long spareNanos() {
    return call.spareNanos();
  }
}
