package mockwebserver3;

import static java.util.Objects.requireNonNull;

import dev.tern.mockwebserver.internal.Options;
import dev.tern.mockwebserver.internal.Server;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.util.List;
import java.util.concurrent.TimeUnit;
import javax.net.ServerSocketFactory;
import javax.net.ssl.SSLSocketFactory;
import okhttp3.HttpUrl;
import okhttp3.Protocol;
import org.jspecify.annotations.Nullable;

/** A server for tests. It sends the responses that it is given, and records the requests. */
public final class MockWebServer implements Closeable {
  private final Options options = new Options();
  private final Server server = new Server(options);

  public MockWebServer() {}

  /** Listens on a free port of localhost. */
  public void start() throws IOException {
    start(0);
  }

  /** Listens on {@code port} of localhost, or on a free one if it is 0. */
  public void start(int port) throws IOException {
    start(InetAddress.getByName("localhost"), port);
  }

  /**
   * Listens on {@code inetAddress}. Does nothing if the server already listens there.
   *
   * @throws IllegalStateException if it listens elsewhere, or is closed
   */
  public void start(InetAddress inetAddress, int port) throws IOException {
    server.start(new InetSocketAddress(requireNonNull(inetAddress, "inetAddress"), port));
  }

  /** Returns whether the server has started, even if it has closed since. */
  public boolean getStarted() {
    return server.isStarted();
  }

  /**
   * Returns where the server listens.
   *
   * @throws IllegalStateException if it has not started, as do the other methods that need this
   */
  public InetSocketAddress getSocketAddress() {
    return server.address();
  }

  public int getPort() {
    return getSocketAddress().getPort();
  }

  public String getHostName() {
    return getSocketAddress().getHostName();
  }

  /** Returns this server as an HTTP proxy. It answers proxied requests itself. */
  public Proxy getProxyAddress() {
    return new Proxy(Proxy.Type.HTTP, getSocketAddress());
  }

  /** Resolves {@code path} against the server's root. */
  public HttpUrl url(String path) {
    String scheme = options.tls == null ? "http" : "https";
    HttpUrl root = new HttpUrl.Builder().scheme(scheme).host(getHostName()).port(getPort()).build();
    return requireNonNull(root.resolve(path), () -> "not a path or an HTTP URL: " + path);
  }

  /**
   * Adds a response to the queue.
   *
   * @throws ClassCastException if the dispatcher is not a {@link QueueDispatcher}
   */
  public void enqueue(MockResponse response) {
    ((QueueDispatcher) options.dispatcher).enqueue(response);
  }

  /** Removes and returns the oldest recorded request, waiting for one if need be. */
  public RecordedRequest takeRequest() throws InterruptedException {
    return server.requests().take();
  }

  /** Removes and returns the oldest recorded request, or null if none comes in time. */
  public @Nullable RecordedRequest takeRequest(long timeout, TimeUnit unit)
      throws InterruptedException {
    return server.requests().poll(timeout, unit);
  }

  /** Returns how many requests have come, taken or not. */
  public int getRequestCount() {
    return server.requestCount();
  }

  public Dispatcher getDispatcher() {
    return options.dispatcher;
  }

  /** Replaces the {@link QueueDispatcher} that a server starts with. */
  public void setDispatcher(Dispatcher dispatcher) {
    options.dispatcher = requireNonNull(dispatcher, "dispatcher");
  }

  public long getBodyLimit() {
    return options.bodyLimit;
  }

  /** Keeps only this many bytes of each request's body. The rest is read and counted. */
  public void setBodyLimit(long bodyLimit) {
    options.bodyLimit = bodyLimit;
  }

  /** Returns the factory, which before the start is null unless one was set. */
  public @Nullable ServerSocketFactory getServerSocketFactory() {
    return options.sockets;
  }

  public void setServerSocketFactory(@Nullable ServerSocketFactory serverSocketFactory) {
    if (getStarted()) {
      throw new IllegalStateException("serverSocketFactory must not be set after start()");
    }
    options.sockets = serverSocketFactory;
  }

  public List<Protocol> getProtocols() {
    return options.protocols;
  }

  /** Sets what ALPN may choose, best first; {@code H2_PRIOR_KNOWLEDGE} alone is HTTP/2 always. */
  public void setProtocols(List<? extends Protocol> protocols) {
    List<Protocol> copy = List.copyOf(protocols);
    if (copy.contains(Protocol.H2_PRIOR_KNOWLEDGE)) {
      if (copy.size() > 1) {
        throw new IllegalArgumentException(
            "protocols containing h2_prior_knowledge cannot use other protocols: " + copy);
      }
    } else if (!copy.contains(Protocol.HTTP_1_1)) {
      throw new IllegalArgumentException("protocols doesn't contain http/1.1: " + copy);
    }
    options.protocols = copy;
  }

  public boolean getProtocolNegotiationEnabled() {
    return options.alpn;
  }

  /** Sets whether TLS uses ALPN, without which it carries HTTP/1.1. */
  public void setProtocolNegotiationEnabled(boolean protocolNegotiationEnabled) {
    options.alpn = protocolNegotiationEnabled;
  }

  /** Serves new connections over TLS, with the certificate that {@code sslSocketFactory} holds. */
  public void useHttps(SSLSocketFactory sslSocketFactory) {
    options.tls = requireNonNull(sslSocketFactory, "sslSocketFactory");
  }

  /** Asks clients for no certificate. This is the default. */
  public void noClientAuth() {
    options.clientAuth = Options.ClientAuth.NONE;
  }

  /** Asks clients for a certificate, and serves those that have none too. */
  public void requestClientAuth() {
    options.clientAuth = Options.ClientAuth.WANTED;
  }

  /** Fails the handshake of a client that has no trusted certificate. */
  public void requireClientAuth() {
    options.clientAuth = Options.ClientAuth.NEEDED;
  }

  /** Stops listening, drops every connection and closes the dispatcher. Recorded requests stay. */
  @Override
  public void close() {
    server.close();
  }

  @Override
  public String toString() {
    String state = server.isClosed() ? "closed" : getStarted() ? "port=" + getPort() : "new";
    return "MockWebServer{" + state + "}";
  }
}
