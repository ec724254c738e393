package okhttp3.mockwebserver;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Proxy;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import javax.net.ServerSocketFactory;
import javax.net.ssl.SSLSocketFactory;
import okhttp3.HttpUrl;
import okhttp3.Protocol;
import org.jspecify.annotations.Nullable;
import org.junit.rules.ExternalResource;

/**
 * The older form of {@link mockwebserver3.MockWebServer}, which describes each method. This one
 * starts by itself when asked for its address, and is a JUnit 4 rule.
 */
public final class MockWebServer extends ExternalResource implements Closeable {
  private final mockwebserver3.MockWebServer core = new mockwebserver3.MockWebServer();
  private final DispatcherAdapter adapter = new DispatcherAdapter();

  public MockWebServer() {
    core.setDispatcher(adapter);
  }

  /** Returns the same server in the newer API. */
  public mockwebserver3.MockWebServer getDelegate() {
    return core;
  }

  private mockwebserver3.MockWebServer started() {
    try {
      if (!core.getStarted()) {
        core.start();
      }
      return core;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  protected void before() {
    started();
  }

  @Override
  protected void after() {
    core.close();
  }

  /**
   * Adds a copy of {@code response} to the queue.
   *
   * @throws ClassCastException if the dispatcher is not a {@link QueueDispatcher}
   */
  public void enqueue(MockResponse response) {
    ((QueueDispatcher) adapter.target).enqueueResponse(response.clone());
  }

  public Dispatcher getDispatcher() {
    return adapter.target;
  }

  public void setDispatcher(Dispatcher dispatcher) {
    adapter.target = Objects.requireNonNull(dispatcher, "dispatcher");
    core.setDispatcher(adapter);
  }

  public RecordedRequest takeRequest() throws InterruptedException {
    return RecordedRequest.from(core.takeRequest());
  }

  public @Nullable RecordedRequest takeRequest(long timeout, TimeUnit unit)
      throws InterruptedException {
    var request = core.takeRequest(timeout, unit);
    return request == null ? null : RecordedRequest.from(request);
  }

  /**
   * Serves new connections over TLS.
   *
   * @param tunnelProxy whether they stay in the clear until a response has the policy {@link
   *     SocketPolicy#UPGRADE_TO_SSL_AT_END}
   */
  public void useHttps(SSLSocketFactory sslSocketFactory, boolean tunnelProxy) {
    core.useHttps(sslSocketFactory);
    adapter.tunnelProxy = tunnelProxy;
  }

  public void start() throws IOException {
    core.start();
  }

  public void start(int port) throws IOException {
    core.start(port);
  }

  public void start(InetAddress inetAddress, int port) throws IOException {
    core.start(inetAddress, port);
  }

  public int getPort() {
    return started().getPort();
  }

  public String getHostName() {
    return started().getHostName();
  }

  public Proxy toProxyAddress() {
    return started().getProxyAddress();
  }

  public HttpUrl url(String path) {
    return started().url(path);
  }

  public int getRequestCount() {
    return core.getRequestCount();
  }

  public long getBodyLimit() {
    return core.getBodyLimit();
  }

  public void setBodyLimit(long bodyLimit) {
    core.setBodyLimit(bodyLimit);
  }

  public @Nullable ServerSocketFactory getServerSocketFactory() {
    return core.getServerSocketFactory();
  }

  public void setServerSocketFactory(@Nullable ServerSocketFactory serverSocketFactory) {
    core.setServerSocketFactory(serverSocketFactory);
  }

  public List<Protocol> protocols() {
    return core.getProtocols();
  }

  public void setProtocols(List<? extends Protocol> protocols) {
    core.setProtocols(protocols);
  }

  public boolean getProtocolNegotiationEnabled() {
    return core.getProtocolNegotiationEnabled();
  }

  public void setProtocolNegotiationEnabled(boolean protocolNegotiationEnabled) {
    core.setProtocolNegotiationEnabled(protocolNegotiationEnabled);
  }

  public void noClientAuth() {
    core.noClientAuth();
  }

  public void requestClientAuth() {
    core.requestClientAuth();
  }

  public void requireClientAuth() {
    core.requireClientAuth();
  }

  public void shutdown() throws IOException {
    // As in 3.14 and 4.12, a server that was never started can still be started afterwards.
    if (core.getStarted()) {
      core.close();
    }
  }

  @Override
  public void close() throws IOException {
    shutdown();
  }

  @Override
  public String toString() {
    return core.toString();
  }
}
