package dev.tern.internal.cache;

import okhttp3.Headers;
import okhttp3.Response;

/**
 * What {@code Cache.Companion} tells of a {@code Vary} field. The callers are in forwarders.txt.
 */
public final class Vary {
  private Vary() {}

  public static boolean isWildcard(Headers response) {
    return FieldLists.members(response, "Vary").contains("*");
  }

  /** Returns the fields that {@code response} varies on, as they were sent. */
  public static Headers selected(Response response) {
    Response network = response.networkResponse();
    Response answered = network != null ? network : response;
    return Variants.named(response.headers(), answered.request().headers());
  }

  public static boolean matches(Headers response, Headers then, Headers now) {
    for (String name : FieldLists.members(response, "Vary")) {
      if (!then.values(name).equals(now.values(name))) {
        return false;
      }
    }
    return true;
  }
}
