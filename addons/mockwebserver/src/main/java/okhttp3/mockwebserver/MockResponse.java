package okhttp3.mockwebserver;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.tern.mockwebserver.internal.FixedBody;
import dev.tern.mockwebserver.internal.Takeover;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import mockwebserver3.SocketEffect;
import mockwebserver3.SocketEffect.CloseSocket;
import mockwebserver3.SocketEffect.CloseStream;
import okhttp3.Headers;
import okhttp3.WebSocketListener;
import okhttp3.internal.http2.Http2Stream;
import okhttp3.internal.http2.Settings;
import okhttp3.mockwebserver.internal.duplex.DuplexResponseBody;
import okio.Buffer;
import okio.Okio;
import org.jspecify.annotations.Nullable;

/**
 * The older, mutable form of {@link mockwebserver3.MockResponse}, whose builder describes each
 * property. It starts as an empty 200.
 */
public final class MockResponse implements Cloneable {
  private final mockwebserver3.MockResponse.Builder draft;
  private final List<PushPromise> pushes = new ArrayList<>();
  private SocketPolicy policy = SocketPolicy.KEEP_OPEN;
  private int errorCode = -1;
  private Settings settings = new Settings();
  private @Nullable DuplexResponseBody duplex;

  public MockResponse() {
    this(
        new mockwebserver3.MockResponse.Builder()
            .throttleBody(Long.MAX_VALUE, 1, TimeUnit.SECONDS));
  }

  private MockResponse(mockwebserver3.MockResponse.Builder draft) {
    this.draft = draft;
  }

  /** Returns the response as it stands, with its policy spelled out as effects. */
  mockwebserver3.MockResponse freeze() {
    var result = draft.clone().settings(settings);
    DuplexResponseBody body = duplex;
    if (body != null) {
      Takeover.Access.instance.set(
          result, (request, stream) -> converse(body, RecordedRequest.from(request), stream));
    }
    for (PushPromise push : pushes) {
      result.addPush(push.freeze());
    }
    return withPolicy(result).build();
  }

  private static void converse(DuplexResponseBody body, RecordedRequest request, Http2Stream stream)
      throws IOException {
    if (isFromOkHttp3(body)) {
      body.onRequest(request, Okio.buffer(stream.getSource()), Okio.buffer(stream.getSink()));
    } else {
      body.onRequest(request, stream);
    }
  }

  /** A class that was compiled against 3.14 lacks the method that is abstract here. */
  private static boolean isFromOkHttp3(DuplexResponseBody body) {
    try {
      Method newer =
          body.getClass().getMethod("onRequest", RecordedRequest.class, Http2Stream.class);
      return Modifier.isAbstract(newer.getModifiers());
    } catch (NoSuchMethodException renamedByAShrinker) {
      return false;
    }
  }

  private mockwebserver3.MockResponse.Builder withPolicy(
      mockwebserver3.MockResponse.Builder response) {
    return switch (policy) {
      case KEEP_OPEN -> response;
      case FAIL_HANDSHAKE -> response.failHandshake();
      case UPGRADE_TO_SSL_AT_END -> response.inTunnel();
      case EXPECT_CONTINUE, CONTINUE_ALWAYS -> response.add100Continue();
      case DISCONNECT_AT_START -> response.onRequestStart(new CloseSocket());
      case STALL_SOCKET_AT_START -> response.onRequestStart(SocketEffect.Stall.INSTANCE);
      case RESET_STREAM_AT_START -> response.onRequestStart(new CloseStream(errorCode));
      case DISCONNECT_DURING_REQUEST_BODY -> response.onRequestBody(new CloseSocket());
      case DISCONNECT_AFTER_REQUEST -> response.onResponseStart(new CloseSocket());
      case NO_RESPONSE -> response.onResponseStart(SocketEffect.Stall.INSTANCE);
      case DISCONNECT_DURING_RESPONSE_BODY -> response.onResponseBody(new CloseSocket());
      case DISCONNECT_AT_END -> response.onResponseEnd(SocketEffect.ShutdownConnection.INSTANCE);
      case SHUTDOWN_INPUT_AT_END -> response.onResponseEnd(new CloseSocket(false, true, false));
      case SHUTDOWN_OUTPUT_AT_END -> response.onResponseEnd(new CloseSocket(false, false, true));
      case DO_NOT_READ_REQUEST_BODY ->
          response.doNotReadRequestBody().onResponseEnd(new CloseStream(Math.max(errorCode, 0)));
      case SHUTDOWN_SERVER_AFTER_RESPONSE -> response.shutdownServer(true);
    };
  }

  public String getStatus() {
    return draft.getStatus();
  }

  public MockResponse setStatus(String status) {
    draft.status(status);
    return this;
  }

  /** The setter of Kotlin's property. */
  public void status(String status) {
    setStatus(status);
  }

  public MockResponse setResponseCode(int code) {
    draft.code(code);
    return this;
  }

  public Headers getHeaders() {
    return draft.getHeaders();
  }

  public MockResponse setHeaders(Headers headers) {
    draft.headers(headers);
    return this;
  }

  /** The setter of Kotlin's property. */
  public void headers(Headers headers) {
    setHeaders(headers);
  }

  public MockResponse clearHeaders() {
    draft.clearHeaders();
    return this;
  }

  public MockResponse addHeader(String header) {
    draft.addHeader(header);
    return this;
  }

  public MockResponse addHeader(String name, Object value) {
    draft.addHeader(name, value);
    return this;
  }

  public MockResponse addHeaderLenient(String name, Object value) {
    draft.addHeaderLenient(name, value);
    return this;
  }

  public MockResponse setHeader(String name, Object value) {
    draft.setHeader(name, value);
    return this;
  }

  public MockResponse removeHeader(String name) {
    draft.removeHeader(name);
    return this;
  }

  public Headers getTrailers() {
    return draft.getTrailers();
  }

  public MockResponse setTrailers(Headers trailers) {
    draft.trailers(trailers);
    return this;
  }

  /** The setter of Kotlin's property. */
  public void trailers(Headers trailers) {
    setTrailers(trailers);
  }

  /** Returns a copy of the body as HTTP/1.1 sends it, or null if there is none. */
  public @Nullable Buffer getBody() {
    return draft.getBody() instanceof FixedBody body ? new Buffer().write(body.bytes()) : null;
  }

  public MockResponse setBody(String body) {
    draft.body(body);
    return this;
  }

  public MockResponse setBody(Buffer body) {
    draft.body(body);
    return this;
  }

  public MockResponse setChunkedBody(String body, int maxChunkSize) {
    draft.chunkedBody(body, maxChunkSize);
    return this;
  }

  public MockResponse setChunkedBody(Buffer body, int maxChunkSize) {
    draft.chunkedBody(body, maxChunkSize);
    return this;
  }

  /** Lets {@code duplexResponseBody} read the request's body while it writes the response's. */
  public MockResponse setBody(DuplexResponseBody duplexResponseBody) {
    duplex = requireNonNull(duplexResponseBody, "duplexResponseBody");
    return this;
  }

  public @Nullable DuplexResponseBody getDuplexResponseBody() {
    return duplex;
  }

  public boolean isDuplex() {
    return duplex != null;
  }

  public MockResponse withSettings(Settings settings) {
    this.settings = requireNonNull(settings, "settings");
    return this;
  }

  public Settings getSettings() {
    return settings;
  }

  public SocketPolicy getSocketPolicy() {
    return policy;
  }

  public MockResponse setSocketPolicy(SocketPolicy socketPolicy) {
    policy = requireNonNull(socketPolicy, "socketPolicy");
    return this;
  }

  /** The setter of Kotlin's property. */
  public void socketPolicy(SocketPolicy socketPolicy) {
    setSocketPolicy(socketPolicy);
  }

  public int getHttp2ErrorCode() {
    return errorCode;
  }

  /** Sets the code (RFC 9113 §7) with which the policy resets a stream. */
  public MockResponse setHttp2ErrorCode(int http2ErrorCode) {
    errorCode = http2ErrorCode;
    return this;
  }

  /** The setter of Kotlin's property. */
  public void http2ErrorCode(int http2ErrorCode) {
    setHttp2ErrorCode(http2ErrorCode);
  }

  public MockResponse throttleBody(long bytesPerPeriod, long period, TimeUnit unit) {
    draft.throttleBody(bytesPerPeriod, period, unit);
    return this;
  }

  public long getThrottleBytesPerPeriod() {
    return draft.getThrottleBytesPerPeriod();
  }

  public long getThrottlePeriod(TimeUnit unit) {
    return unit.convert(draft.getThrottlePeriodNanos(), NANOSECONDS);
  }

  public MockResponse setHeadersDelay(long delay, TimeUnit unit) {
    draft.headersDelay(delay, unit);
    return this;
  }

  public long getHeadersDelay(TimeUnit unit) {
    return unit.convert(draft.getHeadersDelayNanos(), NANOSECONDS);
  }

  public MockResponse setBodyDelay(long delay, TimeUnit unit) {
    draft.bodyDelay(delay, unit);
    return this;
  }

  public long getBodyDelay(TimeUnit unit) {
    return unit.convert(draft.getBodyDelayNanos(), NANOSECONDS);
  }

  public MockResponse addInformationalResponse(MockResponse informationalResponse) {
    draft.addInformationalResponse(informationalResponse.freeze());
    return this;
  }

  public MockResponse withPush(PushPromise promise) {
    pushes.add(requireNonNull(promise, "promise"));
    return this;
  }

  public List<PushPromise> getPushPromises() {
    return pushes;
  }

  public MockResponse withWebSocketUpgrade(WebSocketListener listener) {
    draft.webSocketUpgrade(listener);
    return this;
  }

  public @Nullable WebSocketListener getWebSocketListener() {
    return draft.getWebSocketListener();
  }

  @Override
  public MockResponse clone() {
    MockResponse copy = new MockResponse(draft.clone());
    copy.pushes.addAll(pushes);
    copy.settings = settings;
    copy.duplex = duplex;
    return copy.setSocketPolicy(policy).setHttp2ErrorCode(errorCode);
  }

  @Override
  public String toString() {
    return getStatus();
  }
}
