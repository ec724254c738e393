package okhttp3;

import java.net.CookieHandler;
import java.util.List;

/** The older name of {@link okhttp3.java.net.cookiejar.JavaNetCookieJar}. */
public final class JavaNetCookieJar implements CookieJar {
  private final CookieJar jar;

  public JavaNetCookieJar(CookieHandler cookieHandler) {
    jar = new okhttp3.java.net.cookiejar.JavaNetCookieJar(cookieHandler);
  }

  @Override
  public void saveFromResponse(HttpUrl url, List<Cookie> cookies) {
    jar.saveFromResponse(url, cookies);
  }

  @Override
  public List<Cookie> loadForRequest(HttpUrl url) {
    return jar.loadForRequest(url);
  }
}
