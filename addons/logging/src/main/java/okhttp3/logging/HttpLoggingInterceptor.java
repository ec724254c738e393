package okhttp3.logging;

import java.io.IOException;
import java.util.Objects;
import okhttp3.Interceptor;
import okhttp3.Response;

/**
 * Logs requests and responses, as an application or a network interceptor. From {@link
 * Level#HEADERS} up the log holds credentials, unless they are {@linkplain #redactHeader redacted}.
 * A URL's password is always hidden.
 *
 * <p>It never reads ahead of a stream. A body of unknown length, or a long one, is logged once it
 * has gone by; one-shot and duplex request bodies and event streams are left alone.
 */
public final class HttpLoggingInterceptor implements Interceptor {
  /** How much to log. Each level includes the ones before it. */
  public enum Level {
    NONE,
    /** The request line and the status line. */
    BASIC,
    HEADERS,
    BODY
  }

  /** Takes the log, a message at a time. */
  public interface Logger {
    /** Writes to the {@code java.util.logging} logger {@code okhttp3.OkHttpClient}, at INFO. */
    Logger DEFAULT = new PlatformLogger();

    void log(String message);
  }

  private final Logger logger;
  private final Redaction redaction = new Redaction();
  private volatile Level level = Level.NONE;

  public HttpLoggingInterceptor() {
    this(Logger.DEFAULT);
  }

  public HttpLoggingInterceptor(Logger logger) {
    this.logger = Objects.requireNonNull(logger, "logger");
  }

  public Level getLevel() {
    return level;
  }

  /** Sets the level of the calls that start from now on. It begins as {@link Level#NONE}. */
  public HttpLoggingInterceptor setLevel(Level level) {
    this.level = Objects.requireNonNull(level, "level");
    return this;
  }

  /** Does as {@link #setLevel}. */
  public void level(Level level) {
    setLevel(level);
  }

  /** Hides the values of a header, whatever the case of its name. */
  public void redactHeader(String name) {
    redaction.addHeader(name);
  }

  /**
   * Hides the values of query parameters, whatever their names' case, in every URL outside a body.
   */
  public void redactQueryParams(String... names) {
    for (String name : names) {
      redaction.addQueryParameter(name);
    }
  }

  @Override
  public Response intercept(Chain chain) throws IOException {
    Log log = new Log(logger, level, redaction);
    if (log.level() == Level.NONE) {
      return chain.proceed(chain.request());
    }
    RequestLog outgoing = new RequestLog(log, chain);
    outgoing.begin();
    ResponseLog incoming = new ResponseLog(log);
    Response response;
    try {
      response = outgoing.proceed();
    } catch (Exception e) { // A Kotlin interceptor may throw any checked exception.
      incoming.failed(chain.request(), e);
      throw e;
    }
    return incoming.received(response);
  }
}
