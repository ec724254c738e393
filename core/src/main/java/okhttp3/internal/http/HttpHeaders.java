package okhttp3.internal.http;

import dev.tern.internal.cache.Vary;
import dev.tern.internal.text.ChallengeSyntax;
import java.util.ArrayList;
import java.util.List;
import okhttp3.Challenge;
import okhttp3.Cookie;
import okhttp3.CookieJar;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import okhttp3.Request;
import okhttp3.Response;
import okhttp3.internal._UtilCommonKt;

/** What logging and caching interceptors ask about a response's headers. */
public final class HttpHeaders {
  private HttpHeaders() {}

  /** Whether the status or the headers announce a body, which may still be empty. */
  public static boolean promisesBody(Response response) {
    int code = response.code();
    boolean bodiless = code / 100 == 1 || code == 204 || code == 304;
    boolean framed =
        contentLength(response) != -1
            || "chunked".equalsIgnoreCase(response.header("Transfer-Encoding"));
    return (framed || !bodiless) && !response.request().method().equals("HEAD");
  }

  /** OkHttp 3's name for {@link #promisesBody}. */
  public static boolean hasBody(Response response) {
    return promisesBody(response);
  }

  public static long contentLength(Response response) {
    return contentLength(response.headers());
  }

  /** Returns -1 if the length is absent or is no number. */
  public static long contentLength(Headers headers) {
    return _UtilCommonKt.toLongOrDefault(headers.get("Content-Length"), -1);
  }

  public static List<Challenge> parseChallenges(Headers headers, String headerName) {
    List<Challenge> found = new ArrayList<>();
    for (String value : headers.values(headerName)) {
      for (ChallengeSyntax syntax = new ChallengeSyntax(value); syntax.next(); ) {
        found.add(new Challenge(syntax.scheme(), syntax.parameters()));
      }
    }
    return found;
  }

  /** Gives {@code jar} the cookies that {@code headers} set, if there are any. */
  public static void receiveHeaders(CookieJar jar, HttpUrl url, Headers headers) {
    List<Cookie> received = Cookie.parseAll(url, headers);
    if (!received.isEmpty()) {
      jar.saveFromResponse(url, received);
    }
  }

  public static boolean hasVaryAll(Response response) {
    return hasVaryAll(response.headers());
  }

  public static boolean hasVaryAll(Headers responseHeaders) {
    return Vary.isWildcard(responseHeaders);
  }

  public static Headers varyHeaders(Response response) {
    return Vary.selected(response);
  }

  public static boolean varyMatches(Response cached, Headers cachedRequest, Request request) {
    return Vary.matches(cached.headers(), cachedRequest, request.headers());
  }
}
