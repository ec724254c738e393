package mockwebserver3;

import static java.util.Objects.requireNonNull;

import dev.tern.mockwebserver.internal.FixedBody;
import dev.tern.mockwebserver.internal.StatusLines;
import dev.tern.mockwebserver.internal.Takeover;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import okhttp3.Headers;
import okhttp3.WebSocketListener;
import okhttp3.internal.http2.Settings;
import okio.Buffer;
import org.jspecify.annotations.Nullable;

/**
 * What the server sends for one request, and how. It is sent as it is, valid or not. Immutable:
 * {@link Builder} describes each property.
 */
public final class MockResponse {
  /** A copy that nobody else can reach. */
  private final Builder frozen;

  public MockResponse(int code, Headers headers, String body) {
    this(new Builder().code(code).headers(headers).body(body));
  }

  private MockResponse(Builder builder) {
    frozen = builder.clone();
  }

  public int getCode() {
    return frozen.getCode();
  }

  /** Returns the reason phrase of the status line. */
  public String getMessage() {
    return StatusLines.reason(frozen.status);
  }

  public String getStatus() {
    return frozen.status;
  }

  public Headers getHeaders() {
    return frozen.headers;
  }

  public Headers getTrailers() {
    return frozen.trailers;
  }

  public @Nullable MockResponseBody getBody() {
    return frozen.body;
  }

  public @Nullable WebSocketListener getWebSocketListener() {
    return frozen.webSocketListener;
  }

  public List<MockResponse> getInformationalResponses() {
    return frozen.informationalResponses;
  }

  public List<PushPromise> getPushPromises() {
    return frozen.pushPromises;
  }

  public long getThrottleBytesPerPeriod() {
    return frozen.throttleBytesPerPeriod;
  }

  public long getThrottlePeriodNanos() {
    return frozen.throttlePeriodNanos;
  }

  public long getHeadersDelayNanos() {
    return frozen.headersDelayNanos;
  }

  public long getBodyDelayNanos() {
    return frozen.bodyDelayNanos;
  }

  public long getTrailersDelayNanos() {
    return frozen.trailersDelayNanos;
  }

  public boolean getInTunnel() {
    return frozen.inTunnel;
  }

  public boolean getFailHandshake() {
    return frozen.failHandshake;
  }

  public boolean getDoNotReadRequestBody() {
    return frozen.doNotReadRequestBody;
  }

  public boolean getShutdownServer() {
    return frozen.shutdownServer;
  }

  public @Nullable SocketEffect getOnRequestStart() {
    return frozen.onRequestStart;
  }

  public @Nullable SocketEffect getOnRequestBody() {
    return frozen.onRequestBody;
  }

  public @Nullable SocketEffect getOnResponseStart() {
    return frozen.onResponseStart;
  }

  public @Nullable SocketEffect getOnResponseBody() {
    return frozen.onResponseBody;
  }

  public @Nullable SocketEffect getOnResponseEnd() {
    return frozen.onResponseEnd;
  }

  public Settings getSettings() {
    return frozen.settings;
  }

  @Nullable Takeover takeover() {
    return frozen.takeover;
  }

  public Builder newBuilder() {
    return new Builder(this);
  }

  @Override
  public String toString() {
    return frozen.status;
  }

  /** Starts as an empty 200. */
  public static final class Builder implements Cloneable {
    static {
      Takeover.Access.instance =
          new Takeover.Access() {
            @Override
            public @Nullable Takeover of(MockResponse response) {
              return response.takeover();
            }

            @Override
            public void set(Builder builder, Takeover takeover) {
              builder.takeOver(takeover);
            }
          };
    }

    private Settings settings = new Settings();

    // Every other field holds an immutable value, so copies share them.
    @Nullable Takeover takeover;
    private String status = "HTTP/1.1 200 OK";
    private Headers headers = Headers.of("Content-Length", "0");
    private Headers trailers = Headers.of();
    private @Nullable MockResponseBody body;
    private @Nullable WebSocketListener webSocketListener;
    private List<MockResponse> informationalResponses = Collections.emptyList();
    private List<PushPromise> pushPromises = Collections.emptyList();
    private long throttleBytesPerPeriod = Long.MAX_VALUE;
    private long throttlePeriodNanos;
    private long headersDelayNanos;
    private long bodyDelayNanos;
    private long trailersDelayNanos;
    private boolean inTunnel;
    private boolean failHandshake;
    private boolean doNotReadRequestBody;
    private boolean shutdownServer;
    private @Nullable SocketEffect onRequestStart;
    private @Nullable SocketEffect onRequestBody;
    private @Nullable SocketEffect onResponseStart;
    private @Nullable SocketEffect onResponseBody;
    private @Nullable SocketEffect onResponseEnd;

    public Builder() {}

    public Builder(MockResponse mockResponse) {
      this(mockResponse.frozen);
    }

    private Builder(Builder from) {
      settings.merge(from.settings);
      takeover = from.takeover;
      status = from.status;
      headers = from.headers;
      trailers = from.trailers;
      body = from.body;
      webSocketListener = from.webSocketListener;
      informationalResponses = from.informationalResponses;
      pushPromises = from.pushPromises;
      throttleBytesPerPeriod = from.throttleBytesPerPeriod;
      throttlePeriodNanos = from.throttlePeriodNanos;
      headersDelayNanos = from.headersDelayNanos;
      bodyDelayNanos = from.bodyDelayNanos;
      trailersDelayNanos = from.trailersDelayNanos;
      inTunnel = from.inTunnel;
      failHandshake = from.failHandshake;
      doNotReadRequestBody = from.doNotReadRequestBody;
      shutdownServer = from.shutdownServer;
      onRequestStart = from.onRequestStart;
      onRequestBody = from.onRequestBody;
      onResponseStart = from.onResponseStart;
      onResponseBody = from.onResponseBody;
      onResponseEnd = from.onResponseEnd;
    }

    /** Sets the status code, with a reason phrase that names its class. */
    public Builder code(int code) {
      return status(StatusLines.of(code));
    }

    /** Sets the whole status line. */
    public Builder status(String status) {
      this.status = requireNonNull(status, "status");
      return this;
    }

    /** Replaces all headers, {@code Content-Length} included. */
    public Builder headers(Headers headers) {
      this.headers = requireNonNull(headers, "headers");
      return this;
    }

    /** Removes all headers, {@code Content-Length} included. */
    public Builder clearHeaders() {
      return headers(Headers.of());
    }

    /** Adds a header written as {@code Name: value}. */
    public Builder addHeader(String header) {
      return headers(headers.newBuilder().add(header).build());
    }

    public Builder addHeader(String name, Object value) {
      return headers(headers.newBuilder().add(name, value.toString()).build());
    }

    /** Adds a header without checking it, to test how clients take bad ones. */
    public Builder addHeaderLenient(String name, Object value) {
      String[] field = {
        requireNonNull(name, "name"), value.toString().replaceAll("^\\s+|\\s+$", "")
      };
      return headers(headers.newBuilder().addAll(new Headers(field)).build());
    }

    public Builder setHeader(String name, Object value) {
      return headers(headers.newBuilder().set(name, value.toString()).build());
    }

    public Builder removeHeader(String name) {
      return headers(headers.newBuilder().removeAll(name).build());
    }

    /** Sets the trailers, which HTTP/1.1 sends only after a chunked body. */
    public Builder trailers(Headers trailers) {
      this.trailers = requireNonNull(trailers, "trailers");
      return this;
    }

    /** Sets the body, in UTF-8, and {@code Content-Length}. */
    public Builder body(String body) {
      return body(new Buffer().writeUtf8(body));
    }

    /** Sets the body to a copy of {@code body}, and {@code Content-Length}. */
    public Builder body(Buffer body) {
      return body(FixedBody.copyOf(body));
    }

    /** Sets the body and {@code Content-Length}. */
    public Builder body(MockResponseBody body) {
      setHeader("Content-Length", body.getContentLength());
      this.body = body;
      webSocketListener = null;
      takeover = null;
      return this;
    }

    Builder takeOver(Takeover takeover) {
      this.takeover = takeover;
      body = null;
      webSocketListener = null;
      return this;
    }

    /** Sets the values of a SETTINGS frame that HTTP/2 sends ahead of the response. */
    public Builder settings(Settings settings) {
      Settings copy = new Settings();
      copy.merge(settings);
      this.settings = copy;
      return this;
    }

    public Settings getSettings() {
      return settings;
    }

    /** Sets the body, in UTF-8, to be sent in chunks of at most {@code maxChunkSize} bytes. */
    public Builder chunkedBody(String body, int maxChunkSize) {
      return chunkedBody(new Buffer().writeUtf8(body), maxChunkSize);
    }

    /** Empties {@code body}, to be sent in chunks of at most {@code maxChunkSize} bytes. */
    public Builder chunkedBody(Buffer body, int maxChunkSize) {
      return body(FixedBody.chunked(body, maxChunkSize))
          .removeHeader("Content-Length")
          .setHeader("Transfer-encoding", "chunked");
    }

    /** Accepts a request for a WebSocket, whose server end reports to {@code listener}. */
    public Builder webSocketUpgrade(WebSocketListener listener) {
      webSocketListener = requireNonNull(listener, "listener");
      body = null;
      takeover = null;
      return status("HTTP/1.1 101 Switching Protocols")
          .setHeader("Connection", "Upgrade")
          .setHeader("Upgrade", "websocket");
    }

    /** Adds a 1xx response, which is sent before the request's body is read. */
    public Builder addInformationalResponse(MockResponse response) {
      informationalResponses = plus(informationalResponses, requireNonNull(response, "response"));
      return this;
    }

    public Builder add100Continue() {
      return addInformationalResponse(new MockResponse(100, Headers.of(), ""));
    }

    /** Adds a push, which HTTP/2 records as a request and sends if the client allows it. */
    public Builder addPush(PushPromise promise) {
      pushPromises = plus(pushPromises, requireNonNull(promise, "promise"));
      return this;
    }

    /**
     * Pauses for {@code period} after every {@code bytesPerPeriod} of either body; 0 bytes stalls.
     */
    public Builder throttleBody(long bytesPerPeriod, long period, TimeUnit unit) {
      throttleBytesPerPeriod = bytesPerPeriod;
      throttlePeriodNanos = unit.toNanos(period);
      return this;
    }

    /** Pauses before the headers. */
    public Builder headersDelay(long delay, TimeUnit unit) {
      headersDelayNanos = unit.toNanos(delay);
      return this;
    }

    /** Pauses before the body. */
    public Builder bodyDelay(long delay, TimeUnit unit) {
      bodyDelayNanos = unit.toNanos(delay);
      return this;
    }

    /** Pauses before the trailers. */
    public Builder trailersDelay(long delay, TimeUnit unit) {
      trailersDelayNanos = unit.toNanos(delay);
      return this;
    }

    /** Answers as a proxy, in the clear and before any TLS handshake: for a {@code CONNECT}. */
    public Builder inTunnel() {
      inTunnel = true;
      return removeHeader("Content-Length");
    }

    /** Fails the TLS handshake of the next new connection. */
    public Builder failHandshake() {
      failHandshake = true;
      return this;
    }

    /** Responds as soon as the request's headers are read, and then closes the socket or stream. */
    public Builder doNotReadRequestBody() {
      doNotReadRequestBody = true;
      return onResponseEnd(new SocketEffect.CloseStream());
    }

    /** Sets whether the server closes after this response. */
    public Builder shutdownServer(boolean shutdownServer) {
      this.shutdownServer = shutdownServer;
      return this;
    }

    /** Sets what happens when a connection or an HTTP/2 stream starts. */
    public Builder onRequestStart(@Nullable SocketEffect socketEffect) {
      onRequestStart = socketEffect;
      return this;
    }

    /** Sets what happens halfway through the request's body. */
    public Builder onRequestBody(@Nullable SocketEffect socketEffect) {
      onRequestBody = socketEffect;
      return this;
    }

    /** Sets what happens once the request is read. */
    public Builder onResponseStart(@Nullable SocketEffect socketEffect) {
      onResponseStart = socketEffect;
      return this;
    }

    /** Sets what happens halfway through this response's body. */
    public Builder onResponseBody(@Nullable SocketEffect socketEffect) {
      onResponseBody = socketEffect;
      return this;
    }

    /** Sets what happens after this response. */
    public Builder onResponseEnd(@Nullable SocketEffect socketEffect) {
      onResponseEnd = socketEffect;
      return this;
    }

    public int getCode() {
      return StatusLines.code(status);
    }

    public String getStatus() {
      return status;
    }

    public Headers getHeaders() {
      return headers;
    }

    public Headers getTrailers() {
      return trailers;
    }

    public @Nullable MockResponseBody getBody() {
      return body;
    }

    public @Nullable WebSocketListener getWebSocketListener() {
      return webSocketListener;
    }

    public List<MockResponse> getInformationalResponses() {
      return informationalResponses;
    }

    public List<PushPromise> getPushPromises() {
      return pushPromises;
    }

    public long getThrottleBytesPerPeriod() {
      return throttleBytesPerPeriod;
    }

    public long getThrottlePeriodNanos() {
      return throttlePeriodNanos;
    }

    public long getHeadersDelayNanos() {
      return headersDelayNanos;
    }

    public long getBodyDelayNanos() {
      return bodyDelayNanos;
    }

    public long getTrailersDelayNanos() {
      return trailersDelayNanos;
    }

    public boolean getInTunnel() {
      return inTunnel;
    }

    public boolean getFailHandshake() {
      return failHandshake;
    }

    public boolean getDoNotReadRequestBody() {
      return doNotReadRequestBody;
    }

    public boolean getShutdownServer() {
      return shutdownServer;
    }

    public @Nullable SocketEffect getOnRequestStart() {
      return onRequestStart;
    }

    public @Nullable SocketEffect getOnRequestBody() {
      return onRequestBody;
    }

    public @Nullable SocketEffect getOnResponseStart() {
      return onResponseStart;
    }

    public @Nullable SocketEffect getOnResponseBody() {
      return onResponseBody;
    }

    public @Nullable SocketEffect getOnResponseEnd() {
      return onResponseEnd;
    }

    @Override
    public Builder clone() {
      return new Builder(this);
    }

    public MockResponse build() {
      return new MockResponse(this);
    }

    private static <T> List<T> plus(List<T> list, T last) {
      List<T> longer = new ArrayList<>(list);
      longer.add(last);
      return Collections.unmodifiableList(longer);
    }
  }
}
