package dev.tern.inspector;

import static java.util.Objects.requireNonNull;

import dev.tern.inspector.internal.CallRecord;
import dev.tern.inspector.internal.Har;
import dev.tern.inspector.internal.Journal;
import dev.tern.inspector.internal.LogLine;
import dev.tern.inspector.internal.PageServer;
import dev.tern.inspector.internal.Recorder;
import dev.tern.inspector.internal.Redaction;
import dev.tern.internal.call.Tap;
import dev.tern.internal.io.Log;
import dev.tern.internal.text.HeaderRules;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.logging.Logger;
import okhttp3.Call;
import okhttp3.HttpUrl;
import okhttp3.Interceptor;
import okhttp3.Request;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;

/**
 * Records a client's calls, and logs a line for each with a link that opens it in a local page.
 *
 * <pre>{@code
 * builder.addInterceptor(new Inspector().interceptor());
 * }</pre>
 *
 * <p>It is thread-safe, and any number of clients may share one. Recording never changes a call.
 */
public final class Inspector implements Closeable {
  private final Journal journal;
  private final Redaction redaction;
  private final PageServer server;
  private final Predicate<Request> filter;
  private final @Nullable Consumer<String> logger;
  private final Interceptor interceptor = new Taps();
  private final AtomicBoolean warned = new AtomicBoolean();
  private volatile boolean closed;

  /** Makes an inspector with the {@link Builder}'s defaults. */
  public Inspector() {
    this(new Builder());
  }

  private Inspector(Builder builder) {
    journal = new Journal(builder.memoryBudget, builder.maxBodySize);
    redaction = new Redaction(builder.redactCredentials, builder.headers, builder.parameters);
    server = new PageServer(journal, builder.port);
    filter = builder.filter;
    logger = builder.logger;
  }

  /**
   * Returns what to pass to {@link okhttp3.OkHttpClient.Builder#addInterceptor}. Its place among
   * the interceptors makes no difference. Of two inspectors on one client, the later records.
   */
  public Interceptor interceptor() {
    return interceptor;
  }

  /**
   * Returns the page's address, and starts serving it if need be. The address holds the token.
   *
   * @throws IOException if the port cannot be bound, or this is closed
   */
  public HttpUrl url() throws IOException {
    return HttpUrl.get(server.address());
  }

  /** Writes the recorded calls as HAR 1.2, redacted. It flushes {@code out} and leaves it open. */
  public void writeHar(OutputStream out) throws IOException {
    Har.write(journal.all(), requireNonNull(out, "out"));
  }

  /** Stops recording and serving, and forgets every call. Clients go on working. */
  @Override
  public void close() {
    closed = true;
    server.close();
    journal.close();
  }

  private void log(CallRecord call) {
    if (logger == null || closed) {
      return;
    }
    try {
      logger.accept(LogLine.of(call) + linkTo(call));
    } catch (Throwable e) {
      warnOnce("The inspector's logger failed", e);
    }
  }

  private String linkTo(CallRecord call) {
    try {
      return " " + server.address() + "#" + call.id();
    } catch (IOException | RuntimeException e) {
      warnOnce("The inspector cannot serve its page", e);
      return "";
    }
  }

  private void warnOnce(String message, Throwable cause) {
    if (!closed && !warned.getAndSet(true)) {
      Log.warn(message, cause);
    }
  }

  private final class Taps implements Tap.Factory {
    @Override
    public @Nullable Tap tap(Call call, List<String> secretHeaders) {
      try {
        return closed || !filter.test(call.request())
            ? null
            : new Recorder(
                journal,
                redaction.with(secretHeaders),
                Inspector.this::log,
                e -> warnOnce("The inspector could not record a call", e));
      } catch (Throwable e) {
        warnOnce("The inspector's filter failed", e);
        return null;
      }
    }

    @Override
    public Response intercept(Chain chain) throws IOException {
      if (chain.connection() != null) {
        warnOnce(
            "The inspector records nothing as a network interceptor",
            new IllegalStateException("pass it to addInterceptor, not addNetworkInterceptor"));
      }
      return chain.proceed(chain.request());
    }
  }

  /** Collects an inspector's settings. */
  public static final class Builder {
    private final List<String> headers = new ArrayList<>();
    private final List<String> parameters = new ArrayList<>();
    private @Nullable Consumer<String> logger =
        line -> Logger.getLogger("dev.tern.inspector").info(line);
    private Predicate<Request> filter = request -> true;
    private boolean redactCredentials = true;
    private long memoryBudget = 16 << 20;
    private long maxBodySize = 1 << 20;
    private int port;

    public Builder() {}

    /**
     * Sets what gets each call's line, on the thread that ends the call. By default that is the
     * {@code java.util.logging} logger {@code dev.tern.inspector}. With null nothing is logged, and
     * no port opens until {@link Inspector#url} is called.
     */
    public Builder logger(@Nullable Consumer<String> logger) {
      this.logger = logger;
      return this;
    }

    /** Records and logs only the calls whose request, as the application made it, passes. */
    public Builder filter(Predicate<Request> filter) {
      this.filter = requireNonNull(filter, "filter");
      return this;
    }

    /**
     * Sets how many bytes are kept of each body, and of each call's messages. The default is 1 MiB,
     * and zero keeps none. A quarter of the memory budget is the most, whatever is set here.
     */
    public Builder maxBodySize(long bytes) {
      if (bytes < 0) {
        throw new IllegalArgumentException("maxBodySize is negative: " + bytes);
      }
      maxBodySize = bytes;
      return this;
    }

    /** Sets the bytes that all calls may take before the oldest go. The default is 16 MiB. */
    public Builder memoryBudget(long bytes) {
      if (bytes < 64 * 1024) {
        throw new IllegalArgumentException("memoryBudget must be at least 65536: " + bytes);
      }
      memoryBudget = bytes;
      return this;
    }

    /** Hides the values of these headers too. Case is ignored. */
    public Builder redactHeaders(String... names) {
      for (String name : names) {
        HeaderRules.checkName(name);
        headers.add(name);
      }
      return this;
    }

    /**
     * Hides the values of the query parameters, form and multipart fields, and JSON members that
     * have these names. Case is ignored.
     */
    public Builder redactParameters(String... names) {
      for (String name : names) {
        if (name.isEmpty()) {
          throw new IllegalArgumentException("a parameter's name is empty");
        }
        parameters.add(name);
      }
      return this;
    }

    /**
     * Sets whether to hide {@code Authorization}, {@code Proxy-Authorization}, cookies, the
     * client's secret headers and the login in a URL. On by default.
     */
    public Builder redactCredentials(boolean redactCredentials) {
      this.redactCredentials = redactCredentials;
      return this;
    }

    /** Sets the page's port on 127.0.0.1. Zero, the default, is any free one. */
    public Builder port(int port) {
      if (port < 0 || port > 65535) {
        throw new IllegalArgumentException("port must be from 0 to 65535: " + port);
      }
      this.port = port;
      return this;
    }

    public Inspector build() {
      return new Inspector(this);
    }
  }
}
