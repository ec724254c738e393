package dev.tern.internal.cache;

import dev.tern.internal.body.UnreadableBody;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.SocketTimeoutException;
import java.util.function.Consumer;
import okhttp3.Call;
import okhttp3.Headers;
import okhttp3.Interceptor;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;

/** Answers one request from the cache, the network or both (RFC 9111 §4). */
public final class CacheExchange {
  /** What the cache needs of the engine, beyond a chain. */
  public interface Engine {
    /** Proceeds, and shows {@code witness} the response before any network interceptor has it. */
    Response proceed(Interceptor.Chain chain, Request request, Consumer<Response> witness)
        throws IOException;

    /** Returns a call of the chain's request that follows no redirect and has this cache step. */
    Call newCall(Interceptor.Chain chain, Interceptor cacheStep);

    /** Whether the request will come here again if {@code failure} is thrown. */
    boolean willResend(Interceptor.Chain chain, IOException failure);
  }

  private final HttpCache cache;
  private final Interceptor.Chain chain;
  private final Engine engine;
  private final Request request;
  private final Directives asked;
  private final @Nullable String key;
  private final @Nullable CacheOwner owner;
  private final Upkeep upkeep;

  public CacheExchange(
      HttpCache cache, Interceptor.Chain chain, @Nullable CacheOwner owner, Engine engine) {
    this.engine = engine;
    this.cache = cache;
    this.chain = chain;
    this.request = chain.request();
    this.asked = Directives.of(request.headers());
    this.key = Requests.key(request);
    this.owner = owner;
    this.upkeep = new Upkeep(cache, request, key, asked, owner);
  }

  /** Answers a caller's request. */
  public Response answer() throws IOException {
    cache.checkOpen();
    cache.requestCount.incrementAndGet();
    try (StoredResponse stored = lookUp()) {
      if (stored == null) {
        return miss();
      }
      Freshness freshness = freshness(stored);
      boolean revalidateLater =
          freshness.isUsableWhileRevalidating() && Requests.canBeSentLater(request);
      if (!revalidateLater && !freshness.isUsable()) {
        return asked.onlyIfCached ? miss() : validate(stored, freshness.isUsableOnError());
      }
      if (!check(stored)) {
        return miss();
      }
      if (revalidateLater && !asked.onlyIfCached) {
        Revalidation.start(cache, stored, chain, owner, engine);
      }
      return hit(stored, freshness, null);
    }
  }

  /** Validates the stored response for a caller who has been served already. */
  Response revalidate() throws IOException {
    try (StoredResponse stored = cache.isClosed() ? null : lookUp()) {
      if (stored == null || !freshness(stored).isStale()) {
        return unsatisfiable(request);
      }
      Request conditional = StoredFields.conditional(request, stored.head);
      Response network = fetch(conditional != null ? conditional : request);
      if (conditional != null && network.code() == 304) {
        upkeep.refresh(stored, network);
      }
      return relay(network).build();
    }
  }

  /** Answers a request that forbids the network, when nothing stored will do. */
  public static Response refuse(Interceptor.Chain chain) {
    Response refusal = unsatisfiable(chain.request());
    chain.getEventListener().satisfactionFailure(chain.call(), refusal);
    return refusal;
  }

  private static Response unsatisfiable(Request request) {
    return new Response.Builder()
        .request(request)
        .protocol(Protocol.HTTP_1_1)
        .code(504)
        .message("Unsatisfiable Request (only-if-cached)")
        .sentRequestAtMillis(-1)
        .receivedResponseAtMillis(System.currentTimeMillis())
        .build();
  }

  private @Nullable StoredResponse lookUp() {
    Headers headers = request.headers();
    if (key == null || asked.noCache || asked.noStore || Requests.isConditional(headers, asked)) {
      return null;
    }
    StoredResponse stored = cache.find(key, request, owner);
    if (stored == null && headers.get("Range") != null && headers.get("Accept-Encoding") == null) {
      // The whole was fetched with the default that a range goes without. It may be unencoded.
      stored =
          cache.find(key, request.newBuilder().header("Accept-Encoding", "gzip").build(), owner);
    }
    if (stored != null && !(isInForce(stored) && stored.selectRange(request, asked))) {
      stored.close();
      return null;
    }
    return stored;
  }

  /** An unusual status lasts as long as the server said, and nothing prolongs that. */
  private boolean isInForce(StoredResponse stored) {
    if (Storability.isUsual(stored.head)) {
      return true;
    }
    Freshness freshness = freshness(stored);
    return !freshness.isStale() && freshness.isUsable();
  }

  private Freshness freshness(StoredResponse stored) {
    return new Freshness(stored.head, stored.key, asked, System.currentTimeMillis());
  }

  /** Returns whether the body is undamaged, and otherwise discards it. */
  private boolean check(StoredResponse stored) {
    boolean intact = stored.isIntact();
    if (!intact) {
      cache.shelf.discard(stored);
    }
    return intact;
  }

  private Response miss() throws IOException {
    if (asked.onlyIfCached) {
      return refuse(chain);
    }
    chain.getEventListener().cacheMiss(chain.call());
    return relay(fetch(request)).build();
  }

  private Response validate(StoredResponse stored, boolean coversErrors) throws IOException {
    Request conditional = StoredFields.conditional(request, stored.head);
    // Checked first: after a 304 it would be too late to ask for the body.
    if ((conditional != null || coversErrors) && !check(stored)) {
      return miss();
    }
    Response cached = conditional != null ? stored.describe(request) : null;
    if (cached != null) {
      chain.getEventListener().cacheConditionalHit(chain.call(), cached);
    } else {
      chain.getEventListener().cacheMiss(chain.call());
    }

    Response network;
    try {
      network = fetch(conditional != null ? conditional : request);
    } catch (IOException e) {
      if (coversErrors && !isCallersWish(e) && !engine.willResend(chain, e)) {
        return hit(stored, freshness(stored), null);
      }
      throw e;
    }
    if (cached != null && network.code() == 304) {
      network.close();
      StoredHead head = upkeep.refresh(stored, network);
      Response.Builder response = head.toResponse(cached.request()).cacheResponse(cached);
      return announce(stored.serve(response, head.headers()), network);
    }
    if (coversErrors && isOutage(network.code())) {
      network.close();
      return hit(stored, freshness(stored), network);
    }
    Response response = relay(network).cacheResponse(cached).build();
    if (cached != null && upkeep.isStoring()) {
      chain.getEventListener().cacheMiss(chain.call());
    }
    return response;
  }

  /** A caller who cancels, interrupts or sets a call timeout wants the call to end. */
  private boolean isCallersWish(IOException e) {
    return chain.call().isCanceled()
        || Thread.currentThread().isInterrupted()
        || (e instanceof InterruptedIOException && !(e instanceof SocketTimeoutException));
  }

  /** RFC 5861 §4. */
  private static boolean isOutage(int code) {
    return code == 500 || code == 502 || code == 503 || code == 504;
  }

  private Response fetch(Request outgoing) throws IOException {
    cache.networkCount.incrementAndGet();
    return engine.proceed(chain, outgoing, upkeep);
  }

  private Response.Builder relay(Response network) {
    Shelf.Writer writer = upkeep.learn(network);
    Response response = writer != null ? StoringSource.attach(network, cache, writer) : network;
    return response.newBuilder().networkResponse(UnreadableBody.strip(response));
  }

  private Response hit(StoredResponse stored, Freshness freshness, @Nullable Response network) {
    Response cached = stored.describe(request);
    Response.Builder response = stored.head.toResponse(cached.request()).cacheResponse(cached);
    return announce(stored.serve(response, freshness.label(stored.head.headers())), network);
  }

  private Response announce(Response.Builder served, @Nullable Response network) {
    Response response =
        served.networkResponse(network != null ? UnreadableBody.strip(network) : null).build();
    cache.hitCount.incrementAndGet();
    chain.getEventListener().cacheHit(chain.call(), response);
    return response;
  }
}
