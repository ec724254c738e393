package dev.tern.internal.cookie;

import java.util.List;
import okhttp3.CookieJar;
import okhttp3.HttpUrl;

/** A jar that the engine gives {@code Set-Cookie} values as they came, in place of cookies. */
public interface HeaderReadingJar extends CookieJar {
  void saveFromHeaders(HttpUrl url, List<String> setCookies);
}
