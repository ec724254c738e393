package dev.tern;

import dev.tern.internal.cache.CacheOwner;
import dev.tern.internal.call.EngineCall;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import okhttp3.Cookie;
import okhttp3.CookieJar;
import okhttp3.HttpUrl;
import okhttp3.Interceptor;
import okhttp3.Request;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;

/**
 * An application interceptor that keeps one user's responses from the next. Add it before others.
 *
 * <p>A call belongs to the user who was signed in at {@code newCall}. If the user changes, the call
 * is not cancelled, but it ends with {@link SessionChangedException}, as do further reads of its
 * body, and it has no more use of the cookie jar. The cache serves a response only to the user
 * whose call stored it.
 */
public final class SessionGuard implements Interceptor {
  /** Opts a call out: {@code builder.tag(SessionGuard.class, SessionGuard.EXEMPT)}. */
  public static final SessionGuard EXEMPT = new SessionGuard(null);

  // Guarded by this.
  private @Nullable String user;
  private CacheOwner owner;

  /** Calls that were made before this epoch belong to an earlier user. */
  private volatile long since;

  /** Starts with this user, who is named by a lasting id, or by null if nobody is signed in. */
  public SessionGuard(@Nullable String user) {
    this.user = user;
    owner = new CacheOwner(user);
  }

  /** Changes the user. Naming the same one again changes nothing. */
  public synchronized void setUser(@Nullable String user) {
    if (!Objects.equals(this.user, user)) {
      this.user = user;
      owner = new CacheOwner(user);
      since = EngineCall.nextEpoch();
    }
  }

  @Override
  public Response intercept(Chain chain) throws IOException {
    if (chain.request().tag(SessionGuard.class) == EXEMPT) {
      return chain.proceed(chain.request());
    }
    if (chain.connection() != null) {
      throw new IllegalStateException("add a SessionGuard with addInterceptor()");
    }
    Request.Builder request = chain.request().newBuilder();
    Ticket ticket;
    synchronized (this) {
      long epoch = chain.call() instanceof EngineCall call ? call.epoch() : since;
      ticket = new Ticket(epoch, chain.getCookieJar());
      request.tag(Ticket.class, ticket).tag(CacheOwner.class, owner);
    }
    Chain guarded = chain.withCookieJar(ticket);
    Response response;
    try {
      // A call that is late already must not pass for the new user's in the cache.
      response = (ticket.isVoid() ? guarded.withCache(null) : guarded).proceed(request.build());
    } catch (IOException e) {
      throw ticket.isVoid() && !(e instanceof SessionChangedException)
          ? new SessionChangedException(e)
          : e;
    }
    if (ticket.isVoid()) {
      response.close();
      throw new SessionChangedException(null);
    }
    return Meter.on(response, Long.MAX_VALUE, ticket);
  }

  /** Throws if {@code request} has passed a guard whose user has changed since. */
  static void check(Request request) throws SessionChangedException {
    Ticket ticket = request.tag(Ticket.class);
    if (ticket != null) {
      ticket.passed(0, 0, 0);
    }
  }

  /** One call's right to its user's cookies and data. */
  private final class Ticket implements CookieJar, Meter {
    private final long epoch;
    private final CookieJar jar;

    Ticket(long epoch, CookieJar jar) {
      this.epoch = epoch;
      this.jar = jar;
    }

    boolean isVoid() {
      return epoch < since;
    }

    @Override
    public void passed(long count, long done, long total) throws SessionChangedException {
      if (isVoid()) {
        throw new SessionChangedException(null);
      }
    }

    @Override
    public List<Cookie> loadForRequest(HttpUrl url) {
      List<Cookie> cookies = jar.loadForRequest(url);
      return isVoid() ? Collections.emptyList() : cookies;
    }

    @Override
    public void saveFromResponse(HttpUrl url, List<Cookie> cookies) {
      if (!isVoid()) {
        jar.saveFromResponse(url, cookies);
      }
    }
  }
}
