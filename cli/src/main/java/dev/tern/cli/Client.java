package dev.tern.cli;

import dev.tern.BandwidthLimit;
import dev.tern.Progress;
import dev.tern.Retries;
import java.io.File;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import okhttp3.Cache;
import okhttp3.Call;
import okhttp3.EventListener;
import okhttp3.Interceptor;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.Response;

/** The client that the flags describe. */
final class Client implements AutoCloseable {
  private static final Duration CONNECT_TIMEOUT = Duration.ofMinutes(5);
  private static final long CACHE_BYTES = 1L << 30;

  private final Shell shell;
  private final Options options;
  private final Duration connectTimeout;
  private final OkHttpClient client;

  Client(Shell shell, Options options, Cookies cookies, Inspection inspection) throws Failure {
    this.shell = shell;
    this.options = options;
    connectTimeout = options.connectTimeout.isZero() ? CONNECT_TIMEOUT : options.connectTimeout;
    OkHttpClient.Builder builder =
        new OkHttpClient.Builder()
            .connectTimeout(connectTimeout)
            .readTimeout(Duration.ZERO)
            .writeTimeout(Duration.ZERO)
            .followRedirects(false)
            .cookieJar(cookies.jar());
    inspection.attachTo(builder);
    Tls.configure(builder, options);
    Routing.configure(builder, shell, options);
    if (options.http1) {
      builder.protocols(List.of(Protocol.HTTP_1_1));
    }
    builder.addInterceptor(chain -> Login.proceed(chain, options.digest));
    if (options.retries > 0) {
      builder.addInterceptor(retries(options.retries));
    }
    if (options.pins != null) {
      builder.addNetworkInterceptor(new PinnedKeys(options.pins));
    }
    builder.addNetworkInterceptor(this::withoutUnaskedHeaders);
    builder.addNetworkInterceptor(Progress.interceptor());
    if (options.bytesPerSecond > 0) {
      builder.addNetworkInterceptor(BandwidthLimit.uploads(options.bytesPerSecond));
      builder.addNetworkInterceptor(BandwidthLimit.downloads(options.bytesPerSecond));
    }
    if (options.cache != null) {
      builder.cache(cache(options.cache));
    }
    client = builder.build();
  }

  Call newCall(Request request, EventListener listener) {
    ConnectLimit limit = new ConnectLimit(connectTimeout);
    OkHttpClient.Builder builder =
        client.newBuilder().eventListener(listener.plus(limit)).addInterceptor(limit);
    request.headers().names().stream()
        .filter(Secrets::isNamedLikeOne)
        .forEach(builder::addSecretHeader);
    if (options.retries > 0 && !options.silent) {
      builder.addInterceptor(new Attempts(shell, options.retries + 1));
    }
    if (options.priorKnowledge && !request.isHttps()) {
      builder.protocols(List.of(Protocol.H2_PRIOR_KNOWLEDGE));
    }
    return builder.build().newCall(request);
  }

  private static Retries retries(int count) {
    return new Retries()
        .maxAttempts(count + 1)
        .budget(count, 1)
        .statuses(408, 429, 500, 502, 503, 504)
        .backoff(Duration.ofSeconds(1), Duration.ofMinutes(10))
        .maxTime(Duration.ofDays(365));
  }

  private static Cache cache(String name) throws Failure {
    File folder = new File(name);
    if (name.isEmpty() || folder.isFile()) {
      throw Failure.usage("--cache takes a folder, and '" + name + "' is not one");
    }
    return new Cache(folder, CACHE_BYTES);
  }

  /** Takes back what the client adds and curl would not, and what {@code -H 'Name:'} removes. */
  private Response withoutUnaskedHeaders(Interceptor.Chain chain) throws IOException {
    Request.Builder request = chain.request().newBuilder();
    HeaderArguments arguments = chain.request().tag(HeaderArguments.class);
    for (String name : chain.request().headers().names()) {
      boolean unasked =
          name.equals("Connection") || (name.equals("Accept-Encoding") && !options.compressed);
      if (arguments != null && (arguments.names(name) ? arguments.removes(name) : unasked)) {
        request.removeHeader(name);
      }
    }
    // The cache will match Vary against requests as they are before this step.
    return chain.proceed(request.build()).newBuilder().request(chain.request()).build();
  }

  @Override
  public void close() throws Failure {
    client.close();
    Cache cache = client.cache();
    try {
      if (cache != null) {
        cache.close();
      }
    } catch (IOException e) {
      throw Failure.writing(String.valueOf(options.cache), e);
    }
  }
}
