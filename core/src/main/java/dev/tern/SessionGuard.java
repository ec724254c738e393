package dev.tern;

import dev.tern.internal.cache.CacheOwner;
import dev.tern.internal.call.EngineCall;
import dev.tern.internal.cookie.HeaderReadingJar;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import okhttp3.Call;
import okhttp3.Cookie;
import okhttp3.CookieJar;
import okhttp3.HttpUrl;
import okhttp3.Interceptor;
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

  /** Shared by the calls that are handing cookies to their jar. */
  private final ReentrantReadWriteLock saving = new ReentrantReadWriteLock();

  // Guarded by this.
  private @Nullable String user;
  private CacheOwner owner;

  /** Calls that were made before this epoch belong to an earlier user. */
  private long since;

  /** Starts with this user, who is named by a lasting id, or by null if nobody is signed in. */
  public SessionGuard(@Nullable String user) {
    this.user = user;
    owner = new CacheOwner(user);
  }

  /**
   * Changes the user. Naming the same one again changes nothing. It waits up to a second for
   * cookies that are being saved, so that clearing the jar afterwards removes them too.
   */
  public void setUser(@Nullable String user) {
    synchronized (this) {
      if (Objects.equals(this.user, user)) {
        return;
      }
      this.user = user;
      owner.departed = true;
      owner = new CacheOwner(user);
      since = EngineCall.nextEpoch();
    }
    try {
      // Bounded, since the caller may hold a lock that the jar is waiting for.
      if (saving.getReadHoldCount() == 0 && saving.writeLock().tryLock(1, TimeUnit.SECONDS)) {
        saving.writeLock().unlock();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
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
    CacheOwner caller = admit(chain.call());
    Ticket ticket = new Ticket(caller, chain.getCookieJar());
    Response response;
    try {
      response = chain.withCookieJar(ticket).proceed(chain.request());
    } catch (IOException e) {
      throw caller.departed && !(e instanceof SessionChangedException)
          ? new SessionChangedException(e)
          : e;
    }
    if (caller.departed) {
      response.close();
      throw new SessionChangedException(null);
    }
    return Meter.on(response, Long.MAX_VALUE, ticket);
  }

  /** Marks the call, not its request, which a later interceptor may build anew without tags. */
  private synchronized CacheOwner admit(Call call) {
    CacheOwner caller = owner;
    if (call instanceof EngineCall engine) {
      if (engine.epoch < since) {
        caller = new CacheOwner(null);
        caller.departed = true;
      }
      engine.owner = caller;
    }
    return caller;
  }

  /** Throws if {@code call} has passed a guard whose user has changed since. */
  static void check(Call call) throws SessionChangedException {
    if (call instanceof EngineCall engine && CacheOwner.hasDeparted(engine.owner)) {
      throw new SessionChangedException(null);
    }
  }

  /** One call's right to its user's cookies and data. */
  private final class Ticket implements HeaderReadingJar, Meter {
    private final CacheOwner caller;
    private final CookieJar jar;

    Ticket(CacheOwner caller, CookieJar jar) {
      this.caller = caller;
      this.jar = jar;
    }

    @Override
    public void passed(long count, long done, long total) throws SessionChangedException {
      if (caller.departed) {
        throw new SessionChangedException(null);
      }
    }

    @Override
    public List<Cookie> loadForRequest(HttpUrl url) {
      List<Cookie> cookies = jar.loadForRequest(url);
      return caller.departed ? Collections.emptyList() : cookies;
    }

    @Override
    public void saveFromResponse(HttpUrl url, List<Cookie> cookies) {
      save(() -> jar.saveFromResponse(url, cookies));
    }

    @Override
    public void saveFromHeaders(HttpUrl url, List<String> setCookies) {
      if (!setCookies.isEmpty()) {
        save(() -> HeaderReadingJar.save(jar, url, setCookies));
      }
    }

    private void save(Runnable action) {
      saving.readLock().lock();
      try {
        if (!caller.departed) {
          action.run();
        }
      } finally {
        saving.readLock().unlock();
      }
    }
  }
}
