package dev.tern.internal.cache;

import static dev.tern.internal.cache.Directives.ABSENT;

import okhttp3.Headers;
import okhttp3.Response;

/** Which responses may be stored (RFC 9111 §3). */
final class Storability {
  private static final String[] TERMS = {
    "Cache-Control", "Pragma", "Expires", "Date", "Age", "Last-Modified", "Vary"
  };

  private Storability() {}

  static boolean allows(Response response) {
    return allows(response.code(), response.headers());
  }

  static boolean allows(int code, Headers headers) {
    Directives given = Directives.of(headers);
    // RFC 9111 §5.2.2.3: must-understand replaces no-store for a cache that knows the status.
    boolean forbidden = given.mustUnderstand ? !isRegistered(code) : given.noStore;
    return !forbidden
        && describesTheResource(code)
        && (isCacheableByDefault(code) || given.markedCacheable || hasLifetime(headers))
        && !FieldLists.members(headers, "Vary").contains("*");
  }

  /**
   * Whether OkHttp would store this status. Programs count on the others never being stored: they
   * stamp a lifetime on every response, and accept any stale one when offline.
   */
  static boolean isUsual(StoredHead head) {
    return switch (head.code()) {
      case 204 -> head.headers().get("Content-Length") != null;
      case 302, 307 -> true;
      default -> isCacheableByDefault(head.code());
    };
  }

  /** Whether {@code seen} has the status and the terms of caching that the server {@code sent}. */
  static boolean isServersWord(Response seen, Response sent) {
    for (String name : TERMS) {
      if (!seen.headers(name).equals(sent.headers(name))) {
        return false;
      }
    }
    return seen.code() == sent.code();
  }

  static boolean hasLifetime(Headers headers) {
    return Directives.of(headers).maxAge != ABSENT || headers.get("Expires") != null;
  }

  /**
   * False for an answer to one request's progress, range, conditions, credentials or connection.
   * Stored, it would also answer the corrected request that follows it.
   */
  private static boolean describesTheResource(int code) {
    return switch (code) {
      case 202, 206, 304, 401, 407, 408, 412, 416, 417, 421, 425, 428, 429, 431, 511 -> false;
      default -> code >= 200;
    };
  }

  /** RFC 9110 §15.1. */
  private static boolean isCacheableByDefault(int code) {
    return switch (code) {
      case 200, 203, 204, 300, 301, 308, 404, 405, 410, 414, 501 -> true;
      default -> false;
    };
  }

  /** Whether RFC 9110 §15 defines the final status {@code code}. */
  private static boolean isRegistered(int code) {
    return switch (code / 100) {
      case 2 -> code <= 206;
      case 3 -> code <= 308 && code != 306;
      case 4 -> code <= 417 || code == 421 || code == 422 || code == 426;
      case 5 -> code <= 505;
      default -> false;
    };
  }
}
