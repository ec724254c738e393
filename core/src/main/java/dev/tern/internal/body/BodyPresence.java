package dev.tern.internal.body;

import okhttp3.Response;

/** Tells an interceptor whether a response's {@code Content-Encoding} describes its own body. */
public final class BodyPresence {
  private BodyPresence() {}

  /** Follows RFC 9110 §6.4.1, but believes a 204 or 304 that declares a length or chunks. */
  public static boolean isPossible(Response response) {
    int code = response.code();
    if (code < 200 || response.request().method().equals("HEAD")) {
      return false;
    }
    return (code != 204 && code != 304)
        || response.header("Content-Length") != null
        || response.header("Transfer-Encoding") != null;
  }
}
