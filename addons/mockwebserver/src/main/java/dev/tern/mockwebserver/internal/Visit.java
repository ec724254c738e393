package dev.tern.mockwebserver.internal;

import dev.tern.internal.io.Link;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import mockwebserver3.MockResponse;
import mockwebserver3.RecordedRequest;
import mockwebserver3.SocketEffect;
import mockwebserver3.SocketEffect.CloseSocket;
import okhttp3.Handshake;
import okhttp3.Protocol;
import org.jspecify.annotations.Nullable;

/** One accepted connection, from a proxy's tunnel through TLS to the protocol that serves it. */
final class Visit implements Closeable {
  final Server server;
  private final Options options;
  private final Socket raw;
  private final InetSocketAddress local;
  private final int index;
  private final AtomicInteger exchanges = new AtomicInteger();

  /**
   * Null until the handshake is done. Every ending then says goodbye in TLS, as a server's does.
   */
  private volatile @Nullable Link secure;

  // Set before any stream's thread sees this connection.
  private @Nullable Handshake handshake;
  private List<String> serverNames = List.of();

  Visit(Server server, Socket raw, int index) {
    this.server = server;
    this.options = server.options;
    this.raw = raw;
    this.local = new InetSocketAddress(raw.getLocalAddress(), raw.getLocalPort());
    this.index = index;
  }

  void serve() throws IOException {
    raw.setTcpNoDelay(true);
    try {
      converse();
    } catch (Abandoned scripted) {
      // What follows is the same as when the client ends the conversation.
    }
    if (!raw.isClosed() && raw.isOutputShutdown() && !raw.isInputShutdown()) {
      awaitClientsClose();
    }
  }

  private void converse() throws IOException {
    MockResponse first = claim("HTTP/1.1", next -> next.getOnRequestStart() instanceof CloseSocket);
    if (first != null && first.getOnRequestStart() instanceof CloseSocket effect) {
      apply(effect);
      return;
    }
    Link link = new Link(raw);
    if (!serveTunnel(link)) {
      return;
    }
    boolean http2 = options.protocols.contains(Protocol.H2_PRIOR_KNOWLEDGE);
    SSLSocketFactory tls = options.tls;
    if (tls != null) {
      if (claim("HTTP/1.1", MockResponse::getFailHandshake) != null) {
        ServerTls.refuse(raw);
        return;
      }
      SSLSocket secured = ServerTls.accept(raw, tls, options);
      handshake = Handshake.get(secured.getSession());
      serverNames = ServerTls.serverNames(secured);
      http2 |= ServerTls.choseHttp2(secured);
      link = new Link(raw, secured);
      secure = link;
    }
    if (claim("HTTP/1.1", next -> next.getOnRequestStart() instanceof SocketEffect.Stall) != null) {
      server.pause(Long.MAX_VALUE);
    } else if (http2) {
      new Http2Session(this, link).serve();
    } else {
      while (new Http1Exchange(this, link).serveNext() != null) {
        link.input().rest();
      }
    }
  }

  /** Answers as a proxy for as long as the script says. Returns whether the connection lives. */
  private boolean serveTunnel(Link link) throws IOException {
    boolean expected = options.dispatcher instanceof TunnelProxy proxy && proxy.expectsTunnel();
    while (expected || options.dispatcher.peek().getInTunnel()) {
      MockResponse served = new Http1Exchange(this, link).serveNext();
      if (served == null) {
        return false;
      }
      expected &= !served.getInTunnel();
    }
    exchanges.set(0);
    return true;
  }

  /** Closing with bytes unread would reset the connection under a client that is still writing. */
  private void awaitClientsClose() throws IOException {
    InputStream in = raw.getInputStream();
    byte[] discarded = new byte[8192];
    int count;
    do {
      count = in.read(discarded);
    } while (count >= 0);
  }

  /**
   * Takes the next response if it is {@code wanted}, for a fault that comes before any request. A
   * dispatcher gives responses only to requests, so a stand-in is recorded.
   */
  @Nullable MockResponse claim(String version, Predicate<MockResponse> wanted) throws IOException {
    if (!wanted.test(options.dispatcher.peek())) {
      return null;
    }
    server.claiming.lock();
    try {
      MockResponse next = options.dispatcher.peek();
      if (!wanted.test(next)) {
        return null;
      }
      dispatch(receive(Arrival.unread(version)));
      return next;
    } finally {
      server.claiming.unlock();
    }
  }

  /** Counts and records what a client sent. */
  RecordedRequest receive(Arrival arrival) {
    server.countRequest();
    return record(arrival);
  }

  /** Records a request that could not be read. It takes no response. */
  void fail(Arrival arrival, IOException failure) {
    arrival.failure = failure;
    receive(arrival);
  }

  RecordedRequest record(Arrival arrival) {
    RecordedRequest request =
        new RecordedRequest(
            index,
            exchanges.getAndIncrement(),
            handshake,
            serverNames,
            arrival.method,
            arrival.target,
            arrival.version,
            arrival.url(handshake != null, local),
            arrival.headers,
            arrival.body == null ? null : arrival.body.readByteString(),
            arrival.bodySize,
            arrival.chunkSizes,
            arrival.failure);
    server.requests().add(request);
    return request;
  }

  MockResponse dispatch(RecordedRequest request) throws InterruptedIOException {
    try {
      return Objects.requireNonNull(
          options.dispatcher.dispatch(request), "the dispatcher returned null");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the dispatcher was interrupted");
    }
  }

  /** Returns whether the server can still send. */
  boolean apply(CloseSocket effect) throws IOException {
    if (effect.getShutdownInput() && !raw.isInputShutdown()) {
      raw.shutdownInput();
    }
    if (effect.getShutdownOutput()) {
      shutDownOutput();
    }
    if (effect.getCloseSocket()) {
      close();
    }
    return !effect.getCloseSocket() && !effect.getShutdownOutput();
  }

  void shutDownOutput() throws IOException {
    Link link = secure;
    if (!raw.isClosed() && !raw.isOutputShutdown()) {
      (link == null ? raw : link.socket()).shutdownOutput();
    }
  }

  @Override
  public void close() throws IOException {
    Link link = secure;
    if (link != null) {
      link.close();
    }
    raw.close();
  }
}
