package okhttp3.logging;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import okhttp3.Call;
import okhttp3.Connection;
import okhttp3.Dispatcher;
import okhttp3.EventListener;
import okhttp3.Handshake;
import okhttp3.HttpUrl;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;

/** Logs each event of a call, with the milliseconds since the call began. */
public final class LoggingEventListener extends EventListener {
  /** Gives each call its own listener. Pass it to the builder's {@code eventListenerFactory}. */
  public static class Factory implements EventListener.Factory {
    private final HttpLoggingInterceptor.Logger logger;

    public Factory() {
      this(HttpLoggingInterceptor.Logger.DEFAULT);
    }

    public Factory(HttpLoggingInterceptor.Logger logger) {
      this.logger = Objects.requireNonNull(logger, "logger");
    }

    @Override
    public EventListener create(Call call) {
      return new LoggingEventListener(logger);
    }
  }

  private final HttpLoggingInterceptor.Logger logger;

  /** Set here too, since a call may be cancelled before it starts. */
  private volatile long began = System.nanoTime();

  private LoggingEventListener(HttpLoggingInterceptor.Logger logger) {
    this.logger = logger;
  }

  @Override
  public void callStart(Call call) {
    began = System.nanoTime();
    log("callStart: " + call.request());
  }

  @Override
  public void dispatcherQueueStart(Call call, Dispatcher dispatcher) {
    log("dispatcherQueueStart: " + call + " queuedCallsCount=" + dispatcher.queuedCallsCount());
  }

  @Override
  public void dispatcherQueueEnd(Call call, Dispatcher dispatcher) {
    log("dispatcherQueueEnd: " + call + " queuedCallsCount=" + dispatcher.queuedCallsCount());
  }

  @Override
  public void proxySelectStart(Call call, HttpUrl url) {
    log("proxySelectStart: " + url);
  }

  @Override
  public void proxySelectEnd(Call call, HttpUrl url, List<Proxy> proxies) {
    log("proxySelectEnd: " + proxies);
  }

  @Override
  public void dnsStart(Call call, String domainName) {
    log("dnsStart: " + domainName);
  }

  @Override
  public void dnsEnd(Call call, String domainName, List<InetAddress> addresses) {
    log("dnsEnd: " + addresses);
  }

  @Override
  public void connectStart(Call call, InetSocketAddress address, Proxy proxy) {
    log("connectStart: " + address + " " + proxy);
  }

  @Override
  public void secureConnectStart(Call call) {
    log("secureConnectStart");
  }

  @Override
  public void secureConnectEnd(Call call, @Nullable Handshake handshake) {
    log("secureConnectEnd: " + handshake);
  }

  @Override
  public void connectEnd(
      Call call, InetSocketAddress address, Proxy proxy, @Nullable Protocol protocol) {
    log("connectEnd: " + protocol);
  }

  @Override
  public void connectFailed(
      Call call,
      InetSocketAddress address,
      Proxy proxy,
      @Nullable Protocol protocol,
      IOException e) {
    log("connectFailed: " + protocol + " " + e);
  }

  @Override
  public void connectionAcquired(Call call, Connection connection) {
    log("connectionAcquired: " + connection);
  }

  @Override
  public void connectionReleased(Call call, Connection connection) {
    log("connectionReleased");
  }

  @Override
  public void requestHeadersStart(Call call) {
    log("requestHeadersStart");
  }

  @Override
  public void requestHeadersEnd(Call call, Request request) {
    log("requestHeadersEnd");
  }

  @Override
  public void requestBodyStart(Call call) {
    log("requestBodyStart");
  }

  @Override
  public void requestBodyEnd(Call call, long byteCount) {
    log("requestBodyEnd: byteCount=" + byteCount);
  }

  @Override
  public void requestFailed(Call call, IOException e) {
    log("requestFailed: " + e);
  }

  @Override
  public void responseHeadersStart(Call call) {
    log("responseHeadersStart");
  }

  @Override
  public void responseHeadersEnd(Call call, Response response) {
    log("responseHeadersEnd: " + response);
  }

  @Override
  public void responseBodyStart(Call call) {
    log("responseBodyStart");
  }

  @Override
  public void responseBodyEnd(Call call, long byteCount) {
    log("responseBodyEnd: byteCount=" + byteCount);
  }

  @Override
  public void responseFailed(Call call, IOException e) {
    log("responseFailed: " + e);
  }

  @Override
  public void callEnd(Call call) {
    log("callEnd");
  }

  @Override
  public void callFailed(Call call, IOException e) {
    log("callFailed: " + e);
  }

  @Override
  public void canceled(Call call) {
    log("canceled");
  }

  @Override
  public void satisfactionFailure(Call call, Response response) {
    log("satisfactionFailure: " + response);
  }

  @Override
  public void cacheHit(Call call, Response response) {
    log("cacheHit: " + response);
  }

  @Override
  public void cacheMiss(Call call) {
    log("cacheMiss");
  }

  @Override
  public void cacheConditionalHit(Call call, Response cachedResponse) {
    log("cacheConditionalHit: " + cachedResponse);
  }

  private void log(String event) {
    long millis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - began);
    logger.log("[" + millis + " ms] " + Redaction.withoutLogins(event));
  }
}
