package dev.tern.internal.call;

import static java.util.Objects.requireNonNull;

import dev.tern.internal.route.DialSettings;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import okhttp3.Authenticator;
import okhttp3.Cache;
import okhttp3.ConnectionPool;
import okhttp3.CookieJar;
import okhttp3.Interceptor;
import org.jspecify.annotations.Nullable;

/**
 * What a client, or an interceptor for the rest of its chain, has chosen about calls. Only a fresh
 * {@link #copy} is ever changed.
 */
public final class Settings implements Cloneable {
  public DialSettings dial = new DialSettings();
  public @Nullable ConnectionPool pool;
  public @Nullable Cache cache;
  public Authenticator authenticator = Authenticator.NONE;
  public boolean followRedirects = true;
  public boolean followSslRedirects = true;
  public boolean retryOnConnectionFailure = true;
  public boolean resendUnsafeRequests;
  public List<String> secretHeaders = List.of("Authorization", "Cookie", "Proxy-Authorization");
  public int callTimeoutMillis;
  public int connectTimeoutMillis = 10_000;
  public int readTimeoutMillis = 10_000;
  public int writeTimeoutMillis = 10_000;

  /** The application's interceptors and the engine's steps, in the order that they run. */
  Interceptor[] steps = {};

  Tap.@Nullable Factory taps;
  @Nullable JarCookies cookies;

  public Settings copy() {
    try {
      Settings copy = (Settings) clone();
      copy.dial = dial.copy();
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  public ConnectionPool pool() {
    return requireNonNull(pool);
  }

  public CookieJar cookieJar() {
    return cookies == null ? CookieJar.NO_COOKIES : cookies.jar;
  }

  @SuppressWarnings("ReferenceEquality")
  public void cookieJar(CookieJar jar) {
    cookies = requireNonNull(jar, "cookieJar") == CookieJar.NO_COOKIES ? null : new JarCookies(jar);
  }

  public void arrange(List<Interceptor> application, List<Interceptor> network) {
    taps = null;
    for (Interceptor interceptor : application) {
      taps = interceptor instanceof Tap.Factory factory ? factory : taps;
    }
    List<Interceptor> all = new ArrayList<>(application);
    all.add(new FollowUpStep());
    all.add(new HeaderStep());
    all.add(new CacheStep());
    all.add(new ConnectStep());
    all.addAll(network);
    all.add(new WireStep());
    steps = all.toArray(new Interceptor[0]);
  }

  /** Checks a timeout or interval, and returns it in milliseconds. */
  public static int millis(String name, long duration, TimeUnit unit) {
    long millis = unit.toMillis(duration);
    if (duration < 0) {
      throw new IllegalStateException(name + " < 0");
    }
    if (millis > Integer.MAX_VALUE || (millis == 0 && duration > 0)) {
      throw new IllegalArgumentException(name + (millis == 0 ? " too small" : " too large"));
    }
    return (int) millis;
  }
}
