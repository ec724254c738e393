package dev.tern.internal.cache;

import okhttp3.Headers;
import okhttp3.HttpUrl;
import okhttp3.Request;
import org.jspecify.annotations.Nullable;

/** What a request's method and fields mean to a cache. */
final class Requests {
  private Requests() {}

  /** Returns the key of the request's response, or null if that is neither sought nor stored. */
  static @Nullable String key(Request request) {
    if (request.header("Upgrade") != null) {
      return null;
    }
    String method = request.method();
    HttpUrl override = request.cacheUrlOverride();
    if (override != null) {
      boolean query = method.equals("GET") || method.equals("POST") || method.equals("QUERY");
      return query ? Shelf.key(override) : null;
    }
    // The URL alone does not say what a request with a body asks for.
    return method.equals("GET") && request.body() == null ? Shelf.key(request.url()) : null;
  }

  /** Returns the key under which a GET in this request's place would be stored. */
  static String targetKey(Request request) {
    HttpUrl override = request.cacheUrlOverride();
    return Shelf.key(override != null ? override : request.url());
  }

  /** Whether the caller set a precondition, and so wants the server's verdict on it. */
  static boolean isConditional(Headers headers, Directives asked) {
    if (asked.onlyIfCached) {
      // With no server to ask, only a caller who has a copy already has no use for ours.
      return headers.get("If-None-Match") != null || headers.get("If-Modified-Since") != null;
    }
    for (int i = 0; i < headers.size(); i++) {
      String name = headers.name(i);
      if (name.regionMatches(true, 0, "If-", 0, 3)) {
        return true;
      }
    }
    return false;
  }

  /** Whether the request can be sent after its call, and would bring the whole response. */
  static boolean canBeSentLater(Request request) {
    return request.body() == null && request.header("Range") == null;
  }

  /** RFC 9111 §4.4: a method that is not known to be safe may have changed the resource. */
  static boolean isSafe(String method) {
    return switch (method) {
      case "GET", "HEAD", "OPTIONS", "TRACE", "QUERY", "PROPFIND", "REPORT", "SEARCH" -> true;
      default -> false;
    };
  }

  /**
   * Whether the resource must be fetched anew even after a failure. A conflict shows that the
   * stored response is outdated, and a server's error may have come after the change.
   */
  static boolean isWrite(String method) {
    return switch (method) {
      case "POST", "PUT", "PATCH", "DELETE", "MOVE" -> true;
      default -> false;
    };
  }
}
