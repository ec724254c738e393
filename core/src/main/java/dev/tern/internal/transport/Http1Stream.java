package dev.tern.internal.transport;

import static java.util.Objects.requireNonNull;

import dev.tern.internal.http1.Framing;
import dev.tern.internal.http1.StatusLine;
import dev.tern.internal.io.Alarm;
import dev.tern.internal.io.Link;
import dev.tern.internal.io.LinkOutput;
import java.io.EOFException;
import java.io.IOException;
import java.net.ProtocolException;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import okhttp3.Protocol;
import okhttp3.Request;
import okio.Buffer;
import org.jspecify.annotations.Nullable;

/** One exchange on an HTTP/1.1 connection, which is kept only if both messages ended cleanly. */
public final class Http1Stream implements Stream {
  /** Reading off this much of an unwanted body is cheaper than a new connection. */
  private static final long DISCARD_BYTES = 512 * 1024;

  private static final long DISCARD_NANOS = 100_000_000L;

  private final Http1Transport transport;
  private final LinkOutput output;
  private final long sendsBefore;
  private long readTimeoutNanos;

  private @Nullable Request request;
  private boolean chunked;
  private long bodyBytes;
  private boolean requestEnded;
  private @Nullable EarlyAnswer early;
  private @Nullable Http1Body body;
  private boolean persistent = true;
  private long keepAliveSeconds = -1;

  // Guarded by this.
  private boolean aborted;
  private boolean closed;

  Http1Stream(Http1Transport transport, long readTimeoutNanos) {
    this.transport = transport;
    this.output = transport.link.output();
    this.sendsBefore = output.sendCount();
    this.readTimeoutNanos = readTimeoutNanos;
  }

  @Override
  public boolean wentStale() {
    return transport.wentStale();
  }

  @Override
  public void writeHead(Request request, long bodyLength) throws IOException {
    HttpUrl url = request.url();
    String target = Http1Heads.originForm(url);
    if (transport.forwarding) {
      target = url.scheme() + "://" + Http1Heads.authority(url) + target;
    }
    writeHead(request, target, bodyLength);
  }

  /** Starts a request for a target that is not its URL's, as CONNECT has. */
  public void writeHead(Request request, String target, long bodyLength) throws IOException {
    this.request = request;
    chunked = bodyLength == -1;
    Headers headers = request.headers();
    for (int i = 0; i < headers.size(); i++) {
      String name = headers.name(i);
      if (name.equalsIgnoreCase("Connection")) {
        persistent &= !Framing.hasToken(headers.value(i), "close");
      } else if (bodyLength == NO_BODY && isFraming(name, headers.value(i))) {
        persistent = false; // The server would take the next request for this one's body.
      }
    }
    Http1Heads.writeRequest(output, request.method(), target, headers);
  }

  private static boolean isFraming(String name, String value) {
    return name.equalsIgnoreCase("Transfer-Encoding")
        || (name.equalsIgnoreCase("Content-Length") && !value.equals("0"));
  }

  @Override
  public boolean awaitContinue() throws IOException {
    output.flush();
    EarlyAnswer listener = new EarlyAnswer(transport);
    early = listener;
    // A short read timeout must not fail a call just because its server ignores Expect.
    return listener.awaitContinue(Math.min(CONTINUE_NANOS, readTimeoutNanos));
  }

  @Override
  public boolean heardContinue() {
    return early != null && early.heardContinue;
  }

  @Override
  public void write(byte[] bytes, int offset, int count) throws IOException {
    if (startPiece(count)) {
      output.write(bytes, offset, count);
      endPiece();
    }
  }

  @Override
  public void write(Buffer source, long count) throws IOException {
    if (startPiece(count)) {
      output.write(source, count);
      endPiece();
    }
  }

  private boolean startPiece(long count) throws IOException {
    bodyBytes += count;
    if (early != null || bodyBytes > LinkOutput.BUFFER_SIZE) {
      checkNotRefused();
    }
    if (chunked && count > 0) {
      output.writeLatin1(Long.toHexString(count));
      Http1Heads.endLine(output);
    }
    return count > 0;
  }

  private void endPiece() throws IOException {
    if (chunked) {
      Http1Heads.endLine(output);
    }
  }

  private void checkNotRefused() throws IOException {
    if (early == null) {
      early = new EarlyAnswer(transport);
      early.listenSoon();
    } else if (early.isRefused()) {
      throw new IOException(transport.peer + " stopped the request before its end");
    }
  }

  @Override
  public void flush() throws IOException {
    checkNotRefused();
    output.flush();
  }

  @Override
  public void endRequest() throws IOException {
    if (early != null) {
      early.beforeLastWrite();
    }
    if (chunked) {
      output.writeLatin1("0\r\n\r\n");
    }
    output.flush();
    requestEnded = true;
  }

  @Override
  public Head readHead() throws IOException {
    Request sent = requireNonNull(request);
    StatusLine status;
    try {
      if (early != null && early.endSending()) {
        status = early.awaitStatus(readTimeoutNanos);
        persistent &= !early.isRefused();
      } else {
        transport.link.input().timeoutNanos(readTimeoutNanos);
        status = transport.readFinalStatus(null);
      }
    } catch (EOFException e) {
      throw new IOException("unexpected end of stream on " + sent.url().redact(), e);
    }
    String[] fields = transport.parser.fields();
    long length = bodyLength(sent.method(), status.code(), fields);
    persistent &= Framing.persists(fields, status.old());
    keepAliveSeconds = Framing.keepAliveSeconds(fields);
    body = new Http1Body(transport.link.input(), transport.peer, length);
    transport.link.input().timeoutNanos(readTimeoutNanos);
    Protocol protocol = status.old() ? Protocol.HTTP_1_0 : Protocol.HTTP_1_1;
    return new Head(
        protocol, status.code(), status.reason(), new Headers(fields), Math.max(length, -1));
  }

  /** RFC 9112 §6.3. */
  private long bodyLength(String method, int code, String[] fields) throws ProtocolException {
    if (code == 101 || (code / 100 == 2 && method.equals("CONNECT"))) {
      persistent = false;
      return 0;
    }
    if (code == 304 || method.equals("HEAD")) {
      return 0;
    }
    if (code == 204) {
      for (int i = 0; i < fields.length; i += 2) {
        persistent &= !isFraming(fields[i], fields[i + 1]); // The body may come after all.
      }
      return 0;
    }
    long length = Framing.bodyLength(fields);
    if (code == 205 && length == Framing.UNTIL_CLOSE) {
      persistent = false;
      return 0;
    }
    return length;
  }

  @Override
  public int read(byte[] target, int offset, int limit) throws IOException {
    return requireNonNull(body).read(target, offset, limit);
  }

  @Override
  public long read(Buffer sink, long limit) throws IOException {
    return requireNonNull(body).read(sink, limit);
  }

  @Override
  public @Nullable Headers trailers() {
    return body == null ? null : body.trailers();
  }

  @Override
  public void readTimeoutNanos(long nanos, boolean firm) {
    readTimeoutNanos = nanos;
    if (body != null) {
      transport.link.input().timeoutNanos(nanos);
    }
  }

  @Override
  public void writeTimeoutNanos(long nanos) {
    output.timeoutNanos(nanos);
  }

  @Override
  public Delivery delivery() {
    return output.sendCount() == sendsBefore ? Delivery.FAILED : Delivery.UNANSWERED;
  }

  /** Ends HTTP on this connection after a 101 or a CONNECT, and hands over its link. */
  public Link takeLink() {
    synchronized (this) {
      closed = true;
    }
    transport.retire();
    transport.link.input().timeoutNanos(Alarm.NEVER);
    return transport.link;
  }

  @Override
  public synchronized void abort() {
    if (!closed) {
      aborted = true;
      transport.link.abort();
    }
  }

  @Override
  public void close() {
    if (early != null) {
      early.endSending();
    }
    boolean clean = requestEnded && persistent && finishBody();
    synchronized (this) {
      if (closed) {
        return;
      }
      closed = true;
      clean &= !aborted;
    }
    if (clean) {
      transport.keepFor(keepAliveSeconds);
      transport.link.input().rest();
    } else {
      transport.retire();
      if (body == null || body.trailers() == null) {
        transport.link.abort();
      }
    }
  }

  private boolean finishBody() {
    if (body == null) {
      return false;
    }
    try {
      if (body.trailers() == null && !transport.link.isClosed()) {
        body.discard(DISCARD_BYTES, Alarm.now() + DISCARD_NANOS);
      }
      return body.endedCleanly() && transport.link.input().available() == 0;
    } catch (IOException e) {
      return false;
    }
  }
}
