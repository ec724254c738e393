package okhttp3.mockwebserver;

import java.io.IOException;
import java.net.Socket;
import java.util.Collections;
import java.util.List;
import javax.net.ssl.SSLSocket;
import okhttp3.Handshake;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import okhttp3.TlsVersion;
import okio.Buffer;
import org.jspecify.annotations.Nullable;

/** The older form of {@link mockwebserver3.RecordedRequest}. */
public final class RecordedRequest {
  private record Message(
      String line, Headers headers, List<Integer> chunks, long size, Buffer body) {}

  private record Destination(
      @Nullable String method,
      @Nullable String path,
      @Nullable HttpUrl url,
      @Nullable Handshake handshake) {}

  private final Message message;
  private final Destination destination;
  private final int sequence;
  private final @Nullable IOException problem;

  private RecordedRequest(
      Message message, Destination destination, int sequence, @Nullable IOException problem) {
    this.message = message;
    this.destination = destination;
    this.sequence = sequence;
    this.problem = problem;
  }

  public RecordedRequest(
      String requestLine,
      Headers headers,
      List<Integer> chunkSizes,
      long bodySize,
      Buffer body,
      int sequenceNumber,
      @Nullable IOException failure,
      @Nullable String method,
      @Nullable String path,
      @Nullable Handshake handshake,
      @Nullable HttpUrl requestUrl) {
    this(
        new Message(requestLine, headers, chunkSizes, bodySize, body),
        new Destination(method, path, requestUrl, handshake),
        sequenceNumber,
        failure);
  }

  /** Takes the URL and the handshake from {@code socket}, which is the server's end. */
  public RecordedRequest(
      String requestLine,
      Headers headers,
      List<Integer> chunkSizes,
      long bodySize,
      Buffer body,
      int sequenceNumber,
      Socket socket,
      @Nullable IOException failure) {
    this(
        new Message(requestLine, headers, chunkSizes, bodySize, body),
        destinationOf(requestLine, socket),
        sequenceNumber,
        failure);
  }

  public RecordedRequest(
      String requestLine,
      Headers headers,
      List<Integer> chunkSizes,
      long bodySize,
      Buffer body,
      int sequenceNumber,
      Socket socket) {
    this(requestLine, headers, chunkSizes, bodySize, body, sequenceNumber, socket, null);
  }

  static RecordedRequest from(mockwebserver3.RecordedRequest it) {
    Buffer body = it.getBody() == null ? new Buffer() : new Buffer().write(it.getBody());
    List<Integer> chunks =
        it.getChunkSizes() == null ? Collections.emptyList() : it.getChunkSizes();
    return new RecordedRequest(
        new Message(it.getRequestLine(), it.getHeaders(), chunks, it.getBodySize(), body),
        new Destination(it.getMethod(), it.getTarget(), it.getUrl(), it.getHandshake()),
        it.getExchangeIndex(),
        it.getFailure());
  }

  private static Destination destinationOf(String requestLine, Socket socket) {
    Handshake handshake;
    try {
      handshake = socket instanceof SSLSocket tls ? Handshake.get(tls.getSession()) : null;
    } catch (IOException e) {
      throw new IllegalArgumentException("the socket has no TLS session: " + e.getMessage(), e);
    }
    if (requestLine.isEmpty()) {
      return new Destination(null, null, null, handshake);
    }
    String[] words = requestLine.split(" ", 3);
    String path = words.length > 1 && words[1].startsWith("/") ? words[1] : "/";
    HttpUrl root =
        new HttpUrl.Builder()
            .scheme(handshake == null ? "http" : "https")
            .host(socket.getLocalAddress().getHostName())
            .port(socket.getLocalPort())
            .build();
    return new Destination(words[0], path, root.resolve("/." + path), handshake);
  }

  public String getRequestLine() {
    return message.line;
  }

  public @Nullable String getMethod() {
    return destination.method;
  }

  /** Returns the path and query, as they were sent. */
  public @Nullable String getPath() {
    return destination.path;
  }

  public @Nullable HttpUrl getRequestUrl() {
    return destination.url;
  }

  public Headers getHeaders() {
    return message.headers;
  }

  /** Returns the first value of the header {@code name}, or null. */
  public @Nullable String getHeader(String name) {
    List<String> values = message.headers.values(name);
    return values.isEmpty() ? null : values.get(0);
  }

  /** Returns the body up to the server's limit. Reading the buffer empties it. */
  public Buffer getBody() {
    return message.body;
  }

  /** Reads the body as UTF-8, which empties it. */
  public String getUtf8Body() {
    return message.body.readUtf8();
  }

  /** Returns how many bytes of the body were read, whatever the limit. */
  public long getBodySize() {
    return message.size;
  }

  /** Returns the sizes of the chunks: none unless the body was chunked. */
  public List<Integer> getChunkSizes() {
    return message.chunks;
  }

  /** Counts the requests of one connection from 0. */
  public int getSequenceNumber() {
    return sequence;
  }

  /** Returns why the request could not be read whole, or null if it was. */
  public @Nullable IOException getFailure() {
    return problem;
  }

  public @Nullable Handshake getHandshake() {
    return destination.handshake;
  }

  public @Nullable TlsVersion getTlsVersion() {
    return destination.handshake == null ? null : destination.handshake.tlsVersion();
  }

  @Override
  public String toString() {
    return message.line;
  }
}
