package dev.tern.internal.cache;

import static dev.tern.internal.route.Destination.sameOrigin;

import dev.tern.internal.store.StoreLog;
import java.io.IOException;
import java.util.function.Consumer;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import okhttp3.Protocol;
import okhttp3.Request;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;

/** Brings a cache up to date with what the network answers to one request. */
final class Upkeep implements Consumer<Response> {
  private final HttpCache cache;
  private final Request request;
  private final @Nullable String key;
  private final @Nullable CacheOwner owner;
  private final boolean noStore;
  private final long ticket;
  private @Nullable Response asSent;
  private boolean storing;

  /** Create it before the request is sent. */
  Upkeep(
      HttpCache cache,
      Request request,
      @Nullable String key,
      Directives asked,
      @Nullable CacheOwner owner) {
    this.cache = cache;
    this.request = request;
    this.key = key;
    this.owner = owner;
    this.noStore = asked.noStore;
    this.ticket = cache.shelf.ticket();
  }

  /** Notes the response as the server sent it. */
  @Override
  public void accept(Response sent) {
    asSent = sent;
  }

  /** Returns a writer for the body of {@code network}, or null if that is not to be stored. */
  Shelf.@Nullable Writer learn(Response network) {
    if (key != null) {
      return begin(key, network, ticket);
    }
    if (request.method().equals("HEAD") && network.code() == 200) {
      compareWithHead(network);
    } else if (!Requests.isSafe(request.method()) && network.code() < 400) {
      return invalidate(network);
    } else if (Requests.isWrite(request.method())) {
      invalidateTarget();
    }
    return null;
  }

  /** Whether {@link #learn} has returned a writer. */
  boolean isStoring() {
    return storing;
  }

  private boolean mayStore() {
    return !noStore && !CacheOwner.hasDeparted(owner);
  }

  private Shelf.@Nullable Writer begin(String key, Response network, long ticket) {
    if (!mayStore() || !Storability.allows(network) || isUnlabelledPart(network)) {
      return null;
    }
    StoredHead head = StoredHead.of(network, CacheOwner.digest(owner));
    if (!Storability.isUsual(head) && !admitsUnusual(key, head, network)) {
      return null;
    }
    try {
      Shelf.Writer writer = cache.shelf.begin(key, head, ticket);
      writer.mayProveCut = mayProveCut(network);
      storing = true;
      return writer;
    } catch (IOException e) {
      StoreLog.warn("Cannot store a response", e);
      return null;
    }
  }

  /**
   * Some servers, and APIs that page by {@code Range}, send a part with status 200. It may be
   * stored only where {@code Vary} or the caller's own key says which part it is.
   */
  private boolean isUnlabelledPart(Response network) {
    return request.header("Range") != null
        && network.header("Content-Range") != null
        && request.cacheUrlOverride() == null
        && !FieldLists.members(network.headers(), "Vary").contains("range");
  }

  private static boolean mayProveCut(Response network) {
    String coding = network.header("Content-Encoding");
    return ("gzip".equalsIgnoreCase(coding) || "x-gzip".equalsIgnoreCase(coding))
        && (network.protocol() == Protocol.HTTP_1_1 || network.protocol() == Protocol.HTTP_1_0)
        && network.body().contentLength() < 0
        && network.header("Transfer-Encoding") == null;
  }

  /** The server itself must have made it fresh, and it displaces nothing of use offline. */
  private boolean admitsUnusual(String key, StoredHead head, Response network) {
    if (asSent == null
        || !Storability.isServersWord(network, asSent)
        || !new Freshness(head, key, Directives.NONE, head.receivedMillis()).isUsable()) {
      return false;
    }
    return !cache.holdsUsual(key);
  }

  /** RFC 9111 §4.3.4. Returns the head of {@code stored} as {@code news} leaves it. */
  StoredHead refresh(StoredResponse stored, Response news) {
    StoredHead head = stored.head.refreshedBy(news);
    rewrite(stored, head);
    return head;
  }

  private void rewrite(StoredResponse stored, StoredHead head) {
    if (!Storability.allows(head.code(), head.headers())) {
      cache.shelf.discard(stored);
    } else if (mayStore() && !cache.isClosed()) {
      try {
        cache.shelf.put(stored.key, head, stored.entry.body(0, stored.entry.bodyLength()), ticket);
      } catch (IOException e) {
        StoreLog.warn("Cannot update a stored response", e);
      }
    }
  }

  /** RFC 9111 §4.3.5: the validators of a HEAD tell whether the stored body is still current. */
  private void compareWithHead(Response network) {
    try (StoredResponse stored = cache.find(Requests.targetKey(request), request, owner)) {
      if (stored == null || stored.head.code() != 200) {
        return;
      }
      Headers headers = stored.head.headers();
      String validator = headers.get("ETag") != null ? "ETag" : "Last-Modified";
      String current = network.header(validator);
      if (current == null || headers.get(validator) == null) {
        return;
      }
      if (current.equals(headers.get(validator))) {
        refresh(stored, network);
      } else {
        rewrite(stored, stored.head.inDoubt());
      }
    }
  }

  /** RFC 9111 §4.4. */
  private Shelf.@Nullable Writer invalidate(Response network) {
    String target = Shelf.key(request.url());
    invalidateTarget();
    invalidateNamed(network, "Location");
    String content = invalidateNamed(network, "Content-Location");
    // RFC 9110 §9.3.3: such a response to a POST is what a GET would bring.
    boolean representsTarget =
        request.method().equals("POST")
            && network.code() == 200
            && target.equals(content)
            && Storability.hasLifetime(network.headers());
    return representsTarget ? begin(target, network, cache.shelf.ticket()) : null;
  }

  private void invalidateTarget() {
    invalidate(request.url());
    HttpUrl override = request.cacheUrlOverride();
    if (override != null) {
      invalidate(override);
    }
  }

  private void invalidate(HttpUrl url) {
    cache.invalidate(Shelf.key(url));
    if (url.fragment() != null) {
      cache.invalidate(Shelf.key(url.newBuilder().fragment(null).build()));
    }
  }

  /** Returns the key that it invalidated. One origin has no say over another's entries. */
  private @Nullable String invalidateNamed(Response network, String field) {
    String reference = network.header(field);
    HttpUrl origin = request.url();
    HttpUrl url = reference == null ? null : origin.resolve(reference);
    if (url == null || !sameOrigin(url, origin)) {
      return null;
    }
    invalidate(url);
    return Shelf.key(url);
  }
}
