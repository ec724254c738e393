package okhttp3.mockwebserver;

import okhttp3.Headers;

/** The older form of {@link mockwebserver3.PushPromise}. */
public final class PushPromise {
  private record Parts(String method, String path, Headers headers, MockResponse response) {}

  private final Parts parts;

  public PushPromise(String method, String path, Headers headers, MockResponse response) {
    parts = new Parts(method, path, headers, response);
  }

  public String method() {
    return parts.method;
  }

  public String path() {
    return parts.path;
  }

  public Headers headers() {
    return parts.headers;
  }

  public MockResponse response() {
    return parts.response;
  }

  mockwebserver3.PushPromise freeze() {
    return new mockwebserver3.PushPromise(method(), path(), headers(), response().freeze());
  }
}
