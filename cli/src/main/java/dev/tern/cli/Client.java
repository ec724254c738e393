package dev.tern.cli;

import static java.util.Objects.requireNonNull;

import dev.tern.BandwidthLimit;
import dev.tern.Progress;
import dev.tern.Retries;
import dev.tern.SessionGuard;
import java.io.File;
import java.io.IOException;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import okhttp3.Cache;
import okhttp3.Call;
import okhttp3.CertificatePinner;
import okhttp3.EventListener;
import okhttp3.Interceptor;
import okhttp3.OkHttpClient;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;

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
    PinnedKeys pins = options.pins != null ? new PinnedKeys(options.pins) : null;
    if (pins != null) {
      builder.addNetworkInterceptor(pins);
    }
    builder.addNetworkInterceptor(this::withoutUnaskedHeaders);
    builder.addNetworkInterceptor(Progress.interceptor());
    if (options.bytesPerSecond > 0) {
      builder.addNetworkInterceptor(BandwidthLimit.uploads(options.bytesPerSecond));
      builder.addNetworkInterceptor(BandwidthLimit.downloads(options.bytesPerSecond));
    }
    if (options.cache != null) {
      builder.cache(cache(options.cache));
      String terms = termsOfTrust(builder.build(), pins);
      if (!terms.isEmpty()) {
        // The cache keeps each guard's entries to itself, so no hit skips a check that was asked
        // for.
        builder.interceptors().add(0, new SessionGuard(terms));
      }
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

  /** Describes the flags that decide which server may answer for a URL. */
  private String termsOfTrust(OkHttpClient configured, @Nullable PinnedKeys pins) {
    Set<String> terms = new TreeSet<>();
    if (options.insecure) {
      terms.add("insecure");
    } else if (options.authorities != null) {
      for (X509Certificate root :
          requireNonNull(configured.x509TrustManager()).getAcceptedIssuers()) {
        terms.add("authority " + CertificatePinner.pin(root));
      }
    }
    if (pins != null) {
      pins.pins.forEach(pin -> terms.add("pin " + pin));
    }
    if (options.unixSocket != null) {
      terms.add("socket " + new File(options.unixSocket).getAbsolutePath());
    }
    return String.join("\n", terms);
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
