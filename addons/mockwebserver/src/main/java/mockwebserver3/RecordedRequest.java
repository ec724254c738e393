package mockwebserver3;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import okhttp3.Handshake;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import okio.ByteString;
import org.jspecify.annotations.Nullable;

/** A request that the server received. */
public final class RecordedRequest {
  private final int connectionIndex;
  private final int exchangeIndex;
  private final @Nullable Handshake handshake;
  private final List<String> handshakeServerNames;
  private final String method;
  private final String target;
  private final String version;
  private final HttpUrl url;
  private final Headers headers;
  private final @Nullable ByteString body;
  private final long bodySize;
  private final @Nullable List<Integer> chunkSizes;
  private final @Nullable IOException failure;

  public RecordedRequest(
      int connectionIndex,
      int exchangeIndex,
      @Nullable Handshake handshake,
      List<String> handshakeServerNames,
      String method,
      String target,
      String version,
      HttpUrl url,
      Headers headers,
      @Nullable ByteString body,
      long bodySize,
      @Nullable List<Integer> chunkSizes,
      @Nullable IOException failure) {
    this.connectionIndex = connectionIndex;
    this.exchangeIndex = exchangeIndex;
    this.handshake = handshake;
    this.handshakeServerNames = requireNonNull(handshakeServerNames, "handshakeServerNames");
    this.method = requireNonNull(method, "method");
    this.target = requireNonNull(target, "target");
    this.version = requireNonNull(version, "version");
    this.url = requireNonNull(url, "url");
    this.headers = requireNonNull(headers, "headers");
    this.body = body;
    this.bodySize = bodySize;
    this.chunkSizes = chunkSizes;
    this.failure = failure;
  }

  /** Counts the server's connections from 0. */
  public int getConnectionIndex() {
    return connectionIndex;
  }

  /** Counts the requests of one connection from 0. */
  public int getExchangeIndex() {
    return exchangeIndex;
  }

  /** Returns the TLS handshake as the server saw it, or null for cleartext. */
  public @Nullable Handshake getHandshake() {
    return handshake;
  }

  /** Returns the names that the client sent by SNI. */
  public List<String> getHandshakeServerNames() {
    return handshakeServerNames;
  }

  public String getMethod() {
    return method;
  }

  /** Returns the path and query, or what a proxy is asked for, as it was sent. */
  public String getTarget() {
    return target;
  }

  /** Returns a name such as {@code HTTP/1.1} or {@code HTTP/2}. */
  public String getVersion() {
    return version;
  }

  public HttpUrl getUrl() {
    return url;
  }

  public Headers getHeaders() {
    return headers;
  }

  /** Returns the body up to the server's limit, or null if there was none or it went unread. */
  public @Nullable ByteString getBody() {
    return body;
  }

  /** Returns how many bytes of the body were read, whatever the limit. */
  public long getBodySize() {
    return bodySize;
  }

  /** Returns the sizes of the chunks, or null unless the body was chunked. */
  public @Nullable List<Integer> getChunkSizes() {
    return chunkSizes;
  }

  /** Returns why the request could not be read whole, or null if it was. */
  public @Nullable IOException getFailure() {
    return failure;
  }

  public String getRequestLine() {
    return method + " " + target + " " + version;
  }

  @Override
  public String toString() {
    return getRequestLine();
  }
}
