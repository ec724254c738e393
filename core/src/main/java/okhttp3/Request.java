package okhttp3;

import static java.util.Objects.requireNonNull;

import dev.tern.internal.body.GzipBody;
import dev.tern.internal.text.HeaderRules;
import java.net.URL;
import java.util.List;
import java.util.Map;
import okhttp3.internal.http.HttpMethod;
import org.jspecify.annotations.Nullable;

/** An HTTP request. Immutable, if its body is. */
public final class Request {
  private final HttpUrl url;
  private final String method;
  private final Headers headers;
  private final @Nullable RequestBody body;
  private final @Nullable HttpUrl cacheUrlOverride;
  private final Tags tags;

  public Request(Builder builder) {
    if (builder.url == null) {
      throw new IllegalStateException("url == null");
    }
    url = builder.url;
    method = builder.method;
    headers = builder.edited != null ? builder.edited.build() : builder.headers;
    body = builder.body;
    cacheUrlOverride = builder.cacheUrlOverride;
    tags = builder.tags;
  }

  /** Makes a request in one step. The method {@code "\0"} means POST with a body, else GET. */
  public Request(HttpUrl url, Headers headers, String method, @Nullable RequestBody body) {
    this(
        url,
        !method.equals("\0") ? method : body != null ? "POST" : "GET",
        headers,
        body,
        Map.of());
  }

  /** Makes a request with tags in one step. */
  public Request(
      HttpUrl url,
      String method,
      Headers headers,
      @Nullable RequestBody body,
      Map<Class<?>, ?> tags) {
    this(new Builder().url(url).method(method, body).headers(headers).tags(tags));
  }

  public HttpUrl url() {
    return url;
  }

  public String method() {
    return method;
  }

  public Headers headers() {
    return headers;
  }

  /** Returns every value of this header. */
  public List<String> headers(String name) {
    return headers.values(name);
  }

  /** Returns the last value of this header, or null. */
  public @Nullable String header(String name) {
    return headers.get(name);
  }

  public @Nullable RequestBody body() {
    return body;
  }

  /** Returns the URL that the cache files this request under, if it is not {@link #url}. */
  public @Nullable HttpUrl cacheUrlOverride() {
    return cacheUrlOverride;
  }

  public boolean isHttps() {
    return url.isHttps();
  }

  /** Returns the tag attached under {@code Object.class}, or null. */
  public @Nullable Object tag() {
    return tags.get(Object.class);
  }

  /** Returns the tag attached under exactly this type, or null. */
  public <T> @Nullable T tag(Class<? extends T> type) {
    return type.cast(tags.get(type));
  }

  public CacheControl cacheControl() {
    return CacheControl.parse(headers);
  }

  public Builder newBuilder() {
    return new Builder(this);
  }

  /** Returns this request, body included, as a curl command. */
  public String toCurl() {
    return toCurl(true);
  }

  /**
   * Returns this request as a curl command, <b>with its secrets</b>. Including the body writes it
   * to memory, which uses up a one-shot body. A binary body is shown in hexadecimal.
   */
  public String toCurl(boolean includeBody) {
    return CurlCommand.of(this, includeBody);
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder("Request{method=" + method + ", url=" + url);
    for (int i = 0; i < headers.size(); i++) {
      text.append(i == 0 ? ", headers=[" : ", ").append(headers.name(i)).append(':');
      text.append(HeaderRules.printable(headers.name(i), headers.value(i)));
    }
    text.append(headers.size() > 0 ? "]" : "");
    return text.append(tags.isEmpty() ? "" : ", tags=" + tags).append('}').toString();
  }

  /** Builds a request, which is a GET until told otherwise. */
  public static class Builder {
    private @Nullable HttpUrl url;
    private String method = "GET";
    private @Nullable RequestBody body;
    private @Nullable HttpUrl cacheUrlOverride;
    private Tags tags = Tags.NONE;

    /** Shared with other requests, and superseded by {@link #edited} at the first change. */
    private Headers headers = Headers.EMPTY;

    private Headers.@Nullable Builder edited;

    public Builder() {}

    public Builder(Request request) {
      url = request.url;
      method = request.method;
      body = request.body;
      cacheUrlOverride = request.cacheUrlOverride;
      tags = request.tags;
      headers = request.headers;
    }

    public Builder url(HttpUrl url) {
      this.url = requireNonNull(url, "url");
      return this;
    }

    /** Parses an HTTP or HTTPS URL. The schemes {@code ws} and {@code wss} stand for those. */
    public Builder url(String url) {
      boolean ws = url.regionMatches(true, 0, "ws:", 0, 3);
      boolean wss = url.regionMatches(true, 0, "wss:", 0, 4);
      String scheme = ws ? "http" : "https";
      return url(HttpUrl.get(ws || wss ? scheme + url.substring(url.indexOf(':')) : url));
    }

    public Builder url(URL url) {
      return url(HttpUrl.get(url.toString()));
    }

    /** Sets a header, replacing every other of this name. */
    public Builder header(String name, String value) {
      editHeaders().set(name, value);
      return this;
    }

    /** Adds a header, keeping others of this name. */
    public Builder addHeader(String name, String value) {
      editHeaders().add(name, value);
      return this;
    }

    public Builder removeHeader(String name) {
      if (currentHeader(name) != null) {
        editHeaders().removeAll(name);
      }
      return this;
    }

    /** Replaces all headers. */
    public Builder headers(Headers headers) {
      this.headers = requireNonNull(headers, "headers");
      edited = null;
      return this;
    }

    /** Sets the {@code Cache-Control} header, or removes it if there are no directives. */
    public Builder cacheControl(CacheControl cacheControl) {
      String directives = cacheControl.toString();
      return directives.isEmpty()
          ? removeHeader("Cache-Control")
          : header("Cache-Control", directives);
    }

    public Builder get() {
      return method("GET", null);
    }

    public Builder head() {
      return method("HEAD", null);
    }

    public Builder post(RequestBody body) {
      return method("POST", requireNonNull(body, "body"));
    }

    /** Makes this a DELETE with an empty body. */
    public Builder delete() {
      return delete(RequestBody.EMPTY);
    }

    public Builder delete(@Nullable RequestBody body) {
      return method("DELETE", body);
    }

    public Builder put(RequestBody body) {
      return method("PUT", requireNonNull(body, "body"));
    }

    public Builder patch(RequestBody body) {
      return method("PATCH", requireNonNull(body, "body"));
    }

    /** Makes this a QUERY: safe and idempotent like GET, with the question in the body. */
    public Builder query(RequestBody body) {
      return method("QUERY", requireNonNull(body, "body"));
    }

    /**
     * Sets the method and body. POST, PUT, PATCH, PROPPATCH, QUERY and REPORT need a body, and HEAD
     * allows none. For others, GET included, it is optional.
     */
    public Builder method(String method, @Nullable RequestBody body) {
      if (method.isEmpty()) {
        throw new IllegalArgumentException("method.isEmpty() == true");
      }
      for (int i = 0; i < method.length(); i++) {
        // A space or a line break would end the method, and let the rest rewrite the request.
        if (method.charAt(i) <= ' ' || method.charAt(i) > '~') {
          throw new IllegalArgumentException(HeaderRules.describeChar(method, i) + " in method");
        }
      }
      if (body == null && HttpMethod.requiresRequestBody(method)) {
        throw new IllegalArgumentException("method " + method + " must have a request body.");
      }
      if (body != null && method.equals("HEAD")) {
        throw new IllegalArgumentException("method HEAD must not have a request body.");
      }
      this.method = method;
      this.body = body;
      return this;
    }

    /** Attaches a tag under {@code Object.class}. Null removes it. */
    public Builder tag(@Nullable Object tag) {
      tags = tags.with(Object.class, tag);
      return this;
    }

    /** Attaches a tag for interceptors and listeners to read. Null removes it. */
    public <T> Builder tag(Class<? super T> type, @Nullable T tag) {
      tags = tags.with(requireNonNull(type, "type"), tag);
      return this;
    }

    /** Files this request in the cache under another URL, which also lets a POST be cached. */
    public Builder cacheUrlOverride(@Nullable HttpUrl cacheUrlOverride) {
      this.cacheUrlOverride = cacheUrlOverride;
      return this;
    }

    /** Compresses the body that is set now, and adds {@code Content-Encoding: gzip}. */
    public Builder gzip() {
      RequestBody plain = body;
      if (plain == null) {
        throw new IllegalStateException("cannot gzip a request that has no body");
      }
      String encoding = currentHeader("Content-Encoding");
      if (encoding != null) {
        throw new IllegalStateException("Content-Encoding already set: " + encoding);
      }
      editHeaders().add("Content-Encoding", "gzip");
      body = new GzipBody(plain);
      return this;
    }

    public Request build() {
      return new Request(this);
    }

    private Builder tags(Map<Class<?>, ?> byType) {
      for (Map.Entry<Class<?>, ?> tag : byType.entrySet()) {
        tags = tags.with(tag.getKey(), tag.getValue());
      }
      return this;
    }

    private @Nullable String currentHeader(String name) {
      return edited != null ? edited.get(name) : headers.get(name);
    }

    private Headers.Builder editHeaders() {
      if (edited == null) {
        edited = headers.newBuilder();
      }
      return edited;
    }
  }
}
