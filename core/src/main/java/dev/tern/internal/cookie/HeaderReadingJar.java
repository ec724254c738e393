package dev.tern.internal.cookie;

import dev.tern.BrowserCookieJar;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import okhttp3.Cookie;
import okhttp3.CookieJar;
import okhttp3.HttpUrl;

/** A jar that the engine gives {@code Set-Cookie} values as they came, in place of cookies. */
public interface HeaderReadingJar extends CookieJar {
  void saveFromHeaders(HttpUrl url, List<String> setCookies);

  /** Gives any jar the cookies of a response, in the form that it takes. */
  static void save(CookieJar jar, HttpUrl url, List<String> setCookies) {
    if (jar instanceof HeaderReadingJar reader) {
      reader.saveFromHeaders(url, setCookies);
      return;
    }
    // It cannot implement this interface, which would then be part of its public signature.
    if (jar instanceof BrowserCookieJar browser) {
      browser.saveFromHeaders(url, setCookies);
      return;
    }
    List<Cookie> cookies = new ArrayList<>();
    for (String setCookie : setCookies) {
      Cookie cookie = Cookie.parse(url, setCookie);
      if (cookie != null) {
        cookies.add(cookie);
      }
    }
    if (!cookies.isEmpty()) {
      jar.saveFromResponse(url, Collections.unmodifiableList(cookies));
    }
  }
}
