package okhttp3;

import static java.util.Objects.requireNonNull;

import dev.tern.internal.text.ChallengeSyntax;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import okio.Buffer;
import okio.BufferedSource;
import org.jspecify.annotations.Nullable;

/** An HTTP response. Immutable but for its body, which is read once and <b>must be closed</b>. */
public final class Response implements Closeable {
  private final Request request;
  private final Protocol protocol;
  private final int code;
  private final String message;
  private final @Nullable Handshake handshake;
  private final Headers headers;
  private final ResponseBody body;
  private final TrailersSource trailers;
  private final @Nullable Response networkResponse;
  private final @Nullable Response cacheResponse;
  private final @Nullable Response priorResponse;
  private final long sentRequestAtMillis;
  private final long receivedResponseAtMillis;

  /** An {@code okio.Socket}, which only the {@code kotlin} jar may name. */
  final @Nullable Object socket;

  private Response(Builder builder) {
    code = builder.code;
    if (code < 0) {
      throw new IllegalStateException("code < 0: " + code);
    }
    request = required(builder.request, "request");
    protocol = required(builder.protocol, "protocol");
    message = required(builder.message, "message");
    handshake = builder.handshake;
    headers = builder.edited != null ? builder.edited.build() : builder.headers;
    body = builder.body;
    trailers = builder.trailers;
    socket = builder.socket;
    networkResponse = builder.networkResponse;
    cacheResponse = builder.cacheResponse;
    priorResponse = builder.priorResponse;
    sentRequestAtMillis = builder.sentRequestAtMillis;
    receivedResponseAtMillis = builder.receivedResponseAtMillis;
  }

  private static <T> T required(@Nullable T value, String name) {
    if (value == null) {
      throw new IllegalStateException(name + " == null");
    }
    return value;
  }

  /** Returns the request that this answers. After a redirect, that is not the caller's own. */
  public Request request() {
    return request;
  }

  public Protocol protocol() {
    return protocol;
  }

  public int code() {
    return code;
  }

  /** Returns the reason phrase, which is empty on HTTP/2. */
  public String message() {
    return message;
  }

  /** Whether the code is from 200 to 299. */
  public boolean isSuccessful() {
    return code / 100 == 2;
  }

  /** Whether the code points to another resource. */
  public boolean isRedirect() {
    return (code >= 300 && code <= 303) || code == 307 || code == 308;
  }

  /** Returns the connection's TLS handshake, or null if it was in the clear. */
  public @Nullable Handshake handshake() {
    return handshake;
  }

  public Headers headers() {
    return headers;
  }

  /** Returns every value of this header. */
  public List<String> headers(String name) {
    return headers.values(name);
  }

  /** Returns the last value of this header, or null. */
  public @Nullable String header(String name) {
    return headers.get(name);
  }

  /** Returns the last value of this header, or {@code defaultValue}. */
  public @Nullable String header(String name, @Nullable String defaultValue) {
    String value = headers.get(name);
    return value != null ? value : defaultValue;
  }

  /** Returns the body. That of a network, cache or prior response cannot be read. */
  public ResponseBody body() {
    return body;
  }

  /** Copies up to {@code byteCount} bytes of the body into memory, and leaves the body unread. */
  public ResponseBody peekBody(long byteCount) throws IOException {
    BufferedSource source = body.source();
    source.request(byteCount);
    Buffer buffered = source.getBuffer();
    Buffer copy = new Buffer();
    buffered.copyTo(copy, 0, Math.min(byteCount, buffered.size()));
    return ResponseBody.create(copy, body.contentType(), copy.size());
  }

  /** Returns the fields that follow the body. It waits for them, discarding any unread body. */
  public Headers trailers() throws IOException {
    return trailers.get();
  }

  /** Returns the fields that follow the body if they have come, and otherwise null. */
  public @Nullable Headers peekTrailers() throws IOException {
    return trailers.peek();
  }

  /** Returns the response as the network gave it, or null if the network was not used. */
  public @Nullable Response networkResponse() {
    return networkResponse;
  }

  /** Returns the response as the cache held it, or null if the cache was not used. */
  public @Nullable Response cacheResponse() {
    return cacheResponse;
  }

  /** Returns the redirect or challenge that led to this response, or null. */
  public @Nullable Response priorResponse() {
    return priorResponse;
  }

  /** Returns the time just before the request was sent. A cached response keeps its original. */
  public long sentRequestAtMillis() {
    return sentRequestAtMillis;
  }

  /** Returns the time just after the headers came. A cached response keeps its original. */
  public long receivedResponseAtMillis() {
    return receivedResponseAtMillis;
  }

  /** Returns the challenges of a 401 or 407, and an empty list for other codes. */
  public List<Challenge> challenges() {
    List<Challenge> challenges = new ArrayList<>();
    if (code == 401 || code == 407) {
      for (String value : headers.values(code == 401 ? "WWW-Authenticate" : "Proxy-Authenticate")) {
        ChallengeSyntax syntax = new ChallengeSyntax(value);
        while (syntax.next()) {
          challenges.add(new Challenge(syntax.scheme(), syntax.parameters()));
        }
      }
    }
    return challenges;
  }

  public CacheControl cacheControl() {
    return CacheControl.parse(headers);
  }

  public Builder newBuilder() {
    return new Builder(this);
  }

  /** Closes the body. */
  @Override
  public void close() {
    body.close();
  }

  @Override
  public String toString() {
    String status = "protocol=" + protocol + ", code=" + code + ", message=" + message;
    return "Response{" + status + ", url=" + request.url() + "}";
  }

  /** Builds a response. The request, protocol, code and message are required. */
  public static class Builder {
    private @Nullable Request request;
    private @Nullable Protocol protocol;
    private int code = -1;
    private @Nullable String message;
    private @Nullable Handshake handshake;
    private ResponseBody body = ResponseBody.EMPTY;
    private TrailersSource trailers = TrailersSource.EMPTY;
    private @Nullable Response networkResponse;
    private @Nullable Response cacheResponse;
    private @Nullable Response priorResponse;
    private long sentRequestAtMillis;
    private long receivedResponseAtMillis;
    @Nullable Object socket;

    /** Shared with other responses, and superseded by {@link #edited} at the first change. */
    private Headers headers = Headers.EMPTY;

    private Headers.@Nullable Builder edited;

    public Builder() {}

    public Builder(Response response) {
      request = response.request;
      protocol = response.protocol;
      code = response.code;
      message = response.message;
      handshake = response.handshake;
      headers = response.headers;
      body = response.body;
      trailers = response.trailers;
      socket = response.socket;
      networkResponse = response.networkResponse;
      cacheResponse = response.cacheResponse;
      priorResponse = response.priorResponse;
      sentRequestAtMillis = response.sentRequestAtMillis;
      receivedResponseAtMillis = response.receivedResponseAtMillis;
    }

    public Builder request(Request request) {
      this.request = requireNonNull(request, "request");
      return this;
    }

    public Builder protocol(Protocol protocol) {
      this.protocol = requireNonNull(protocol, "protocol");
      return this;
    }

    public Builder code(int code) {
      this.code = code;
      return this;
    }

    public Builder message(String message) {
      this.message = requireNonNull(message, "message");
      return this;
    }

    public Builder handshake(@Nullable Handshake handshake) {
      this.handshake = handshake;
      return this;
    }

    /** Sets a header, replacing every other of this name. */
    public Builder header(String name, String value) {
      editHeaders().set(name, value);
      return this;
    }

    /** Adds a header, keeping others of this name. */
    public Builder addHeader(String name, String value) {
      editHeaders().add(name, value);
      return this;
    }

    public Builder removeHeader(String name) {
      if (edited != null || headers.get(name) != null) {
        editHeaders().removeAll(name);
      }
      return this;
    }

    /** Replaces all headers. */
    public Builder headers(Headers headers) {
      this.headers = requireNonNull(headers, "headers");
      edited = null;
      return this;
    }

    /** Sets the body. Null, which programs written for OkHttp 3 and 4 pass, means an empty one. */
    public Builder body(@Nullable ResponseBody body) {
      this.body = body != null ? body : ResponseBody.EMPTY;
      return this;
    }

    public Builder trailers(TrailersSource trailersSource) {
      trailers = requireNonNull(trailersSource, "trailersSource");
      return this;
    }

    /** Sets the network's response, which must have no related responses of its own. */
    public Builder networkResponse(@Nullable Response networkResponse) {
      this.networkResponse = standalone("networkResponse", networkResponse);
      return this;
    }

    /** Sets the cache's response, which must have no related responses of its own. */
    public Builder cacheResponse(@Nullable Response cacheResponse) {
      this.cacheResponse = standalone("cacheResponse", cacheResponse);
      return this;
    }

    public Builder priorResponse(@Nullable Response priorResponse) {
      this.priorResponse = priorResponse;
      return this;
    }

    public Builder sentRequestAtMillis(long sentRequestAtMillis) {
      this.sentRequestAtMillis = sentRequestAtMillis;
      return this;
    }

    public Builder receivedResponseAtMillis(long receivedResponseAtMillis) {
      this.receivedResponseAtMillis = receivedResponseAtMillis;
      return this;
    }

    public Response build() {
      return new Response(this);
    }

    private Headers.Builder editHeaders() {
      if (edited == null) {
        edited = headers.newBuilder();
      }
      return edited;
    }

    private static @Nullable Response standalone(String role, @Nullable Response response) {
      if (response != null) {
        refuse(role, "networkResponse", response.networkResponse);
        refuse(role, "cacheResponse", response.cacheResponse);
        refuse(role, "priorResponse", response.priorResponse);
      }
      return response;
    }

    private static void refuse(String role, String relation, @Nullable Response related) {
      if (related != null) {
        throw new IllegalArgumentException(role + "." + relation + " != null");
      }
    }
  }
}
