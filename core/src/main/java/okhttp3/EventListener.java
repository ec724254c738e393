package okhttp3;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Hears the stages of a call, for metrics and logs. Stages repeat for each redirect and resend, and
 * those of connecting are absent when a pooled connection serves. Methods run on the call's own
 * thread, so they must be quick and must not throw.
 */
public abstract class EventListener {
  public static final EventListener NONE = new EventListener() {};

  public EventListener() {}

  /** The call was executed or enqueued. */
  public void callStart(Call call) {}

  /** An enqueued call has to wait for a concurrency limit. */
  public void dispatcherQueueStart(Call call, Dispatcher dispatcher) {}

  public void dispatcherQueueEnd(Call call, Dispatcher dispatcher) {}

  public void proxySelectStart(Call call, HttpUrl url) {}

  /** The proxies will be tried in this order. */
  public void proxySelectEnd(Call call, HttpUrl url, List<Proxy> proxies) {}

  public void dnsStart(Call call, String domainName) {}

  public void dnsEnd(Call call, String domainName, List<InetAddress> inetAddressList) {}

  /** A socket starts to connect. Several may be under way at once. */
  public void connectStart(Call call, InetSocketAddress inetSocketAddress, Proxy proxy) {}

  public void secureConnectStart(Call call) {}

  public void secureConnectEnd(Call call, @Nullable Handshake handshake) {}

  /** The protocol is null if a proxy asked for credentials and closed the connection. */
  public void connectEnd(
      Call call, InetSocketAddress inetSocketAddress, Proxy proxy, @Nullable Protocol protocol) {}

  /** One route failed. The call may go on with another. */
  public void connectFailed(
      Call call,
      InetSocketAddress inetSocketAddress,
      Proxy proxy,
      @Nullable Protocol protocol,
      IOException ioe) {}

  /** The call has a connection, new or pooled. */
  public void connectionAcquired(Call call, Connection connection) {}

  public void connectionReleased(Call call, Connection connection) {}

  public void requestHeadersStart(Call call) {}

  /** The request is the one on the wire, with every added header. */
  public void requestHeadersEnd(Call call, Request request) {}

  public void requestBodyStart(Call call) {}

  public void requestBodyEnd(Call call, long byteCount) {}

  public void requestFailed(Call call, IOException ioe) {}

  public void responseHeadersStart(Call call) {}

  /** The response has no body yet. */
  public void responseHeadersEnd(Call call, Response response) {}

  /** The body is first read, or is closed unread. */
  public void responseBodyStart(Call call) {}

  /** The count is of the bytes that were read, before any decompression. */
  public void responseBodyEnd(Call call, long byteCount) {}

  public void responseFailed(Call call, IOException ioe) {}

  /** The response has been read or closed. Either this or {@link #callFailed} comes, once. */
  public void callEnd(Call call) {}

  public void callFailed(Call call, IOException ioe) {}

  /** Comes on the cancelling thread, at most once, and at any point among the others. */
  public void canceled(Call call) {}

  /** The request forbade the network and the cache had no answer. */
  public void satisfactionFailure(Call call, Response response) {}

  public void cacheHit(Call call, Response response) {}

  public void cacheMiss(Call call) {}

  /** The cache has a response that the server must confirm. */
  public void cacheConditionalHit(Call call, Response cachedResponse) {}

  /** An attempt failed, and this says whether another follows. */
  public void retryDecision(Call call, IOException exception, boolean retry) {}

  /** A response came, and this gives the redirect or authenticated request that follows, if any. */
  public void followUpDecision(
      Call call, Response networkResponse, @Nullable Request nextRequest) {}

  /** Returns a listener that tells this one and then {@code other}. */
  @SuppressWarnings("ReferenceEquality")
  public final EventListener plus(EventListener other) {
    requireNonNull(other, "other");
    return this == NONE ? other : other == NONE ? this : ListenerPair.of(this, other);
  }

  /** Makes a listener for each call, which can then keep that call's state. */
  public interface Factory {
    /** Runs as the call is made, so it must not use the call beyond its request and tags. */
    EventListener create(Call call);
  }
}
