package dev.tern.internal.transport;

import static java.util.Objects.requireNonNull;

import dev.tern.internal.http1.Framing;
import dev.tern.internal.io.Alarm;
import dev.tern.internal.io.Link;
import dev.tern.internal.io.LinkOutput;
import dev.tern.internal.platform.MainThread;
import java.io.EOFException;
import java.io.IOException;
import java.net.ProtocolException;
import java.net.SocketTimeoutException;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import okhttp3.Request;
import okio.Buffer;
import org.jspecify.annotations.Nullable;

/** One exchange on an HTTP/1.1 connection, which is kept only if both messages ended cleanly. */
public final class Http1Stream implements Stream {
  /** Reading off this much of an unwanted body is cheaper than a new connection. */
  private static final long DISCARD_BYTES = 512 * 1024;

  private static final long DISCARD_NANOS = 100_000_000L;

  /** A login that is bound to the connection would be lost with it, so its body gets more. */
  private static final long LOGIN_DISCARD_BYTES = 64 * 1024 * 1024;

  private static final long LOGIN_DISCARD_NANOS = 10_000_000_000L;

  /** The most that framing adds to a piece of a chunked body. */
  private static final int CHUNK_OVERHEAD = 32;

  private final Http1Transport transport;
  private final LinkOutput output;
  private final long sendsBefore;
  private long readTimeoutNanos;

  private @Nullable Request request;
  private long bodyLength;
  private long bodyBytes;
  private boolean requestEnded;
  private boolean persistent = true;
  private boolean garbled;
  private @Nullable CloseRace closeRace;

  /** Present from when an upload lasts until all that it has read is handed on. */
  private @Nullable EarlyAnswer early;

  private @Nullable Http1Response response;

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
  public void markUnrepeatable() {
    closeRace = new CloseRace(transport);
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
    this.bodyLength = bodyLength;
    Headers headers = request.headers();
    for (int i = 0; i < headers.size(); i++) {
      String name = headers.name(i);
      if (name.equalsIgnoreCase("Connection")) {
        persistent &= !Framing.hasToken(headers.value(i), "close");
      } else if (bodyLength == NO_BODY && Http1Response.isFraming(name, headers.value(i))) {
        persistent = false; // The server would take the next request for this one's body.
      }
    }
    Http1Heads.writeRequest(output, request.method(), target, headers);
  }

  @Override
  public boolean awaitContinue() throws IOException {
    beforeSending();
    output.flush();
    Request sent = requireNonNull(request);
    EarlyAnswer listener = new EarlyAnswer(transport, sent.method());
    early = listener;
    // A short read timeout must not fail a call just because its server ignores Expect.
    return listener.awaitContinue(
        Math.min(CONTINUE_NANOS, readTimeoutNanos), !requireNonNull(sent.body()).isOneShot());
  }

  @Override
  public boolean heardContinue() {
    return early != null && early.heardContinue();
  }

  @Override
  public void write(byte[] bytes, int offset, int count) throws IOException {
    try {
      if (startPiece(count)) {
        output.write(bytes, offset, count);
        endPiece();
      }
    } catch (SocketTimeoutException e) {
      throw stalled(e);
    }
  }

  @Override
  public void write(Buffer source, long count) throws IOException {
    try {
      if (startPiece(count)) {
        output.write(source, count);
        endPiece();
      }
    } catch (SocketTimeoutException e) {
      throw stalled(e);
    }
  }

  private boolean startPiece(long count) throws IOException {
    bodyBytes += count;
    if (!output.hasRoomFor(count + CHUNK_OVERHEAD)) {
      beforeSending();
    }
    if (early != null || bodyBytes > LinkOutput.BUFFER_SIZE) {
      listen();
    }
    if (bodyLength == -1 && count > 0) {
      output.writeLatin1(Long.toHexString(count));
      Http1Heads.endLine(output);
    }
    return count > 0;
  }

  private void endPiece() throws IOException {
    if (bodyLength == -1) {
      Http1Heads.endLine(output);
    }
    noteIfAllWritten();
  }

  /** An answer is not early if only the body's {@code writeTo} has yet to return. */
  private void noteIfAllWritten() {
    if (bodyBytes == bodyLength && early != null) {
      early.beforeLastWrite();
    }
  }

  private void beforeSending() throws IOException {
    if (closeRace != null) {
      closeRace.beforeSending();
    }
  }

  /** Makes sure that an early answer is heard, and throws if one has stopped the upload. */
  private void listen() throws IOException {
    if (early == null) {
      beforeSending();
      early = new EarlyAnswer(transport, requireNonNull(request).method());
      early.listenSoon();
    } else if (early.isRefused()) {
      throw stopped(null);
    }
  }

  private IOException stalled(SocketTimeoutException e) {
    return early != null && early.hasRefusal() ? stopped(e) : e;
  }

  private IOException stopped(@Nullable IOException cause) {
    return new IOException(transport.peer + " stopped the request before its end", cause);
  }

  @Override
  public void flush() throws IOException {
    listen();
    noteIfAllWritten();
    flushOutput();
  }

  @Override
  public void endRequest() throws IOException {
    beforeSending();
    if (early != null) {
      early.beforeLastWrite();
    }
    if (bodyLength == -1) {
      output.writeLatin1("0\r\n\r\n");
    }
    flushOutput();
    requestEnded = true;
  }

  private void flushOutput() throws IOException {
    try {
      output.flush();
    } catch (SocketTimeoutException e) {
      throw stalled(e);
    }
  }

  @Override
  public Head readHead() throws IOException {
    Request sent = requireNonNull(request);
    Http1Response answer;
    try {
      if (closeRace != null) {
        closeRace.checkNotLost();
      }
      if (early != null && early.endSending()) {
        answer = early.awaitResponse(readTimeoutNanos);
        persistent &= !early.isRefused();
      } else {
        early = null;
        transport.link.input().timeoutNanos(readTimeoutNanos);
        answer = transport.readResponse(sent.method(), null);
      }
    } catch (EOFException e) {
      if (closeRace != null && !transport.heard) {
        closeRace.onEndOfStream();
      }
      throw new IOException("unexpected end of stream on " + sent.url().redact(), e);
    } catch (ProtocolException e) {
      garbled = requestEnded; // If it cut the upload short, the connection is simply lost.
      throw e;
    }
    response = answer;
    return answer.head;
  }

  /** Returns the body, or null while the early answer's thread has it or holds some of it. */
  private @Nullable Http1Body ownBody() {
    if (response == null) {
      return null;
    }
    if (early != null) {
      if (!early.isDrained()) {
        return null;
      }
      early = null;
      transport.link.input().timeoutNanos(readTimeoutNanos);
    }
    return response.body;
  }

  @Override
  public int read(byte[] target, int offset, int limit) throws IOException {
    Http1Body body = ownBody();
    if (body != null) {
      return body.read(target, offset, limit);
    }
    Buffer piece = new Buffer();
    int count = (int) read(piece, Math.min(limit, LinkOutput.BUFFER_SIZE));
    for (int done = 0; done < count; ) {
      done += piece.read(target, offset + done, count - done);
    }
    return count;
  }

  @Override
  public long read(Buffer sink, long limit) throws IOException {
    long count = ownBody() != null ? 0 : requireNonNull(early).read(sink, limit, readTimeoutNanos);
    return count > 0 ? count : requireNonNull(ownBody()).read(sink, limit);
  }

  @Override
  public @Nullable Headers trailers() {
    Http1Body body = ownBody();
    return body == null ? null : body.trailers();
  }

  @Override
  public void readTimeoutNanos(long nanos, boolean firm) {
    readTimeoutNanos = nanos;
    if (ownBody() != null) {
      transport.link.input().timeoutNanos(nanos);
    }
  }

  @Override
  public void writeTimeoutNanos(long nanos) {
    output.timeoutNanos(nanos);
  }

  @Override
  public Delivery delivery() {
    Delivery proved = closeRace == null ? null : closeRace.verdict();
    if (proved != null) {
      return proved;
    }
    return garbled || output.sendCount() == sendsBefore ? Delivery.FAILED : Delivery.UNANSWERED;
  }

  /** Ends HTTP on this connection after a 101 or a CONNECT, and hands over its link. */
  public Link takeLink() {
    synchronized (this) {
      closed = true;
    }
    transport.retire();
    transport.link.input().waitQuietly();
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
    Http1Response answer = response;
    boolean clean =
        answer != null && requestEnded && persistent && answer.persistent && finishBody(answer);
    synchronized (this) {
      if (closed) {
        return;
      }
      closed = true;
      clean &= !aborted;
    }
    if (clean) {
      transport.keepAfter(requireNonNull(answer));
      transport.link.input().rest();
    } else {
      transport.retire();
      if (trailers() == null) {
        transport.link.abort();
      }
    }
  }

  private boolean finishBody(Http1Response answer) {
    Http1Body body = answer.body;
    try {
      if (trailers() == null) {
        if (transport.link.isClosed() || MainThread.isCurrent()) {
          return false;
        }
        long patience =
            answer.isLogin ? Math.min(LOGIN_DISCARD_NANOS, readTimeoutNanos) : DISCARD_NANOS;
        long deadline = Alarm.now() + patience;
        while (ownBody() == null) {
          requireNonNull(early)
              .read(new Buffer(), Long.MAX_VALUE, Math.max(deadline - Alarm.now(), 0));
        }
        body.discard(answer.isLogin ? LOGIN_DISCARD_BYTES : DISCARD_BYTES, deadline);
      }
      return body.endedCleanly() && transport.link.input().available() == 0;
    } catch (IOException e) {
      return false;
    }
  }
}
