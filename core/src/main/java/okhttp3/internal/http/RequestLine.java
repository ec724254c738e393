package okhttp3.internal.http;

import dev.tern.internal.transport.Http1Heads;
import java.net.Proxy;
import okhttp3.HttpUrl;
import okhttp3.Request;

/** The first line of an HTTP/1 request, which signing and digest schemes cover. */
public final class RequestLine {
  public static final RequestLine INSTANCE = new RequestLine();

  private RequestLine() {}

  public String get(Request request, Proxy.Type proxyType) {
    boolean forwarded = proxyType == Proxy.Type.HTTP && !request.isHttps();
    Object target = forwarded ? request.url() : requestPath(request.url());
    return request.method() + " " + target + " HTTP/1.1";
  }

  /** Returns the path and the query. */
  public String requestPath(HttpUrl url) {
    return Http1Heads.originForm(url);
  }
}
