package okhttp3;

import static java.util.Objects.requireNonNull;

import dev.tern.internal.Insides;
import dev.tern.internal.call.CallListeners;
import dev.tern.internal.call.Engine;
import dev.tern.internal.call.EngineCall;
import dev.tern.internal.call.Settings;
import dev.tern.internal.io.Alarm;
import dev.tern.internal.platform.ClassPathCheck;
import dev.tern.internal.route.Destination;
import dev.tern.internal.route.DialSettings;
import dev.tern.internal.route.Routes;
import dev.tern.internal.text.HeaderRules;
import dev.tern.internal.tls.TlsTrust;
import dev.tern.internal.websocket.Opening;
import dev.tern.internal.websocket.SessionSettings;
import java.io.Closeable;
import java.net.Proxy;
import java.net.ProxySelector;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import javax.net.SocketFactory;
import javax.net.ssl.HostnameVerifier;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;

/**
 * Makes calls. It is immutable and thread-safe: make one and share it, since its connections and
 * threads are what make calls fast. {@link #newBuilder} gives a variant that shares them.
 */
public class OkHttpClient implements Call.Factory, WebSocket.Factory, Cloneable, Closeable {
  static {
    ClassPathCheck.warnOfOkHttp();
    Insides.install(new ApiInsides());
  }

  final Engine engine;
  private final List<Interceptor> interceptors;
  private final List<Interceptor> networkInterceptors;
  private final int webSocketCloseTimeout;
  private final long minWebSocketMessageToCompress;
  private final long maxWebSocketMessageSize;

  // Each counts the open clients that own the thing, and is null if it came from elsewhere.
  private final @Nullable AtomicInteger dispatcherOwners;
  private final @Nullable AtomicInteger poolOwners;

  public OkHttpClient() {
    this(new Builder());
  }

  public OkHttpClient(Builder builder) {
    interceptors = frozen("interceptor", builder.interceptors);
    networkInterceptors = frozen("network interceptor", builder.networkInterceptors);
    webSocketCloseTimeout = builder.webSocketCloseTimeout;
    minWebSocketMessageToCompress = builder.minWebSocketMessageToCompress;
    maxWebSocketMessageSize = builder.maxWebSocketMessageSize;
    dispatcherOwners = join(builder.dispatcherOwners);
    poolOwners = join(builder.poolOwners);

    Settings settings = builder.settings.copy();
    if (settings.dial.proxy != null) {
      settings.dial.proxySelector = Routes.NO_PROXIES;
    } else if (!builder.hasProxySelector) {
      ProxySelector system = ProxySelector.getDefault();
      settings.dial.proxySelector = system != null ? system : Routes.NO_PROXIES;
    }
    settings.arrange(interceptors, networkInterceptors);
    engine = new Engine(settings, builder.dispatcher, builder.listeners);
  }

  private static List<Interceptor> frozen(String kind, List<Interceptor> list) {
    if (list.contains(null)) {
      throw new IllegalStateException("Null " + kind + ": " + list);
    }
    return Collections.unmodifiableList(new ArrayList<>(list));
  }

  private static @Nullable AtomicInteger join(@Nullable AtomicInteger owners) {
    if (owners != null) {
      owners.incrementAndGet();
    }
    return owners;
  }

  @Override
  public Call newCall(Request request) {
    return new EngineCall(engine, request, false);
  }

  /** Returns a builder with these settings, and this client's dispatcher, pool and cache. */
  public Builder newBuilder() {
    return new Builder(this);
  }

  /**
   * Refuses new calls, and releases the dispatcher and the connection pool if this client created
   * them. Calls already started, or waiting to, run to their end. Whatever was passed to the
   * builder or inherited through {@link #newBuilder} stays open. Closing is optional.
   */
  @Override
  public void close() {
    if (!engine.close()) {
      return;
    }
    if (dispatcherOwners != null && dispatcherOwners.decrementAndGet() == 0) {
      dispatcher().queue.close();
    }
    if (poolOwners != null && poolOwners.decrementAndGet() == 0) {
      connectionPool().pool.close();
    }
  }

  /** Returns the origin of {@code url} with this client's settings for reaching it. */
  public Address address(HttpUrl url) {
    return new Destination(url, engine.settings.dial).toAddress();
  }

  public Dispatcher dispatcher() {
    return engine.dispatcher;
  }

  public ConnectionPool connectionPool() {
    return engine.settings.pool();
  }

  public List<Interceptor> interceptors() {
    return interceptors;
  }

  public List<Interceptor> networkInterceptors() {
    return networkInterceptors;
  }

  public EventListener.Factory eventListenerFactory() {
    return CallListeners.factoryOf(engine.listeners);
  }

  public SocketFactory socketFactory() {
    return engine.settings.dial.socketFactory;
  }

  /**
   * Returns the TLS factory, setting up the default one if need be.
   *
   * @throws IllegalStateException if no connection spec allows TLS
   */
  public SSLSocketFactory sslSocketFactory() {
    if (!engine.settings.dial.allowsTls()) {
      throw new IllegalStateException("CLEARTEXT-only client");
    }
    return engine.settings.dial.trust.socketFactory();
  }

  public @Nullable X509TrustManager x509TrustManager() {
    DialSettings dial = engine.settings.dial;
    return dial.allowsTls() ? dial.trust.trustManager() : null;
  }

  public List<ConnectionSpec> connectionSpecs() {
    return engine.settings.dial.specs;
  }

  public List<Protocol> protocols() {
    return engine.settings.dial.protocols;
  }

  public boolean retryOnConnectionFailure() {
    return engine.settings.retryOnConnectionFailure;
  }

  public boolean fastFallback() {
    return engine.settings.dial.fastFallback;
  }

  public Authenticator authenticator() {
    return engine.settings.authenticator;
  }

  public boolean followRedirects() {
    return engine.settings.followRedirects;
  }

  public boolean followSslRedirects() {
    return engine.settings.followSslRedirects;
  }

  public CookieJar cookieJar() {
    return engine.settings.cookieJar();
  }

  public @Nullable Cache cache() {
    return engine.settings.cache;
  }

  public Dns dns() {
    return engine.settings.dial.dns;
  }

  public @Nullable Proxy proxy() {
    return engine.settings.dial.proxy;
  }

  public ProxySelector proxySelector() {
    return engine.settings.dial.proxySelector;
  }

  public Authenticator proxyAuthenticator() {
    return engine.settings.dial.proxyAuthenticator;
  }

  public HostnameVerifier hostnameVerifier() {
    return engine.settings.dial.hostnameVerifier;
  }

  public CertificatePinner certificatePinner() {
    return engine.settings.dial.pinner.verifyingWith(engine.settings.dial.trust);
  }

  public int callTimeoutMillis() {
    return engine.settings.callTimeoutMillis;
  }

  public int connectTimeoutMillis() {
    return engine.settings.connectTimeoutMillis;
  }

  public int readTimeoutMillis() {
    return engine.settings.readTimeoutMillis;
  }

  public int writeTimeoutMillis() {
    return engine.settings.writeTimeoutMillis;
  }

  public int pingIntervalMillis() {
    return engine.settings.dial.pingIntervalMillis;
  }

  public int webSocketCloseTimeout() {
    return webSocketCloseTimeout;
  }

  public long minWebSocketMessageToCompress() {
    return minWebSocketMessageToCompress;
  }

  public long maxWebSocketMessageSize() {
    return maxWebSocketMessageSize;
  }

  /** Opens a WebSocket. It holds one of the dispatcher's threads until the peer closes. */
  @Override
  public WebSocket newWebSocket(Request request, WebSocketListener listener) {
    return Opening.start(this, request, listener);
  }

  /** Returns a client with the same settings, as {@code newBuilder().build()} does. */
  @Override
  public Object clone() {
    return newBuilder().build();
  }

  /** Collects a client's settings. */
  public static final class Builder {
    private final Settings settings;
    private final List<Interceptor> interceptors = new ArrayList<>();
    private final List<Interceptor> networkInterceptors = new ArrayList<>();
    private Dispatcher dispatcher;
    private @Nullable CallListeners listeners;
    private @Nullable AtomicInteger dispatcherOwners;
    private @Nullable AtomicInteger poolOwners;
    private boolean hasProxySelector;
    private int webSocketCloseTimeout = 60_000;
    private long minWebSocketMessageToCompress = 1024;
    private long maxWebSocketMessageSize = SessionSettings.DEFAULT_MAX_MESSAGE_SIZE;

    public Builder() {
      settings = new Settings();
      settings.pool = new ConnectionPool();
      poolOwners = new AtomicInteger();
      dispatcher = new Dispatcher();
      dispatcherOwners = new AtomicInteger();
    }

    public Builder(OkHttpClient client) {
      settings = client.engine.settings.copy();
      interceptors.addAll(client.interceptors);
      networkInterceptors.addAll(client.networkInterceptors);
      dispatcher = client.engine.dispatcher;
      listeners = client.engine.listeners;
      hasProxySelector = true;
      webSocketCloseTimeout = client.webSocketCloseTimeout;
      minWebSocketMessageToCompress = client.minWebSocketMessageToCompress;
      maxWebSocketMessageSize = client.maxWebSocketMessageSize;
    }

    public Builder dispatcher(Dispatcher dispatcher) {
      this.dispatcher = requireNonNull(dispatcher, "dispatcher");
      dispatcherOwners = null;
      return this;
    }

    public Builder connectionPool(ConnectionPool connectionPool) {
      settings.pool = requireNonNull(connectionPool, "connectionPool");
      poolOwners = null;
      return this;
    }

    /** Returns the application interceptors, in a list that may be changed. */
    public List<Interceptor> interceptors() {
      return interceptors;
    }

    /** Adds an interceptor that sees each call once, with its final response. */
    public Builder addInterceptor(Interceptor interceptor) {
      interceptors.add(requireNonNull(interceptor, "interceptor"));
      return this;
    }

    /** Returns the network interceptors, in a list that may be changed. */
    public List<Interceptor> networkInterceptors() {
      return networkInterceptors;
    }

    /** Adds an interceptor that sees each request and response as they are on the wire. */
    public Builder addNetworkInterceptor(Interceptor interceptor) {
      networkInterceptors.add(requireNonNull(interceptor, "interceptor"));
      return this;
    }

    /** Sets one listener for all calls. */
    public Builder eventListener(EventListener eventListener) {
      return eventListenerFactory(
          CallListeners.always(requireNonNull(eventListener, "eventListener")));
    }

    public Builder eventListenerFactory(EventListener.Factory eventListenerFactory) {
      listeners = new CallListeners(requireNonNull(eventListenerFactory, "eventListenerFactory"));
      return this;
    }

    /**
     * Sets whether requests such as POST go again, as in OkHttp, when the server may already have
     * acted on them. That can charge a card twice, so it is off by default.
     */
    public Builder resendUnsafeRequests(boolean resendUnsafeRequests) {
      settings.resendUnsafeRequests = resendUnsafeRequests;
      return this;
    }

    /**
     * Names a header that a redirect must not carry to another origin. {@code Authorization},
     * {@code Cookie} and {@code Proxy-Authorization} never are.
     */
    public Builder addSecretHeader(String name) {
      HeaderRules.checkName(name);
      List<String> names = new ArrayList<>(settings.secretHeaders);
      names.add(name);
      settings.secretHeaders = names;
      return this;
    }

    /**
     * Starts no call on a connection older than this, so that a busy client follows changes in DNS.
     * Calls under way are not cut. Zero, the default, is no limit.
     */
    public Builder maxConnectionAge(Duration age) {
      long millis = age.isZero() || age.isNegative() ? age.toMillis() : Math.max(age.toMillis(), 1);
      settings.dial.maxAgeNanos =
          Alarm.delayOf(Settings.millis("age", millis, TimeUnit.MILLISECONDS));
      return this;
    }

    /** Sets what makes sockets. Only its {@code createSocket()} without arguments is used. */
    public Builder socketFactory(SocketFactory socketFactory) {
      if (requireNonNull(socketFactory, "socketFactory") instanceof SSLSocketFactory) {
        throw new IllegalArgumentException("socketFactory instanceof SSLSocketFactory");
      }
      settings.dial.socketFactory = socketFactory;
      return this;
    }

    /**
     * @deprecated Pins cannot be checked without the trust manager: use {@link
     *     #sslSocketFactory(SSLSocketFactory, X509TrustManager)}.
     */
    @Deprecated
    public Builder sslSocketFactory(SSLSocketFactory sslSocketFactory) {
      return trust(TlsTrust.of(sslSocketFactory, null));
    }

    /** Replaces the platform's trust. The manager must be the one that the factory uses. */
    public Builder sslSocketFactory(
        SSLSocketFactory sslSocketFactory, X509TrustManager trustManager) {
      return trust(TlsTrust.of(sslSocketFactory, requireNonNull(trustManager, "trustManager")));
    }

    private Builder trust(TlsTrust trust) {
      settings.dial.trust = trust;
      settings.dial.customTrust = true;
      return this;
    }

    /** Sets the kinds of connection allowed, the preferred first. */
    public Builder connectionSpecs(List<ConnectionSpec> connectionSpecs) {
      settings.dial.specs = Collections.unmodifiableList(new ArrayList<>(connectionSpecs));
      return this;
    }

    /**
     * Sets the protocols to offer. They include HTTP/1.1, or are {@link
     * Protocol#H2_PRIOR_KNOWLEDGE} alone.
     */
    @SuppressWarnings("deprecation")
    public Builder protocols(List<? extends Protocol> protocols) {
      List<Protocol> chosen = new ArrayList<>(protocols);
      boolean priorKnowledge = chosen.contains(Protocol.H2_PRIOR_KNOWLEDGE);
      String problem = null;
      if (priorKnowledge && chosen.size() > 1) {
        problem = "containing h2_prior_knowledge cannot use other protocols: " + chosen;
      } else if (!priorKnowledge && !chosen.contains(Protocol.HTTP_1_1)) {
        problem = "must contain h2_prior_knowledge or http/1.1: " + chosen;
      } else if (chosen.contains(Protocol.HTTP_1_0)) {
        problem = "must not contain http/1.0: " + chosen;
      } else if (chosen.contains(null)) {
        problem = "must not contain null";
      }
      if (problem != null) {
        throw new IllegalArgumentException("protocols " + problem);
      }
      chosen.remove(Protocol.SPDY_3);
      settings.dial.protocols = Collections.unmodifiableList(chosen);
      return this;
    }

    /**
     * Sets whether a request that is safe to repeat goes again when its connection fails. On by
     * default.
     */
    public Builder retryOnConnectionFailure(boolean retryOnConnectionFailure) {
      settings.retryOnConnectionFailure = retryOnConnectionFailure;
      return this;
    }

    /** Sets whether a host's addresses are raced, 250 ms apart (RFC 8305). On by default. */
    public Builder fastFallback(boolean fastFallback) {
      settings.dial.fastFallback = fastFallback;
      return this;
    }

    /** Sets what answers a 401. */
    public Builder authenticator(Authenticator authenticator) {
      settings.authenticator = requireNonNull(authenticator, "authenticator");
      return this;
    }

    /** On by default. */
    public Builder followRedirects(boolean followRedirects) {
      settings.followRedirects = followRedirects;
      return this;
    }

    /** Sets whether redirects between HTTP and HTTPS are followed. On by default. */
    public Builder followSslRedirects(boolean followSslRedirects) {
      settings.followSslRedirects = followSslRedirects;
      return this;
    }

    /** By default no cookies are kept. */
    public Builder cookieJar(CookieJar cookieJar) {
      settings.cookieJar(cookieJar);
      return this;
    }

    /** By default nothing is cached. */
    public Builder cache(@Nullable Cache cache) {
      settings.cache = cache;
      return this;
    }

    public Builder dns(Dns dns) {
      settings.dial.dns = requireNonNull(dns, "dns");
      return this;
    }

    /** Sets the one proxy to use, in place of the selector. See also {@link dev.tern.Proxies}. */
    public Builder proxy(@Nullable Proxy proxy) {
      settings.dial.proxy = proxy;
      return this;
    }

    /** By default this is the JVM's, as of {@link #build}. */
    public Builder proxySelector(ProxySelector proxySelector) {
      settings.dial.proxySelector = requireNonNull(proxySelector, "proxySelector");
      hasProxySelector = true;
      return this;
    }

    /** Sets what answers a 407. */
    public Builder proxyAuthenticator(Authenticator proxyAuthenticator) {
      settings.dial.proxyAuthenticator = requireNonNull(proxyAuthenticator, "proxyAuthenticator");
      return this;
    }

    public Builder hostnameVerifier(HostnameVerifier hostnameVerifier) {
      settings.dial.hostnameVerifier = requireNonNull(hostnameVerifier, "hostnameVerifier");
      return this;
    }

    public Builder certificatePinner(CertificatePinner certificatePinner) {
      settings.dial.pinner = requireNonNull(certificatePinner, "certificatePinner");
      return this;
    }

    /**
     * Limits a whole call, from its start to the end of its body. Zero, the default, is no limit.
     */
    public Builder callTimeout(long timeout, TimeUnit unit) {
      settings.callTimeoutMillis = Settings.millis("timeout", timeout, unit);
      return this;
    }

    public Builder callTimeout(Duration duration) {
      return callTimeout(duration.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Limits connecting to one address. The default is 10 seconds, and zero is no limit. */
    public Builder connectTimeout(long timeout, TimeUnit unit) {
      settings.connectTimeoutMillis = Settings.millis("timeout", timeout, unit);
      return this;
    }

    public Builder connectTimeout(Duration duration) {
      return connectTimeout(duration.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Limits each wait for bytes. The default is 10 seconds, and zero is no limit. */
    public Builder readTimeout(long timeout, TimeUnit unit) {
      settings.readTimeoutMillis = Settings.millis("timeout", timeout, unit);
      return this;
    }

    public Builder readTimeout(Duration duration) {
      return readTimeout(duration.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Limits each wait to send. The default is 10 seconds, and zero is no limit. */
    public Builder writeTimeout(long timeout, TimeUnit unit) {
      settings.writeTimeoutMillis = Settings.millis("timeout", timeout, unit);
      return this;
    }

    public Builder writeTimeout(Duration duration) {
      return writeTimeout(duration.toMillis(), TimeUnit.MILLISECONDS);
    }

    /**
     * Pings HTTP/2 and WebSocket peers, and fails those that miss a pong. Zero, the default, is
     * never.
     */
    public Builder pingInterval(long interval, TimeUnit unit) {
      settings.dial.pingIntervalMillis = Settings.millis("interval", interval, unit);
      return this;
    }

    public Builder pingInterval(Duration duration) {
      return pingInterval(duration.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Limits the wait for a WebSocket peer's close. The default is 60 seconds. */
    public Builder webSocketCloseTimeout(long timeout, TimeUnit unit) {
      webSocketCloseTimeout = Settings.millis("webSocketCloseTimeout", timeout, unit);
      return this;
    }

    public Builder webSocketCloseTimeout(Duration duration) {
      return webSocketCloseTimeout(duration.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Compresses only WebSocket messages of at least this size. The default is 1024. */
    public Builder minWebSocketMessageToCompress(long bytes) {
      if (bytes < 0) {
        throw new IllegalArgumentException(
            "minWebSocketMessageToCompress must be positive: " + bytes);
      }
      minWebSocketMessageToCompress = bytes;
      return this;
    }

    /**
     * Fails a WebSocket, with close code 1009, when a message that arrives is larger than this
     * after inflating. The default is 64 MiB, or a quarter of the heap if that is less.
     */
    public Builder maxWebSocketMessageSize(long bytes) {
      if (bytes < 1 || bytes > Integer.MAX_VALUE) {
        throw new IllegalArgumentException(
            "maxWebSocketMessageSize must be from 1 to " + Integer.MAX_VALUE + ": " + bytes);
      }
      maxWebSocketMessageSize = bytes;
      return this;
    }

    public OkHttpClient build() {
      return new OkHttpClient(this);
    }
  }
}
