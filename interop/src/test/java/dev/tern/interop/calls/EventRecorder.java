package dev.tern.interop.calls;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.util.ArrayList;
import java.util.List;
import okhttp3.Call;
import okhttp3.Connection;
import okhttp3.Dispatcher;
import okhttp3.EventListener;
import okhttp3.Handshake;
import okhttp3.HttpUrl;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.Response;

/** Writes every event, with its arguments, to a log. */
final class EventRecorder extends EventListener {
  interface Log {
    void add(String event, Object... arguments);
  }

  private final Log log;
  private final List<Connection> connections = new ArrayList<>();

  EventRecorder(Log log) {
    this.log = log;
  }

  @Override
  public void callStart(Call call) {
    log.add("callStart");
  }

  @Override
  public void dispatcherQueueStart(Call call, Dispatcher dispatcher) {
    log.add("dispatcherQueueStart");
  }

  @Override
  public void dispatcherQueueEnd(Call call, Dispatcher dispatcher) {
    log.add("dispatcherQueueEnd");
  }

  @Override
  public void proxySelectStart(Call call, HttpUrl url) {
    log.add("proxySelectStart", url);
  }

  @Override
  public void proxySelectEnd(Call call, HttpUrl url, List<Proxy> proxies) {
    log.add("proxySelectEnd", url, proxies);
  }

  @Override
  public void dnsStart(Call call, String host) {
    log.add("dnsStart", host);
  }

  @Override
  public void dnsEnd(Call call, String host, List<InetAddress> addresses) {
    log.add("dnsEnd", host, addresses);
  }

  @Override
  public void connectStart(Call call, InetSocketAddress address, Proxy proxy) {
    log.add("connectStart", address, proxy);
  }

  @Override
  public void secureConnectStart(Call call) {
    log.add("secureConnectStart");
  }

  @Override
  public void secureConnectEnd(Call call, Handshake handshake) {
    log.add("secureConnectEnd", handshake);
  }

  @Override
  public void connectEnd(Call call, InetSocketAddress address, Proxy proxy, Protocol protocol) {
    log.add("connectEnd", address, proxy, protocol);
  }

  @Override
  public void connectFailed(
      Call call, InetSocketAddress address, Proxy proxy, Protocol protocol, IOException e) {
    log.add("connectFailed", address, proxy, protocol, e);
  }

  @Override
  public void connectionAcquired(Call call, Connection connection) {
    log.add(
        "connectionAcquired",
        number(connection),
        connection.protocol(),
        connection.route().socketAddress(),
        connection.handshake());
  }

  @Override
  public void connectionReleased(Call call, Connection connection) {
    log.add("connectionReleased", number(connection));
  }

  @Override
  public void requestHeadersStart(Call call) {
    log.add("requestHeadersStart");
  }

  @Override
  public void requestHeadersEnd(Call call, Request request) {
    log.add("requestHeadersEnd", request);
  }

  @Override
  public void requestBodyStart(Call call) {
    log.add("requestBodyStart");
  }

  @Override
  public void requestBodyEnd(Call call, long byteCount) {
    log.add("requestBodyEnd", byteCount);
  }

  @Override
  public void requestFailed(Call call, IOException e) {
    log.add("requestFailed", e);
  }

  @Override
  public void responseHeadersStart(Call call) {
    log.add("responseHeadersStart");
  }

  @Override
  public void responseHeadersEnd(Call call, Response response) {
    log.add("responseHeadersEnd", response);
  }

  @Override
  public void responseBodyStart(Call call) {
    log.add("responseBodyStart");
  }

  @Override
  public void responseBodyEnd(Call call, long byteCount) {
    log.add("responseBodyEnd", byteCount);
  }

  @Override
  public void responseFailed(Call call, IOException e) {
    log.add("responseFailed", e);
  }

  @Override
  public void callEnd(Call call) {
    log.add("callEnd");
  }

  @Override
  public void callFailed(Call call, IOException e) {
    log.add("callFailed", e);
  }

  @Override
  public void canceled(Call call) {
    log.add("canceled");
  }

  @Override
  public void satisfactionFailure(Call call, Response response) {
    log.add("satisfactionFailure", response);
  }

  @Override
  public void cacheHit(Call call, Response response) {
    log.add("cacheHit", response);
  }

  @Override
  public void cacheMiss(Call call) {
    log.add("cacheMiss");
  }

  @Override
  public void cacheConditionalHit(Call call, Response cached) {
    log.add("cacheConditionalHit", cached);
  }

  @Override
  public void retryDecision(Call call, IOException e, boolean retry) {
    log.add("retryDecision", e, retry);
  }

  @Override
  public void followUpDecision(Call call, Response response, Request next) {
    log.add("followUpDecision", response.code(), next);
  }

  private synchronized int number(Connection connection) {
    if (!connections.contains(connection)) {
      connections.add(connection);
    }
    return connections.indexOf(connection);
  }
}
