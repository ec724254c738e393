package dev.tern;

import static java.util.Objects.requireNonNull;

import dev.tern.internal.io.Workers;
import dev.tern.internal.text.HeaderRules;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import okhttp3.Call;
import okhttp3.HttpUrl;
import okhttp3.Interceptor;
import okhttp3.Request;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;

/**
 * An application interceptor that sends a bearer token (RFC 6750) to one origin. When calls get a
 * 401, however many, it refreshes the token once and sends each of them once more. A request's own
 * {@code Authorization} header wins.
 */
public final class BearerAuth implements Interceptor {
  /** Fetches tokens. */
  @FunctionalInterface
  public interface Refresher {
    /**
     * Returns a token in place of {@code rejected}, which is null if there was none. Returning null
     * gives the waiting calls their 401, and throwing fails them.
     *
     * <p>This runs on a thread of its own, so no one call's end harms the others. Calls that it
     * makes with {@code execute()} may use the same client, and carry no token.
     */
    @Nullable String refresh(@Nullable String rejected) throws IOException;
  }

  private final HttpUrl origin;
  private final Refresher refresher;

  @SuppressWarnings("ThreadLocalUsage") // Set only on threads that end with their refresh.
  private final ThreadLocal<Grant> refreshing = new ThreadLocal<>();

  /** Guarded by this. */
  private Grant current = new Grant(null, new Object());

  /**
   * Of {@code origin}, only the scheme, host and port count. Unless {@link #setToken} gives one,
   * the first call fetches a token.
   */
  public BearerAuth(HttpUrl origin, Refresher refresher) {
    this.origin = requireNonNull(origin, "origin");
    this.refresher = requireNonNull(refresher, "refresher");
  }

  /**
   * Sets or clears the token, as a user signs in or out. Calls that were sent with an earlier token
   * are never repeated with this one, and a refresh under way is ignored. From within the refresher
   * it takes effect when that returns, unless it returns the same token or is itself ignored.
   */
  public synchronized void setToken(@Nullable String token) {
    Grant signedIn = new Grant(checked(token), new Object());
    Grant expired = refreshing.get();
    if (expired == null) {
      current = signedIn;
    } else {
      expired.setByRefresher = signedIn;
    }
  }

  @Override
  public Response intercept(Chain chain) throws IOException {
    if (refreshing.get() != null) {
      return chain.proceed(chain.request());
    }
    return new OriginAuth(origin, chain) {
      private Grant used = current();
      private boolean renewed;

      @Override
      @Nullable String sign(Request request) throws IOException {
        // A token that is being replaced is known to be bad.
        if (used.token == null || used.started) {
          renewed = used.token == null;
          used = renew(chain.call(), used);
        }
        return credentials();
      }

      @Override
      @Nullable String answer(Response response) throws IOException {
        // A request comes unsigned when another origin has redirected it here.
        if (used.token != null && response.request().header(AUTHORIZATION) == null) {
          return credentials();
        }
        if (renewed) {
          return null;
        }
        renewed = true;
        SessionGuard.check(chain.call());
        used = renew(chain.call(), used);
        return credentials();
      }

      private @Nullable String credentials() {
        return used.token == null ? null : "Bearer " + used.token;
      }
    }.proceed();
  }

  private synchronized Grant current() {
    return current;
  }

  /** Returns what follows {@code old}, which has no token if its user has signed out. */
  private Grant renew(Call call, Grant old) throws IOException {
    Grant awaited = old;
    synchronized (this) {
      if (current.signIn != old.signIn) {
        return new Grant(null, old.signIn);
      }
      if (current.refreshes > old.refreshes) {
        if (!current.started) {
          return current;
        }
        awaited = current;
      }
      if (!awaited.started) {
        Grant expired = awaited;
        Workers.daemon("Tern token refresh", () -> refresh(expired)).start();
        awaited.started = true;
      }
    }
    Waits.await(call, awaited.outcome);
    if (awaited.outcome.join() instanceof Throwable failure) {
      throw new RefreshFailure("could not refresh the token for " + origin.host(), failure);
    }
    Grant next = current();
    return next.signIn == old.signIn ? next : new Grant(null, old.signIn);
  }

  private void refresh(Grant expired) {
    refreshing.set(expired);
    Grant next;
    Object outcome;
    try {
      next = new Grant(checked(refresher.refresh(expired.token)), expired.signIn);
      next.refreshes = expired.refreshes + 1;
      outcome = next;
    } catch (Throwable e) {
      // The calls that hold the expired grant share this failure. Later ones try again.
      next = new Grant(expired.token, expired.signIn);
      next.refreshes = expired.refreshes;
      outcome = e;
    }
    Grant set = expired.setByRefresher;
    if (set != null && !Objects.equals(set.token, next.token)) {
      next = set;
    }
    synchronized (this) {
      if (current == expired) {
        current = next;
      }
    }
    expired.outcome.complete(outcome);
  }

  private static @Nullable String checked(@Nullable String token) {
    if (token != null) {
      HeaderRules.checkValue(OriginAuth.AUTHORIZATION, token);
    }
    return token;
  }

  /** Not retried, since the refresher may have spent a grant that is good only once. */
  static final class RefreshFailure extends IOException {
    private static final long serialVersionUID = 1;

    RefreshFailure(String message, Throwable cause) {
      super(message, cause);
    }
  }

  /** A token, and the one refresh that may replace it. */
  private static final class Grant {
    final @Nullable String token;

    /** Shared by the tokens that descend from one {@link #setToken}. */
    final Object signIn;

    /** The next grant, or what the refresher threw. */
    final CompletableFuture<Object> outcome = new CompletableFuture<>();

    @Nullable Grant setByRefresher;
    long refreshes;
    volatile boolean started;

    Grant(@Nullable String token, Object signIn) {
      this.token = token;
      this.signIn = signIn;
    }
  }
}
