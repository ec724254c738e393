package mockwebserver3;

import static java.util.Objects.requireNonNull;

import okhttp3.Headers;

/** A request that an HTTP/2 server makes up, and its response. */
public final class PushPromise {
  private final String method;
  private final String path;
  private final Headers headers;
  private final MockResponse response;

  public PushPromise(String method, String path, Headers headers, MockResponse response) {
    this.method = requireNonNull(method, "method");
    this.path = requireNonNull(path, "path");
    this.headers = requireNonNull(headers, "headers");
    this.response = requireNonNull(response, "response");
  }

  public String getMethod() {
    return method;
  }

  public String getPath() {
    return path;
  }

  public Headers getHeaders() {
    return headers;
  }

  public MockResponse getResponse() {
    return response;
  }
}
