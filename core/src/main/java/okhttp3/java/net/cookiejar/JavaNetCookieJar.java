package okhttp3.java.net.cookiejar;

import dev.tern.internal.cookie.CookieLog;
import dev.tern.internal.cookie.HandlerHeaders;
import java.io.IOException;
import java.net.CookieHandler;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import okhttp3.Cookie;
import okhttp3.CookieJar;
import okhttp3.HttpUrl;

/** Keeps cookies in a {@link CookieHandler}. A handler's failure is logged, and fails no call. */
public final class JavaNetCookieJar implements CookieJar {
  private final CookieHandler cookieHandler;

  public JavaNetCookieJar(CookieHandler cookieHandler) {
    this.cookieHandler = Objects.requireNonNull(cookieHandler, "cookieHandler");
  }

  @Override
  public void saveFromResponse(HttpUrl url, List<Cookie> cookies) {
    try {
      cookieHandler.put(url.uri(), HandlerHeaders.write(cookies));
    } catch (IOException e) {
      CookieLog.warn("the cookie handler did not take the cookies of " + url.redact() + ": " + e);
    }
  }

  @Override
  public List<Cookie> loadForRequest(HttpUrl url) {
    try {
      return HandlerHeaders.read(cookieHandler.get(url.uri(), Collections.emptyMap()), url.host());
    } catch (IOException e) {
      CookieLog.warn("the cookie handler did not give the cookies of " + url.redact() + ": " + e);
      return Collections.emptyList();
    }
  }
}
